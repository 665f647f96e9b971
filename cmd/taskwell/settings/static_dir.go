package settings

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// locateStaticDir expands STATIC_DIR, and refuses a folder that would publish the data.
func locateStaticDir(written, dataDir string, home homeFolder) (string, error) {
	if written == "" {
		return "", nil
	}
	dir, err := home.expand(written)
	if err != nil {
		return "", err
	}
	folder, err := os.Stat(dir)
	switch {
	case err != nil:
		return "", fmt.Errorf("must be a folder: %w", err)
	case !folder.IsDir():
		return "", errors.New("must be a folder, not a file")
	// The mail is under DATA_DIR, so this finds both. An app may lie beside it.
	case holds(folder, filepath.Join(dataDir, "mail")):
		return "", errors.New("must not contain DATA_DIR or its mail, which anyone could then download")
	}
	return dir, nil
}

// holds reports whether path is the folder or inside it, as written or after any link
// on the way. The path need not exist yet.
func holds(folder fs.FileInfo, path string) bool {
	// The working folder's name, too, may lead through a link.
	if workDir, err := os.Getwd(); err == nil && !filepath.IsAbs(path) {
		if workDir, err = filepath.EvalSymlinks(workDir); err == nil {
			path = filepath.Join(workDir, path)
		}
	}
	for _, step := range withParents(path) {
		target, err := filepath.EvalSymlinks(step)
		if err != nil {
			continue
		}
		for _, parent := range withParents(target) {
			if info, err := os.Stat(parent); err == nil && os.SameFile(info, folder) {
				return true
			}
		}
	}
	return false
}

func withParents(path string) []string {
	if parent := filepath.Dir(path); parent != path {
		return append(withParents(parent), path)
	}
	return []string{path}
}
