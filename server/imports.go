package server

import (
	"context"
	"io"
	"net/http"
	"time"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/imports"
	"github.com/taskwell/taskwell/server/internal/pipeline"
	"github.com/taskwell/taskwell/store"
)

const (
	// concurrentImports bounds the temporary files of uploads. Further ones wait.
	concurrentImports, importsPerUser = 32, 2
	// importPatience spares the sender of a small file a second request.
	importPatience  = time.Second
	discardPatience = 2 * time.Second
	// undoPatience ends before the SDKs' timeout.
	undoPatience = 20 * time.Second
)

// CreateImport checks a file, and starts to import it.
func (s *Server) CreateImport(ctx context.Context, req api.CreateImportRequestObject) (api.CreateImportResponseObject, error) {
	c, p := pipeline.CallOf(ctx), &req.Params
	var job *store.Import
	err := s.importUploads.Run(c, c.Caller.ID, func() error {
		file, err := anyFileInForm(c)
		if err != nil {
			return err
		}
		job, err = s.imports.Begin(c, actorOf(c), imports.Request{
			File: file, ProjectID: p.ProjectID, DryRun: fields.ValueOf(p.DryRun),
			Format: fields.ValueOf(p.Format), TimeZone: fields.ValueOf(p.TimeZone), DateOrder: fields.ValueOf(p.DateOrder),
			Confirm: func() error {
				// The deadline of the last read would otherwise end the request while the file is checked.
				_ = http.NewResponseController(c.Writer()).SetReadDeadline(time.Time{})
				_, err := s.accounts.IdentifyAgain(c, c.Caller.Credential.Reference())
				return err
			},
		})
		return err
	})
	if err != nil {
		discardBody(c)
		return nil, err
	}

	patience, cancel := context.WithTimeout(c, importPatience)
	defer cancel()
	job, _ = s.imports.Await(patience, job, func(*store.Import) {}) // it has begun, whatever its latest state
	return api.CreateImport201JSONResponse{Body: imports.View(job), Headers: api.CreateImport201ResponseHeaders{Location: locationOf(ctx, job.ID)}}, nil
}

// discardBody takes the rest of a refused upload, for a moment. Many clients read no reply
// until they have sent it all, and would see a broken connection in place of the refusal.
func discardBody(c *pipeline.Call) {
	if http.NewResponseController(c.Writer()).SetReadDeadline(time.Now().Add(discardPatience)) == nil {
		_, _ = io.Copy(io.Discard, c.Request.Body)
	}
}

// ListImports lists the caller's imports.
func (s *Server) ListImports(ctx context.Context, _ api.ListImportsRequestObject) (api.ListImportsResponseObject, error) {
	c := pipeline.CallOf(ctx)
	page, err := listV2(ctx, s, imports.View, func(p store.Paging) (store.Page[store.Import], error) {
		return s.store.Imports(c, c.Caller.ID, p)
	})
	return api.ListImports200JSONResponse(page), err
}

// GetImport shows how far one of the caller's imports is.
func (s *Server) GetImport(ctx context.Context, req api.GetImportRequestObject) (api.GetImportResponseObject, error) {
	c := pipeline.CallOf(ctx)
	job, err := s.imports.Import(c, c.Caller.ID, req.ID)
	if err != nil {
		return nil, err
	}
	return api.GetImport200JSONResponse(imports.View(job)), nil
}

// DeleteImport takes back what one of the caller's imports has made.
func (s *Server) DeleteImport(ctx context.Context, req api.DeleteImportRequestObject) (api.DeleteImportResponseObject, error) {
	c := pipeline.CallOf(ctx)
	patience, cancel := context.WithTimeout(c, undoPatience)
	defer cancel()
	done, err := s.imports.Undo(patience, c.Caller.ID, req.ID)
	if !done {
		return api.DeleteImport202JSONResponse(okReply), err
	}
	return api.DeleteImport200JSONResponse(okReply), err
}
