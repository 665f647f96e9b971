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
	"time"

	"github.com/pressly/goose/v3"

	"github.com/taskwell/taskwell/store/internal/wal"
)

// Restore makes a copy of the backup at path the embedded database in dataDir.
// It fails while a server uses that. The database that it replaces, even a damaged
// one, is kept under the returned path, which is empty if there was none.
func Restore(ctx context.Context, dataDir, path string) (replaced string, err error) {
	target, err := filepath.Abs(filepath.Join(dataDir, SQLiteFile))
	if err != nil {
		return "", err
	}
	backup, err := openBackup(ctx, path, target)
	if err != nil {
		return "", fmt.Errorf("%s cannot be restored: %w", path, err)
	}
	defer func() { _ = backup.Close() }()

	if err := os.MkdirAll(dataDir, 0o700); err != nil {
		return "", err
	}
	draft, err := writeDraft(ctx, backup, target)
	if err != nil {
		return "", fmt.Errorf("nothing was restored: %w", err)
	}
	defer func() { _ = os.Remove(draft) }() // finds nothing after the rename

	// Opening and closing also folds its log into the old database. Any other failure is what a restore is for.
	if old, err := openExisting(ctx, dataDir, "locking_mode(EXCLUSIVE)"); err == nil {
		_ = old.Close()
	} else if isBusy(err) {
		return "", errors.New("the embedded database is in use; stop the server first")
	}
	if replaced, err = setAside(target); err != nil {
		return "", err
	}
	return replaced, renameToNew(draft, target)
}

// openBackup opens a backup without changing it, and checks that this release can serve it in place of target.
func openBackup(ctx context.Context, path, target string) (*sql.DB, error) {
	path, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	file, err := os.Stat(path)
	if err != nil {
		return nil, errors.Unwrap(err)
	}
	if current, err := os.Stat(target); err == nil && os.SameFile(file, current) {
		return nil, errors.New("it is the embedded database itself; move it to another name first")
	}
	// A copy of a killed server's folder has its latest writes in the log.
	access := "&immutable=1"
	if log, err := os.Stat(path + wal.Suffix); err == nil && log.Size() > 0 {
		if err := checkLog(ctx, path); err != nil {
			return nil, err
		}
		access = ""
	}
	db, err := sql.Open("sqlite", sqliteDSN(path)+"&mode=ro"+access)
	if err != nil {
		return nil, err
	}
	if err := checkBackup(ctx, db); err != nil {
		return nil, errors.Join(err, db.Close())
	}
	return db, nil
}

func checkBackup(ctx context.Context, db *sql.DB) error {
	tables, err := tablesOf(ctx, db, goose.DialectSQLite3)
	if err != nil {
		return err
	}
	if !slices.Contains(tables, "users") || !slices.Contains(tables, goose.DefaultTablename) {
		return errors.New("it is not a Taskwell database")
	}
	var verdict string
	if err := db.QueryRowContext(ctx, "PRAGMA integrity_check(1)").Scan(&verdict); err != nil {
		return fmt.Errorf("it is damaged: %w", err)
	}
	if verdict != "ok" {
		return fmt.Errorf("it is damaged: %s", verdict)
	}
	_, err = migrator(ctx, db, goose.DialectSQLite3, sqliteMigrations)
	return err
}

// setAside renames a database and its side files, so that none of them is applied to its successor.
func setAside(path string) (aside string, err error) {
	aside = path + ".replaced-" + time.Now().UTC().Format("20060102-150405.000")
	_ = os.Remove(path + "-shm") // only an index of the log, which SQLite builds again
	for _, suffix := range []string{"-journal", wal.Suffix, ""} {
		if err = os.Rename(path+suffix, aside+suffix); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return "", err
		}
	}
	if err != nil {
		return "", nil //nolint:nilerr // there was no database
	}
	return aside, nil
}
