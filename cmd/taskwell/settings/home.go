package settings

import (
	"errors"
	"fmt"
	"os"
	"os/user"
	"path/filepath"
	"strings"

	"github.com/taskwell/taskwell/store"
)

// homeFolder is the value of HOME. Where that is empty, the system is asked.
type homeFolder string

// expand reads a leading ~, ~name or $HOME as a shell would. Nothing has done so
// for a value from .env, a service's unit or a Compose file.
func (h homeFolder) expand(path string) (string, error) {
	first, rest, _ := strings.Cut(filepath.ToSlash(path), "/")
	if first == "~" || first == "$HOME" || first == "${HOME}" {
		if h != "" {
			return filepath.Join(string(h), rest), nil
		}
		account, err := user.Current()
		if err != nil || account.HomeDir == "" {
			return "", errors.New("the home folder is not known; set HOME, or write the path out")
		}
		return filepath.Join(account.HomeDir, rest), nil
	}
	if name, ok := strings.CutPrefix(first, "~"); ok {
		if account, err := user.Lookup(name); err == nil {
			return filepath.Join(account.HomeDir, rest), nil
		}
	}
	return path, nil
}

// locateDataDir expands DATA_DIR, unless a store lies in the folder of that very name.
func locateDataDir(written string, home homeFolder) (dir string, warnings []string, err error) {
	dir, err = home.expand(written)
	if dir == written {
		return dir, nil, nil
	}
	if _, missing := os.Stat(filepath.Join(written, store.SQLiteFile)); missing != nil {
		return dir, nil, err
	}
	literal, err := filepath.Abs(written)
	return written, []string{fmt.Sprintf("DATA_DIR is not read as a path in the home folder, because %s already holds a store; "+
		"stop the server and move that folder, or set DATA_DIR to its full path", literal)}, err
}
