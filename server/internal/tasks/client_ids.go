package tasks

import (
	"errors"
	"fmt"

	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// clientIDOf is the clientId that a body asks for. One that carries id is a
// fetched object, whose clientId belongs to the original.
func clientIDOf(clientID *string, id *int) *string {
	if id != nil {
		return nil
	}
	return clientID
}

func keepClientID(stored, asked *string) error {
	if asked != nil && *asked != fields.ValueOf(stored) {
		return problem.Invalid("clientId", "is chosen at creation and cannot be changed")
	}
	return nil
}

// ifClientIDTaken explains why an object could not be inserted.
func ifClientIDTaken(err error, kind store.Kind) error {
	if !errors.Is(err, store.ErrDuplicate) {
		return err
	}
	advice := "find it with ?clientId="
	if kind == store.KindTask {
		advice += ", in the trash too"
	}
	return problem.Field(problem.ClientIDTaken, "clientId", fmt.Sprintf("is that of a %s which you have created before; %s", kind, advice))
}

func (a Actor) createdAs(clientID string) store.CreatedAs {
	return store.CreatedAs{CreatorID: a.ID, ClientID: clientID}
}

// pageByClientID is a list narrowed to the one object that the actor created with
// a clientId, if find has it.
func pageByClientID[T any](r *Reader, kind store.Kind, clientID string, p store.Paging, find func(id int64) (*T, error)) (store.Page[T], error) {
	var object *T
	id, err := r.db.IDOf(r.ctx, kind, r.actor.createdAs(clientID))
	if err == nil {
		object, err = find(id)
	}
	switch {
	case err != nil:
		return store.Page[T]{}, refusal.IfMissing(err, nil)
	case p.Offset > 0:
		return store.Page[T]{Total: 1}, nil
	}
	return store.Page[T]{Items: []T{*object}, Total: 1}, nil
}
