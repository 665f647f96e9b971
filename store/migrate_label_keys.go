package store

import (
	"context"
	"database/sql"

	"github.com/pressly/goose/v3"
)

// labelKeysMigration brings task_labels, which held labels as typed, to LabelKey.
// SQL cannot normalise text.
func labelKeysMigration() *goose.Migration {
	return goose.NewGoMigration(6, &goose.GoFunc{RunTx: func(ctx context.Context, tx *sql.Tx) error {
		typed, err := labelsThatAreNoKeys(ctx, tx)
		if err != nil {
			return err
		}
		for _, row := range typed {
			if _, err := tx.ExecContext(ctx, "REPLACE INTO task_labels (task_id, label) VALUES (?, ?)", row.taskID, []byte(LabelKey(row.label))); err != nil {
				return err
			}
			if _, err := tx.ExecContext(ctx, "DELETE FROM task_labels WHERE task_id = ? AND label = ?", row.taskID, []byte(row.label)); err != nil {
				return err
			}
		}
		return nil
	}}, nil)
}

type labelRow struct {
	taskID int64
	label  string
}

func labelsThatAreNoKeys(ctx context.Context, tx *sql.Tx) (found []labelRow, err error) {
	rows, err := tx.QueryContext(ctx, "SELECT task_id, label FROM task_labels")
	if err != nil {
		return nil, err
	}
	defer func() { _ = rows.Close() }()
	for rows.Next() {
		var row labelRow
		if err := rows.Scan(&row.taskID, &row.label); err != nil {
			return nil, err
		}
		if LabelKey(row.label) != row.label {
			found = append(found, row)
		}
	}
	return found, rows.Err()
}
