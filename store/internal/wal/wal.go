// Package wal tells whether a write-ahead log belongs to the SQLite database
// beside it. SQLite does not ask: it applies the log of a killed server to a
// backup that was copied over the database, which undoes or damages the backup.
//
// All evidence comes from the content of the two files, so they can be copied or
// moved together. Part of it is a stamp, the database's user_version, which rises
// by one before and by one after every migration at start-up.
package wal

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
)

// Suffix turns the path of a database into that of its log.
const Suffix = "-wal"

// ErrForeign means that the log was written for another file.
var ErrForeign = errors.New("the log belongs to another database")

// Stamped runs migrate between two stamps, of which the first goes into the database
// file and the second stays in the log. A copy from an earlier run then fits no longer.
// The stamps are only a safeguard, so a database that is locked or full goes without.
func Stamped(ctx context.Context, db *sql.DB, migrate func() error) error {
	_ = stamp(ctx, db, true)
	if err := migrate(); err != nil {
		return err
	}
	_, _ = db.ExecContext(ctx, "PRAGMA wal_checkpoint(TRUNCATE)")
	_ = stamp(ctx, db, false)
	return nil
}

// stamp makes the stamp odd while the schema may change, and even afterwards.
func stamp(ctx context.Context, db *sql.DB, migrating bool) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer func() { _ = tx.Rollback() }() // does nothing after a commit
	var current int32
	if err := tx.QueryRowContext(ctx, "PRAGMA user_version").Scan(&current); err != nil || (current%2 != 0) == migrating {
		return err
	}
	if _, err := tx.ExecContext(ctx, fmt.Sprintf("PRAGMA user_version = %d", current+1)); err != nil {
		return err
	}
	return tx.Commit()
}

// Check returns ErrForeign if the log beside path cannot be that database's. It
// changes neither file. dsn must open the database as immutable, which ignores the log.
func Check(ctx context.Context, path, dsn string) error {
	before, readable := readHeader(ctx, dsn)
	if !readable {
		return nil // half way through a checkpoint, perhaps, which only the log can complete
	}
	written, err := readLog(path + Suffix)
	if errors.Is(err, fs.ErrNotExist) || (err == nil && written.size == 0) {
		return nil
	}
	if err != nil {
		return err
	}
	file, err := os.Stat(path)
	if err != nil {
		return err
	}
	// A header that changes meanwhile is the work of a server that has both files open.
	if after, _ := readHeader(ctx, dsn); after != before || file.Size() == 0 {
		return nil
	}
	if !before.usesLog || !written.follows(before) || !written.completes(uint32(file.Size()/written.pageSize)) {
		return ErrForeign
	}
	return nil
}

// readHeader goes through SQLite, because closing a descriptor of the file
// would drop the locks that this process holds on it.
func readHeader(ctx context.Context, dsn string) (header, bool) {
	db, err := sql.Open("sqlite", dsn)
	if err != nil {
		return header{}, false
	}
	defer func() { _ = db.Close() }()
	var page []byte
	if err := db.QueryRowContext(ctx, "SELECT data FROM sqlite_dbpage WHERE pgno = 1").Scan(&page); err != nil {
		return header{}, false
	}
	return headerOf(page), true
}

// follows reports whether h can be the header from which the log starts, or one that it has since written back.
func (l log) follows(h header) bool {
	if len(l.headers) == 0 || slices.Contains(l.headers, h) {
		return true
	}
	first := l.headers[0]
	if h.stamp != first.stamp {
		return h.stamp+1 == first.stamp
	}
	// SQLite's backup command starts the copy's schema number again from 1. An
	// operator's own transaction may raise it too, but hardly so far at once.
	const ownChanges = 16
	migrating := first.stamp == 0 || first.stamp%2 == 1
	return migrating || first.schema-h.schema <= ownChanges
}

// completes reports whether the log has the pages that a file of this size lacks.
func (l log) completes(filePages uint32) bool {
	if l.size <= filePages {
		return true
	}
	missing := l.size - filePages
	for _, page := range slices.Compact(slices.Sorted(slices.Values(l.pages))) {
		if page > filePages && page <= l.size {
			missing--
		}
	}
	// Free pages need not have been written, and the one that SQLite locks on never is.
	unwritten := uint32(1)
	if len(l.headers) > 0 {
		unwritten += l.headers[len(l.headers)-1].freePages
	}
	return missing <= unwritten
}
