package imports

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/taskwell/taskwell/server/internal/blobs"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/importer/fault"
	"github.com/taskwell/taskwell/server/internal/importer/plan"
	"github.com/taskwell/taskwell/server/internal/media"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// maxUnfinished bounds the files that are kept for one user.
const maxUnfinished = 20

var errTooMany = problem.New(problem.LimitReached, fmt.Sprintf("You have %d unfinished imports. Wait for one to end.", maxUnfinished))

// Request is a file with how to read it. All but the file may be left unset.
type Request struct {
	tasks.File
	Format, TimeZone, DateOrder string
	ProjectID                   *int64
	DryRun                      bool
	// Confirm runs once the file has arrived, which may take long, and can still refuse it.
	Confirm func() error
}

// Begin reads and checks a whole file. Unless it is a dry run, it then leaves the writing to a worker.
func (s *Service) Begin(ctx context.Context, actor tasks.Actor, req Request) (*store.Import, error) {
	name, _ := media.CleanName(req.Name) // an unusable name counts as none
	job := &store.Import{
		UserID: actor.ID, Status: store.ImportRunning, DryRun: req.DryRun, FileName: name, Format: req.Format, ProjectID: req.ProjectID,
		TimeZone: cmp.Or(req.TimeZone, actor.TimeZone), DateOrder: req.DateOrder, MaySetHigh: actor.CanRaiseToHigh(), CreatedAt: s.now(),
	}
	if err := s.store.Write(ctx, func(db *store.Tx) error { return s.admit(ctx, db, job) }); err != nil {
		return nil, err
	}
	file, err := s.receive(req.File)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	if req.Confirm != nil {
		if err := req.Confirm(); err != nil {
			return nil, err
		}
	}
	if err := s.checks.Run(ctx, actor.ID, func() error { return s.check(ctx, job, file) }); err != nil {
		return nil, err
	}

	if job.Status == store.ImportRunning {
		kept, err := s.blobs.Keep(ctx, io.NewSectionReader(file, 0, file.size), file.size)
		if err != nil {
			return nil, err
		}
		defer kept.Close(ctx)
		job.BlobID = new(kept.BlobID())
	}
	err = s.store.Write(ctx, func(db *store.Tx) error {
		if err := s.admit(ctx, db, job); err != nil {
			return err
		}
		return refusal.IfMissing(db.InsertImport(ctx, job), blobs.ErrLapsed)
	})
	s.Wake()
	return job, err
}

// admit refuses what can be told without the file.
func (s *Service) admit(ctx context.Context, db *store.Tx, job *store.Import) error {
	if job.ProjectID != nil {
		if err := s.tasks.Within(ctx, actorOf(job, ""), db).CheckImportInto(*job.ProjectID); err != nil {
			return err
		}
	}
	if err := db.LockUsers(ctx, job.UserID); err != nil {
		return err
	}
	unfinished, err := db.CountUnfinishedImports(ctx, job.UserID)
	if err == nil && unfinished >= maxUnfinished && !job.DryRun {
		return errTooMany
	}
	return err
}

// check fills in what the file says of itself, and finishes a dry run.
func (s *Service) check(ctx context.Context, job *store.Import, file *localFile) error {
	p, err := file.read(ctx, job)
	if err != nil {
		return err
	}
	job.Format, job.Total, job.Skipped = p.Format, p.Total+p.Skipped, p.Skipped
	job.Warnings = fields.Mapped(p.Warnings, func(w *plan.Warning) store.ImportWarning { return store.ImportWarning(*w) })
	if !job.DryRun && !p.HasAttachments() {
		return nil
	}

	fresh, attachments, err := s.countNew(ctx, job, p)
	if err != nil {
		return err
	}
	if job.DryRun {
		job.Status, job.Created, job.Skipped = store.ImportDone, fresh, job.Total-fresh
	}
	return s.checkAttachments(ctx, job.UserID, attachments)
}

// checkAttachments looks for damage only in files that fit, so a small zip cannot keep the server unpacking.
func (s *Service) checkAttachments(ctx context.Context, userID int64, attachments []plan.Attachment) error {
	var bytes int64
	for _, a := range attachments {
		bytes += a.Size
	}
	if err := s.blobs.CheckRoom(ctx, userID, bytes); err != nil {
		return err
	}
	for _, a := range attachments {
		if _, err := io.Copy(io.Discard, a.Open()); err != nil || ctx.Err() != nil {
			return cmp.Or(ctx.Err(), problemOf(fault.InFile(a.Name, err)))
		}
	}
	return nil
}

// countNew counts the tasks that have not been imported before, and returns the attachments that they would get.
func (s *Service) countNew(ctx context.Context, job *store.Import, p *plan.Plan) (fresh int, attachments []plan.Attachment, err error) {
	for some := range slices.Chunk(p.Outlines(), 1000) {
		known, err := lookUp(ctx, &s.store.Queries, job, fields.Mapped(some, func(o *plan.Outline) string { return o.Key }))
		if err != nil {
			return 0, nil, err
		}
		for _, task := range some {
			if known.find(task.Key) != nil {
				continue
			}
			fresh++
			for _, a := range task.Attachments {
				if a.Size <= s.blobs.MaxSize {
					attachments = append(attachments, a)
				}
			}
		}
	}
	return fresh, attachments, nil
}
