package client

import (
	"context"
	"fmt"
	"io"
	"iter"
	"net/http"
	"time"
)

const importPoll = time.Second

// Import sends a file of tasks as Upload does, and returns once the server has checked it. AwaitImport waits for the rest.
func (t *Taskwell) Import(ctx context.Context, name string, content io.Reader, params *CreateImportParams) (*Import, error) {
	contentType, body, err := formWithFile(name, content)
	if err != nil {
		return nil, err
	}
	reply, err := t.untimed.CreateImportWithBodyWithResponse(ctx, params, contentType, nil, body)
	if err != nil {
		return nil, err
	}
	return reply.JSON201, nil
}

// AwaitImport waits while an import is running or being taken back. progress, which may be nil, gets
// each state. An import that has failed is returned together with an error.
func (t *Taskwell) AwaitImport(ctx context.Context, id int64, progress func(*Import)) (*Import, error) {
	for {
		reply, err := t.API.GetImportWithResponse(ctx, id)
		if err != nil {
			return nil, err
		}
		state := reply.JSON200
		if progress != nil {
			progress(state)
		}
		switch {
		case state.Error != nil:
			return state, fmt.Errorf("taskwell: the import failed: %s", *state.Error)
		case state.Status != "running" && state.Status != "undoing":
			return state, nil
		}
		select {
		case <-ctx.Done():
			return state, ctx.Err()
		case <-time.After(importPoll):
		}
	}
}

// Imports iterates over the caller's imports.
func (t *Taskwell) Imports(ctx context.Context, params *ListImportsParams) iter.Seq2[Import, error] {
	return items[Import](func(turn RequestEditorFn) (*http.Response, error) {
		return t.API.ListImports(ctx, params, turn)
	})
}
