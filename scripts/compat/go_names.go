package main

import (
	"fmt"
	"go/types"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/go/packages"
)

// goBreaks asks apidiff about every package that another module could import.
func goBreaks(released, current string) ([]string, error) {
	before, err := importablePackages(released)
	if err != nil {
		return nil, err
	}
	after, err := importablePackages(current)
	if err != nil {
		return nil, err
	}
	var breaks []string
	for _, path := range slices.Sorted(maps.Keys(before)) {
		if after[path] == nil {
			breaks = append(breaks, path+": package removed")
			continue
		}
		for _, change := range apidiff.Changes(before[path].Types, after[path].Types).Changes {
			if !change.Compatible && !extendsGeneratedInterface(before[path], change) {
				breaks = append(breaks, path+": "+change.Message)
			}
		}
	}
	return breaks, nil
}

// importablePackages reads the types from the compiler's output. With the flags
// of the Makefile, that is mostly in the build cache already.
func importablePackages(folder string) (map[string]*packages.Package, error) {
	all, err := packages.Load(&packages.Config{
		Dir: folder, Mode: packages.NeedName | packages.NeedTypes, BuildFlags: []string{"-tags=nomsgpack"},
	}, "./...")
	if err != nil {
		return nil, err
	}
	importable := map[string]*packages.Package{}
	for _, p := range all {
		if len(p.Errors) > 0 {
			return nil, fmt.Errorf("%s does not build: %w", p.PkgPath, p.Errors[0])
		}
		if p.Name != "main" && !slices.Contains(strings.Split(p.PkgPath, "/"), "internal") {
			importable[p.PkgPath] = p
		}
	}
	if len(importable) == 0 {
		return nil, fmt.Errorf("%s has no importable package", folder)
	}
	return importable, nil
}

var addedMember = regexp.MustCompile(`^(\w+)\.\w+: added$`)

// extendsGeneratedInterface is the one exemption: every new operation adds such methods.
func extendsGeneratedInterface(p *packages.Package, change apidiff.Change) bool {
	match := addedMember.FindStringSubmatch(change.Message)
	if match == nil {
		return false
	}
	owner := p.Types.Scope().Lookup(match[1])
	return owner != nil && types.IsInterface(owner.Type()) &&
		strings.Contains(filepath.Base(p.Fset.Position(owner.Pos()).Filename), ".gen.")
}
