package store

import "context"

// ImportStatus is how far an import is.
type ImportStatus string

// The statuses. Running and undoing ones are unfinished, and wait for any instance to claim them.
const (
	ImportRunning ImportStatus = "running"
	ImportDone    ImportStatus = "done"
	ImportFailed  ImportStatus = "failed"
	ImportUndoing ImportStatus = "undoing"
	ImportUndone  ImportStatus = "undone"
)

const (
	unfinishedImport = "status IN ('" + string(ImportRunning) + "', '" + string(ImportUndoing) + "')"
	// emptyImportRetention is for one that has nothing to take back.
	emptyImportRetention = 7 * day
)

// Import is a file with how to read it, and how much of it has been written. Its
// row guards it, and is locked before any project or user.
type Import struct {
	ID     int64
	UserID int64
	Status ImportStatus
	DryRun bool

	// BlobID is that of the file, for as long as the import is running.
	BlobID   *int64
	FileName string
	Format   string
	// ProjectID may outlast the project.
	ProjectID  *int64
	TimeZone   string
	DateOrder  string
	MaySetHigh bool

	// Claims counts the workers that have taken the import on. Only the latest may write.
	Claims int
	// Stalls counts those since the last progress.
	Stalls    int
	HeldUntil Time
	StepsDone int

	Total, Created, Skipped int
	Warnings                []ImportWarning `gorm:"serializer:json"`
	Failure                 *string
	CreatedAt               Time
}

// ImportWarning tells of something in the file that was changed or left out.
type ImportWarning struct {
	Line    int    `json:"line"`
	Message string `json:"message"`
}

// Unfinished says whether there is work left.
func (i *Import) Unfinished() bool { return i.Status == ImportRunning || i.Status == ImportUndoing }

// Import finds one of a user's imports.
func (q *Queries) Import(ctx context.Context, userID, id int64) (*Import, error) {
	return findOne[Import](ctx, q, "id = ? AND user_id = ?", id, userID)
}

// Imports lists a user's imports without the dry runs, newest first.
func (q *Queries) Imports(ctx context.Context, userID int64, p Paging) (Page[Import], error) {
	query := q.orm(ctx).Model(&Import{}).Where("user_id = ? AND dry_run = 0", userID)
	return paginate(query, newestFirst("id"), p, func(i *Import) int64 { return i.ID })
}

// CountUnfinishedImports counts those of a user.
func (q *Queries) CountUnfinishedImports(ctx context.Context, userID int64) (int64, error) {
	return q.queryInt(ctx, "SELECT COUNT(*) FROM imports WHERE "+unfinishedImport+" AND user_id = ?", userID)
}

// NextImport returns the id of the oldest import that nobody holds and that is the
// first unfinished one of its user, or ErrNotFound. A userID of 0 means anyone.
func (q *Queries) NextImport(ctx context.Context, now Time, userID int64) (int64, error) {
	return q.queryInt(ctx, `SELECT imports.id FROM (
			SELECT MIN(id) AS id FROM imports `+q.useIndex("imports_by_status")+` WHERE `+unfinishedImport+` GROUP BY user_id
		) firsts JOIN imports ON imports.id = firsts.id
		WHERE held_until <= ? AND ? IN (0, user_id) ORDER BY imports.id LIMIT 1`, now, userID)
}

// InsertImport adds an import, which takes over its held blob. It returns ErrNotFound if that is no longer held.
func (tx *Tx) InsertImport(ctx context.Context, i *Import) error {
	// A nil list would be stored as NULL.
	i.ID, i.Warnings = 0, append([]ImportWarning{}, i.Warnings...)
	if i.BlobID != nil {
		if err := tx.updateHeldBlob(ctx, *i.BlobID, &Blob{}, "held_until"); err != nil {
			return err
		}
	}
	return tx.orm(ctx).Create(i).Error
}

// LockImport locks an import and returns its present state.
func (tx *Tx) LockImport(ctx context.Context, id int64) (*Import, error) {
	var i Import
	return &i, tx.orm(ctx).Raw("SELECT * FROM imports WHERE id = ?"+tx.forUpdate(), id).Take(&i).Error
}

// UpdateImport stores a locked import. One that is no longer running lets go of its file.
func (tx *Tx) UpdateImport(ctx context.Context, i *Import) error {
	if i.Status != ImportRunning && i.BlobID != nil {
		i.BlobID, tx.effects.LooseBlobs = nil, true
	}
	return updateRow(ctx, tx, i)
}

func expiredImports(now Time) fragment {
	return sqlf("created_at <= ? AND NOT "+unfinishedImport+
		" AND NOT EXISTS (SELECT 1 FROM imported_objects WHERE import_id = imports.id)", now.Add(-emptyImportRetention))
}
