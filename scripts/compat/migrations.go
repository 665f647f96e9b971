package main

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"slices"

	"github.com/pressly/goose/v3"
)

const migrationFiles = "store/migrations/*/*.sql"

// migrationBreaks finds changes that a database made by the release would never get.
func migrationBreaks(released, current string) ([]string, error) {
	before, after := os.DirFS(released), os.DirFS(current)
	releasedFiles, err := fs.Glob(before, migrationFiles)
	if err != nil {
		return nil, err
	}
	if len(releasedFiles) == 0 {
		return nil, fmt.Errorf("%s has no %s", released, migrationFiles)
	}
	var breaks []string
	var schemaVersion int64
	for _, file := range releasedFiles {
		version, err := goose.NumericComponent(path.Base(file))
		if err != nil {
			return nil, err
		}
		schemaVersion = max(schemaVersion, version)
		was, err := fs.ReadFile(before, file)
		if err != nil {
			return nil, err
		}
		switch is, err := fs.ReadFile(after, file); {
		case errors.Is(err, fs.ErrNotExist):
			breaks = append(breaks, file+": a released migration was removed")
		case err != nil:
			return nil, err
		case !bytes.Equal(was, is):
			breaks = append(breaks, file+": a released migration was edited")
		}
	}

	currentFiles, err := fs.Glob(after, migrationFiles)
	if err != nil {
		return nil, err
	}
	for _, file := range currentFiles {
		version, err := goose.NumericComponent(path.Base(file))
		if err != nil {
			return nil, err
		}
		if version <= schemaVersion && !slices.Contains(releasedFiles, file) {
			breaks = append(breaks, fmt.Sprintf("%s: a new migration needs a number above %d", file, schemaVersion))
		}
	}
	return breaks, nil
}
