package imports

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/store"
)

const (
	// batchWeight, in rows of a task's size, bounds how long a transaction holds up other writes.
	batchWeight = 100
	maxWarnings = 1000
)

// step is the least that an import writes at once.
type step struct {
	// keys are those of the records that it needs to know of.
	keys   []string
	weight int
	// prepare, if set, does what no transaction may wait for. The step is then the only one of its own.
	prepare func(context.Context, *writer) (release func(), err error)
	run     func(*batch) error
}

// writer goes through the steps of one claimed import.
type writer struct {
	*Service
	claim *store.Import
	actor tasks.Actor
}

// batch is one transaction of a writer.
type batch struct {
	*tasks.Tx
	*known
	ctx context.Context
	db  *store.Tx
}

func (s *Service) write(ctx context.Context, claim *store.Import) error {
	user, err := s.store.User(ctx, claim.UserID)
	if err != nil {
		return refusal.IfMissing(err, errTakenOver)
	}
	file, err := newLocalFile(func(to io.Writer) error { return s.blobs.CopyKept(ctx, to, *claim.BlobID) })
	if err != nil {
		return err
	}
	defer file.Close()
	p, err := file.read(ctx, claim)
	if err != nil {
		return err
	}

	w := &writer{Service: s, claim: claim, actor: actorOf(claim, user.TimeZone)}
	var waiting []step
	number, weight := 0, 0
	for next, err := range stepsOf(p) {
		if err != nil {
			return err
		}
		if number++; number <= claim.StepsDone {
			continue
		}
		if len(waiting) > 0 && (weight >= batchWeight || next.prepare != nil || waiting[0].prepare != nil) {
			if err := w.commit(ctx, waiting, store.ImportRunning); err != nil {
				return err
			}
			waiting, weight = nil, 0
		}
		waiting, weight = append(waiting, next), weight+next.weight
	}
	return w.commit(ctx, waiting, store.ImportDone)
}

func (w *writer) commit(ctx context.Context, steps []step, status store.ImportStatus) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	var keys []string
	for _, s := range steps {
		if keys = append(keys, s.keys...); s.prepare != nil {
			release, err := s.prepare(ctx, w)
			if err != nil {
				return err
			}
			defer release()
		}
	}
	return w.update(ctx, w.claim, func(db *store.Tx, job *store.Import) (err error) {
		b := &batch{Tx: w.tasks.Within(ctx, w.actor, db), ctx: ctx, db: db}
		b.Silence()
		if job.ProjectID != nil {
			if err := b.CheckImportInto(*job.ProjectID); err != nil {
				return err
			}
		}
		if b.known, err = lookUp(ctx, &db.Queries, job, keys); err != nil {
			return err
		}
		for _, s := range steps {
			if err := s.run(b); err != nil {
				return err
			}
		}
		job.Status, job.StepsDone, job.Stalls = status, job.StepsDone+len(steps), 0
		return db.InsertImportedObjects(ctx, b.added)
	})
}

func (b *batch) made(key string, o store.ImportedObject) error { return b.note(b.ctx, b.db, key, o) }

// warn tells of what could not be foreseen from the file alone.
func (b *batch) warn(line int, format string, args ...any) {
	warning := store.ImportWarning{Line: line, Message: fmt.Sprintf(format, args...)}
	if len(b.job.Warnings) >= maxWarnings {
		warning = store.ImportWarning{Message: "There are more warnings than can be listed."}
	}
	if !slices.Contains(b.job.Warnings, warning) {
		b.job.Warnings = append(b.job.Warnings, warning)
	}
}

// warnIfRefused lets an import go on without a part that the rules refuse.
func (b *batch) warnIfRefused(err error, line int, format string, args ...any) error {
	if !refusal.Is(err) {
		return err
	}
	b.warn(line, "%s: %s", fmt.Sprintf(format, args...), err)
	return nil
}
