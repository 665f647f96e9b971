package store

import (
	"context"
	"database/sql"
	"slices"
)

// ImportedObject says which task, project or section a record of a file became, so
// that it is known when it comes again. One user's imports run in turn, so only one adds to theirs.
type ImportedObject struct {
	ID     int64
	UserID int64
	// Digest names the record among all that the user has imported.
	Digest []byte
	// ImportID is nil for a project or section whose import was taken back.
	ImportID *int64

	TaskID, ProjectID, SectionID *int64
}

const importedColumns = "user_id, digest, import_id, task_id, project_id, section_id"

// ImportedObjects finds those of a user with these digests.
func (q *Queries) ImportedObjects(ctx context.Context, userID int64, digests [][]byte) (all []ImportedObject, err error) {
	for some := range slices.Chunk(digests, chunkSize) {
		query := allOf(sqlf("user_id = ?", userID), isIn("digest", some)).
			within("SELECT id, "+importedColumns+" FROM imported_objects "+q.useIndex("imported_objects_by_digest")+" WHERE ", "")
		err := q.eachRow(ctx, query.sql, query.args, func(rows *sql.Rows) error {
			var o ImportedObject
			err := rows.Scan(&o.ID, &o.UserID, &o.Digest, &o.ImportID, &o.TaskID, &o.ProjectID, &o.SectionID)
			all = append(all, o)
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return all, nil
}

// NextObjectsOf returns a few of what an import has made: its tasks and sections,
// oldest first, and once those are taken back its projects.
func (q *Queries) NextObjectsOf(ctx context.Context, importID int64, limit int) (found []ImportedObject, err error) {
	err = q.orm(ctx).Where("import_id = ?", importID).Order("project_id, id").Limit(limit).Find(&found).Error
	return found, err
}

// TasksMadeBy returns those of the tasks that an import has made.
func (q *Queries) TasksMadeBy(ctx context.Context, importID int64, taskIDs []int64) (made []int64, err error) {
	for some := range slices.Chunk(taskIDs, chunkSize) {
		query := allOf(isIn("task_id", some), sqlf("import_id = ?", importID)).
			within("SELECT task_id FROM imported_objects "+q.useIndex("imported_objects_by_task")+" WHERE ", "")
		ids, err := q.queryInts(ctx, query.sql, query.args...)
		if err != nil {
			return nil, err
		}
		made = append(made, ids...)
	}
	return made, nil
}

// InsertImportedObjects adds new ones, and leaves their ids unset.
func (tx *Tx) InsertImportedObjects(ctx context.Context, objects []ImportedObject) error {
	const insert = "INSERT INTO imported_objects (" + importedColumns + ") VALUES "
	for some := range slices.Chunk(objects, chunkSize) {
		var args []any
		for _, o := range some {
			args = append(args, o.UserID, o.Digest, o.ImportID, o.TaskID, o.ProjectID, o.SectionID)
		}
		if _, err := tx.exec(ctx, insert+repeated("(?, ?, ?, ?, ?, ?)", len(some)), args...); err != nil {
			return err
		}
	}
	return nil
}

// UpdateImportedObject stores a change.
func (tx *Tx) UpdateImportedObject(ctx context.Context, o *ImportedObject) error {
	return updateRow(ctx, tx, o)
}

// ForgetImportedObjects lets records be imported again.
func (tx *Tx) ForgetImportedObjects(ctx context.Context, ids []int64) error {
	return deleteRows(ctx, tx, "imported_objects", ids, fragment{})
}
