package main

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/taskwell/taskwell/scripts/internal/release"
)

// contractBreaks asks oasdiff. Its warnings count too: a removed input is only a
// warning there, but Taskwell refuses an input that it does not know.
func contractBreaks(released, current string) ([]string, error) {
	checkout, err := release.Checkout()
	if err != nil {
		return nil, err
	}
	cmd := exec.Command("go", "tool", "-modfile=scripts/tools/compat/go.mod", "oasdiff", "breaking", "--flatten-allof", "--format=json",
		filepath.Join(released, "openapi.yaml"), filepath.Join(current, "openapi.yaml"))
	cmd.Dir, cmd.Stderr = checkout, os.Stderr
	printed, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("oasdiff: %w", err)
	}
	var changes []struct{ Operation, Path, Text string }
	if err := json.Unmarshal(printed, &changes); err != nil {
		return nil, fmt.Errorf("reading the report of oasdiff: %w", err)
	}
	var breaks []string
	for _, change := range changes {
		breaks = append(breaks, fmt.Sprintf("openapi.yaml: %s %s: %s", change.Operation, change.Path, change.Text))
	}
	return breaks, nil
}
