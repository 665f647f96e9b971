package server

import (
	"context"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/tasks"
)

// SkipTask moves a repeating task to its next occurrence, once per key.
func (s *Server) SkipTask(ctx context.Context, req api.SkipTaskRequestObject) (api.SkipTaskResponseObject, error) {
	task, replayed, err := writeOnce(ctx, s, req.Params.IdempotencyKey, func(tx *tasks.Tx) (api.Task, error) {
		return tx.SkipTask(req.ID, ifMatch(req.Params.IfMatch))
	})
	return api.SkipTask200JSONResponse{Body: task, Headers: api.SkipTask200ResponseHeaders{
		ETag: etag(&task), IdempotencyReplayed: replayedIf(replayed),
	}}, err
}

// PostponeTask moves one occurrence of a task, once per key.
func (s *Server) PostponeTask(ctx context.Context, req api.PostponeTaskRequestObject) (api.PostponeTaskResponseObject, error) {
	task, replayed, err := writeOnce(ctx, s, req.Params.IdempotencyKey, func(tx *tasks.Tx) (api.Task, error) {
		return tx.PostponeTask(req.ID, ifMatch(req.Params.IfMatch), req.Body)
	})
	return api.PostponeTask200JSONResponse{Body: task, Headers: api.PostponeTask200ResponseHeaders{
		ETag: etag(&task), IdempotencyReplayed: replayedIf(replayed),
	}}, err
}
