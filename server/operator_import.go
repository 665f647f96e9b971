package server

import (
	"context"
	"io"
	"sync"

	"github.com/taskwell/taskwell/server/internal/imports"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/store"
)

// ImportOptions are the query of POST /api/v2/imports, and the file's name. Each may be left unset.
type ImportOptions struct {
	FileName, Format, TimeZone, DateOrder string
	ProjectID                             *int64
	DryRun                                bool
}

// Import imports a file into an account and reports the progress. Servers may be running, and
// one of them may do the work. If ctx ends first it returns an unfinished import, which any server resumes.
func (o Operator) Import(ctx context.Context, email string, file io.Reader, options ImportOptions, report func(*store.Import)) (*store.Import, error) {
	caller, zone, err := o.accounts.ActAs(ctx, email)
	if err == nil && !options.DryRun {
		err = o.accounts.RecordCommand(ctx, caller.ID, "import")
	}
	if err != nil {
		return nil, err
	}
	job, err := o.imports.Begin(ctx, tasks.Actor{Caller: caller, TimeZone: zone}, imports.Request{
		File:   tasks.File{Name: options.FileName, Content: file},
		Format: options.Format, TimeZone: options.TimeZone, DateOrder: options.DateOrder, ProjectID: options.ProjectID, DryRun: options.DryRun,
	})
	if err != nil || !job.Unfinished() {
		return job, err
	}

	var working sync.WaitGroup
	defer working.Wait()
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	working.Go(func() { o.imports.Work(ctx, caller.ID) })
	return o.imports.Await(ctx, job, report)
}
