package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/pressly/goose/v3"
	"modernc.org/sqlite"
)

// Backup writes the embedded database in dataDir, as it is at one instant, to a
// new file that only its owner can read. Another process may be serving from it,
// even an older release: the schema is left as it is.
func Backup(ctx context.Context, dataDir, path string) error {
	if _, err := os.Lstat(path); err == nil {
		return fmt.Errorf("%s exists, and a backup never replaces a file", path)
	}
	source, err := openExisting(ctx, dataDir)
	if err != nil {
		return err
	}
	defer func() { _ = source.Close() }()

	// Absolute, or SQLite would read a name that starts with "file:" as a URI.
	if path, err = filepath.Abs(path); err != nil {
		return err
	}
	draft, err := writeDraft(ctx, source, path)
	if err != nil {
		return fmt.Errorf("no backup was written: %w", err)
	}
	defer func() { _ = os.Remove(draft) }() // finds nothing after the rename
	return renameToNew(draft, path)
}

// writeDraft copies source to a new, private file beside the absolute path, and returns that file's.
func writeDraft(ctx context.Context, source *sql.DB, path string) (string, error) {
	draft, err := os.CreateTemp(filepath.Dir(path), filepath.Base(path)+".*.partial") // mode 0600
	if err != nil {
		return "", fmt.Errorf("cannot write to %s: %w", filepath.Dir(path), errors.Unwrap(err))
	}
	_, err = source.ExecContext(ctx, "VACUUM INTO ?", draft.Name())
	if err := errors.Join(classifySQLite(err), draft.Sync(), draft.Close()); err != nil {
		return "", errors.Join(err, os.Remove(draft.Name()))
	}
	return draft.Name(), nil
}

// renameToNew claims the name first, because a rename replaces what is there.
// A hard link would do both at once, but many backup volumes have none.
func renameToNew(from, to string) error {
	claim, err := os.OpenFile(to, os.O_CREATE|os.O_EXCL|os.O_WRONLY, 0o600)
	if err != nil {
		return err
	}
	if err := errors.Join(claim.Close(), os.Rename(from, to)); err != nil {
		return errors.Join(err, os.Remove(to))
	}
	// The name survives a power cut on systems that can sync a folder.
	if dir, err := os.Open(filepath.Dir(to)); err == nil {
		_ = dir.Sync()
		_ = dir.Close()
	}
	return nil
}

// openExisting opens one connection to the embedded database. Unlike Open, it
// fails where there is none.
func openExisting(ctx context.Context, dataDir string, pragmas ...string) (*sql.DB, error) {
	path, err := filepath.Abs(filepath.Join(dataDir, SQLiteFile))
	if err != nil {
		return nil, err
	}
	missing := fmt.Errorf("there is no Taskwell database at %s; set DATA_DIR to the server's data directory", path)
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		return nil, missing
	}
	if err := checkLog(ctx, path); err != nil {
		return nil, err
	}
	connector, err := sqlite.NewConnector(sqliteDSN(path, pragmas...))
	if err != nil {
		return nil, err
	}
	db := sql.OpenDB(connector)
	db.SetMaxOpenConns(1)

	tables, err := tablesOf(ctx, db, goose.DialectSQLite3)
	switch {
	case err != nil:
		return nil, errors.Join(fmt.Errorf("read %s: %w", path, err), db.Close())
	case !slices.Contains(tables, "users"):
		return nil, errors.Join(missing, db.Close())
	}
	return db, nil
}
