package server

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// maxBatchChanges bounds how long a batch that moves whole trees can hold up other writes.
const maxBatchChanges = 2 * maxTreeSize

var errBatchTooLarge = problem.New(problem.LimitReached,
	fmt.Sprintf("With their subtasks, the operations before it changed over %d tasks. Split the batch.", maxBatchChanges))

// BatchTasks runs creates, updates and deletes in order, as one transaction.
func (s *Server) BatchTasks(ctx context.Context, req api.BatchTasksRequestObject) (api.BatchTasksResponseObject, error) {
	c, operations := callOf(ctx), req.Body.Operations
	for i := range operations {
		if err := checkOperation(&operations[i]); err != nil {
			return nil, inOperation(i, "", err)
		}
	}
	results, replayed, err := writeOnce(s, c, &req.Params.IdempotencyKey, func(tx *store.Tx) ([]api.BatchResult, error) {
		results := make([]api.BatchResult, len(operations))
		for i := range operations {
			if tx.TasksChanged() > maxBatchChanges {
				return nil, inOperation(i, "", errBatchTooLarge)
			}
			var err error
			if results[i], err = runOperation(c, tx, &operations[i]); err != nil {
				return nil, inOperation(i, ".task", err)
			}
		}
		return results, nil
	})
	reply := api.BatchTasks200JSONResponse{Body: api.BatchResults{Results: results}}
	if replayed {
		reply.Headers.IdempotencyReplayed = new(replayedHeader)
	}
	return reply, err
}

// checkOperation enforces which fields go with which op.
func checkOperation(o *api.BatchOperation) error {
	required := func(field string) error { return problem.Field(problem.MissingField, field, "is required") }
	creates, deletes := o.Op == api.BatchOpCreate, o.Op == api.BatchOpDelete
	switch {
	case creates && o.ID != nil:
		return problem.Invalid("id", "cannot be chosen for a new task")
	case !creates && o.ID == nil:
		return required("id")
	case deletes && o.Task != nil:
		return problem.Invalid("task", "cannot be sent with a delete")
	case !deletes && o.Task == nil:
		return required("task")
	case creates && o.Task.Title == nil:
		return required("task.title")
	}
	return nil
}

func runOperation(c *call, tx *store.Tx, o *api.BatchOperation) (api.BatchResult, error) {
	expected := precondition{version: o.Version}
	var task api.Task
	var err error
	switch o.Op {
	case api.BatchOpDelete:
		return api.BatchResult{Op: o.Op, ID: *o.ID}, trashTask(c, tx, *o.ID, expected)
	case api.BatchOpCreate:
		task, err = createTask(c, tx, o.Task)
	case api.BatchOpUpdate:
		task, err = updateTask(c, tx, *o.ID, expected, o.Task)
	}
	return api.BatchResult{Op: o.Op, ID: task.ID, Task: &task}, err
}

// inOperation makes a refusal say which operation it is about, and where in it its fields are.
func inOperation(index int, fieldsIn string, err error) error {
	p, ok := errors.AsType[*problem.Error](err)
	if !ok {
		return err
	}
	operation := fmt.Sprintf("operations[%d]", index)
	details := slices.Clone(p.Details)
	for i := range details {
		details[i].Field = operation + fieldsIn + "." + details[i].Field
	}
	if len(details) == 0 {
		details = []problem.Detail{{Field: operation, Message: p.Message}}
	}
	return &problem.Error{Code: p.Code, Message: operation + " failed, and nothing was changed: " + p.Message, Details: details}
}
