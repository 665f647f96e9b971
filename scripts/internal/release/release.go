// Package release lists the released commits and reads them from git, for the
// checks that their users' programs and data still work.
package release

import (
	"archive/zip"
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// All is every release, oldest first. A row is never changed or removed.
var All = []Release{
	{Commit: "c5ed53f", SchemaVersion: 3},
}

// Release is a commit that people run and build on.
type Release struct {
	Commit string
	// SchemaVersion is the number of its last migration.
	SchemaVersion int
}

// Checkout returns the top folder of the working tree.
func Checkout() (string, error) {
	printed, err := git(".", "rev-parse", "--show-toplevel")
	return strings.TrimSpace(string(printed)), err
}

// Tree returns a folder with the files of the release, which must not be changed.
// It stays in the user's cache, as Go's build cache knows a package by its folder.
func (r Release) Tree() (string, error) {
	checkout, err := Checkout()
	if err != nil {
		return "", err
	}
	printed, err := git(checkout, "rev-parse", "--verify", "--end-of-options", r.Commit+"^{commit}")
	if err != nil {
		return "", fmt.Errorf("commit %s is not in this clone; if that is shallow, run git fetch --unshallow: %w", r.Commit, err)
	}
	hash := strings.TrimSpace(string(printed))
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	tree := filepath.Join(cache, "taskwell-releases", hash)
	if exists(tree) {
		return tree, nil
	}
	archive, err := git(checkout, "archive", "--format=zip", "-0", hash)
	if err != nil {
		return "", err
	}
	return tree, unpack(archive, tree)
}

// unpack makes the folder appear whole or not at all, also when several processes do it at once.
func unpack(archive []byte, folder string) error {
	files, err := zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(folder), 0o755); err != nil {
		return err
	}
	draft, err := os.MkdirTemp(filepath.Dir(folder), "draft")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(draft) }()
	if err := os.CopyFS(draft, files); err != nil {
		return err
	}
	if err := os.Rename(draft, folder); err != nil && !exists(folder) {
		return err
	}
	return nil
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func git(folder string, args ...string) ([]byte, error) {
	var complaints strings.Builder
	cmd := exec.Command("git", args...)
	cmd.Dir, cmd.Stderr = folder, &complaints
	printed, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("git %s: %w: %s", args[0], err, strings.TrimSpace(complaints.String()))
	}
	return printed, nil
}
