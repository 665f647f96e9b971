// Package imports writes what the importer has read, through the rules in tasks.
//
// A file is read and checked whole, and then kept with a row that any instance can
// claim. The worker reads it again, which gives the same list of steps, and commits a
// few at a time together with their count. So whoever takes over skips just those.
package imports

import (
	"context"
	"log/slog"
	"time"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/blobs"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/server/internal/throttle"
	"github.com/taskwell/taskwell/server/policy"
	"github.com/taskwell/taskwell/store"
)

var errNoImport = refusal.NoSuch("import")

// Service is safe for concurrent use.
type Service struct {
	tasks *tasks.Service
	store *store.Store
	blobs *blobs.Service
	log   *slog.Logger

	// checks bounds the memory of the files that are being checked.
	checks *throttle.Gate
	wake   chan struct{}
}

// New makes a Service.
func New(rules *tasks.Service, log *slog.Logger) *Service {
	return &Service{
		tasks: rules, store: rules.Store, blobs: rules.Blobs, log: log,
		checks: throttle.NewGate(workers), wake: make(chan struct{}, 1),
	}
}

// View is an import as the API shows it.
func View(i *store.Import) api.Import {
	return api.Import{
		ID: i.ID, Status: string(i.Status), Format: i.Format, FileName: i.FileName, ProjectID: i.ProjectID, DryRun: i.DryRun,
		Total: i.Total, Created: i.Created, Skipped: i.Skipped, Error: i.Failure, CreatedAt: fields.Instant(i.CreatedAt),
		Warnings: fields.Mapped(i.Warnings, func(w *store.ImportWarning) api.ImportWarning {
			return api.ImportWarning{Line: w.Line, Message: w.Message}
		}),
	}
}

// Import finds one of a user's imports.
func (s *Service) Import(ctx context.Context, userID, id int64) (*store.Import, error) {
	found, err := s.store.Import(ctx, userID, id)
	return found, refusal.IfMissing(err, errNoImport)
}

// Await reports an import's states until it is finished or ctx ends, and returns the latest.
func (s *Service) Await(ctx context.Context, job *store.Import, report func(*store.Import)) (*store.Import, error) {
	for pause := 5 * time.Millisecond; job.Unfinished(); pause = min(2*pause, 100*time.Millisecond) {
		select {
		case <-ctx.Done():
			return job, nil
		case <-time.After(pause):
		}
		latest, err := s.Import(ctx, job.UserID, job.ID)
		if err != nil {
			return job, err
		}
		job = latest
		report(job)
	}
	return job, nil
}

// actorOf has none of an admin's reach, so an import touches only what is in its user's feed.
func actorOf(job *store.Import, zone string) tasks.Actor {
	return tasks.Actor{Caller: policy.Caller{ID: job.UserID, MaySetHigh: job.MaySetHigh}, TimeZone: zone}
}

func (s *Service) now() store.Time { return store.TimeOf(s.tasks.Now()) }
