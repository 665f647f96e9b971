package tasks

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/oapi-codegen/nullable"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// maxBatchChanges bounds how long a batch that moves whole trees can hold up other writes.
const maxBatchChanges = 2 * maxTreeSize

var errBatchTooLarge = problem.New(problem.LimitReached,
	fmt.Sprintf("With their subtasks, the operations before it changed over %d tasks. Split the batch.", maxBatchChanges))

// Batch holds operations that each have the fields of their kind.
type Batch struct{ operations []api.BatchOperation }

// NewBatch enforces what the contract cannot state of a batch.
func NewBatch(operations []api.BatchOperation) (Batch, error) {
	for i := range operations {
		if err := checkOperation(&operations[i]); err != nil {
			return Batch{}, inOperation(i, "", err)
		}
	}
	return Batch{operations}, nil
}

// RunBatch runs creates, updates and deletes in order.
func (tx *Tx) RunBatch(batch Batch) ([]api.BatchResult, error) {
	operations := batch.operations
	results := make([]api.BatchResult, len(operations))
	for i := range operations {
		if tx.db.TasksChanged()+tx.subtasksCopied > maxBatchChanges {
			return nil, inOperation(i, "", errBatchTooLarge)
		}
		operation, err := tx.withIDs(operations[i])
		if err != nil {
			return nil, inOperation(i, "", err)
		}
		if results[i], err = tx.runOperation(&operation); err != nil {
			return nil, inOperation(i, ".task", err)
		}
	}
	return results, nil
}

// checkOperation enforces which fields go with which op.
func checkOperation(o *api.BatchOperation) error {
	required := func(field string) error { return problem.Field(problem.MissingField, field, "is required") }
	creates, deletes := o.Op == api.BatchOpCreate, o.Op == api.BatchOpDelete
	switch {
	case creates && o.ID != nil:
		return problem.Invalid("id", "cannot be chosen for a new task")
	case !creates && o.ID == nil && o.ClientID == nil:
		return required("id")
	case o.ID != nil && o.ClientID != nil:
		return problem.Invalid("clientId", "cannot be combined with id")
	case deletes && o.Task != nil:
		return problem.Invalid("task", "cannot be sent with a delete")
	case deletes && o.ParentClientID != nil:
		return problem.Invalid("parentClientId", "cannot be sent with a delete")
	case deletes, o.Task == nil && !creates && o.ParentClientID != nil:
	case o.Task == nil:
		return required("task")
	case creates && o.Task.Title == nil:
		return required("task.title")
	case o.ParentClientID != nil && fields.PointerTo(o.Task.ParentID) != nil:
		return problem.Invalid("parentClientId", "cannot be combined with task.parentId")
	case o.ClientID != nil && keepClientID(o.ClientID, clientIDOf(o.Task.ClientID, o.Task.ID)) != nil:
		return problem.Invalid("task.clientId", "must be the same as clientId")
	}
	return nil
}

// withIDs returns an operation that names tasks by id alone.
func (tx *Tx) withIDs(o api.BatchOperation) (api.BatchOperation, error) {
	idOf := func(field, clientID string) (int64, error) {
		id, err := tx.db.IDOf(tx.ctx, store.KindTask, tx.actor.createdAs(clientID))
		return id, refusal.IfMissing(err, problem.Field(problem.NotFound, field, "is not that of a task which you created"))
	}
	o.Task = new(fields.ValueOf(o.Task)) // a copy, since the transaction may run again
	if o.ClientID != nil && o.Op != api.BatchOpCreate {
		id, err := idOf("clientId", *o.ClientID)
		if err != nil {
			return o, err
		}
		o.ID = &id
	}
	if o.ParentClientID == nil {
		return o, nil
	}
	parentID, err := idOf("parentClientId", *o.ParentClientID)
	o.Task.ParentID = nullable.NewNullableWithValue(parentID)
	return o, err
}

func (tx *Tx) runOperation(o *api.BatchOperation) (api.BatchResult, error) {
	expected := AtVersion(o.Version)
	var task api.Task
	var err error
	switch o.Op {
	case api.BatchOpDelete:
		return api.BatchResult{Op: o.Op, ID: *o.ID}, tx.TrashTask(*o.ID, expected)
	case api.BatchOpCreate:
		task, err = tx.createTask(o.Task, cmp.Or(o.ClientID, clientIDOf(o.Task.ClientID, o.Task.ID)))
	case api.BatchOpUpdate:
		task, err = tx.UpdateTask(*o.ID, expected, o.Task)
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
