package store

import (
	"context"
	"database/sql"
	"log/slog"
	"time"
)

const (
	// indexesSignatures is the migration that signTasks comes before, so that it has no index to keep up.
	indexesSignatures = 21
	signingBatch      = 1000
)

// signTasks signs those that have no signature. Each batch commits by itself,
// so a run that is cut off goes on with the tasks that are left.
func signTasks(ctx context.Context, db *sql.DB) error {
	var total int64
	if err := db.QueryRowContext(ctx, "SELECT COUNT(*) FROM tasks WHERE signed_version <> version").Scan(&total); err != nil {
		return err
	}
	var reported time.Time
	for afterID, done := int64(0), 0; ; {
		batch, err := unsignedTasks(ctx, db, afterID)
		if err != nil || len(batch) == 0 {
			return err
		}
		if err := sign(ctx, db, batch); err != nil {
			return err
		}
		afterID, done = batch[len(batch)-1].id, done+len(batch)
		if time.Since(reported) >= progressInterval {
			slog.Info("preparing tasks for search", "done", done, "of", total)
			reported = time.Now()
		}
	}
}

type signedTask struct {
	id, version int64
	signature   signature
}

func unsignedTasks(ctx context.Context, db *sql.DB, afterID int64) (batch []signedTask, err error) {
	rows, err := db.QueryContext(ctx, `SELECT id, version, search_text, labels, metadata FROM tasks
		WHERE id > ? AND signed_version <> version ORDER BY id LIMIT ?`, afterID, signingBatch)
	if err != nil {
		return nil, err
	}
	defer func() { _ = rows.Close() }()
	for rows.Next() {
		var t Task
		var text sql.RawBytes
		if err := rows.Scan(&t.ID, &t.Version, &text, &t.Labels, &t.Metadata); err != nil {
			return nil, err
		}
		batch = append(batch, signedTask{t.ID, t.Version, signatureOf(text, t.Labels, t.Metadata.digests())})
	}
	return batch, rows.Err()
}

// sign records the version that was read, so a task that another instance has changed since stays unsigned.
func sign(ctx context.Context, db *sql.DB, batch []signedTask) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer func() { _ = tx.Rollback() }() // does nothing after a commit
	update, err := tx.PrepareContext(ctx, "UPDATE tasks SET "+assignments(signatureColumns)+", signed_version = ? WHERE id = ?")
	if err != nil {
		return err
	}
	defer func() { _ = update.Close() }()
	for _, t := range batch {
		if _, err := update.ExecContext(ctx, append(t.signature.values(), t.version, t.id)...); err != nil {
			return err
		}
	}
	return tx.Commit()
}
