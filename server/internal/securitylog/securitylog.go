// Package securitylog records what happens to accounts and to the ways into them.
//
// Who did it, and from where, comes with the context, so that no rule has to pass it along.
package securitylog

import (
	"context"
	"strconv"
	"time"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/taskwell/taskwell/store"
)

const (
	// NoUser stands for the account of an event that concerns none, or one that does not exist.
	NoUser = 0

	// MaxPerSeries bounds the entries with one account, type and kind of actor. So
	// nobody can grow the log without end, or push out entries of another series.
	MaxPerSeries = 500
	// repeatWindow is how long an unproved event is counted towards an earlier one like it.
	repeatWindow = time.Hour
)

// The kinds of actor.
const (
	byUser      = "user"
	byAdmin     = "admin"
	byOperator  = "operator"
	byAnonymous = "anonymous"
)

// Details say more about an event. They must hold no secret, and no text that a stranger chose.
type Details map[string]string

// About is the details of an event that names one of the account's things.
func About(id int64) Details { return Details{"id": strconv.FormatInt(id, 10)} }

// Origin is the request that causes an event.
type Origin struct {
	// CallerID is 0 unless they are signed in.
	CallerID                       int64
	Admin                          bool
	Address, DeviceName, RequestID string
}

// OriginKey is the key under which a request's context has its Origin. A context
// without one is that of an operator's command.
type OriginKey struct{}

// Record logs an event of a user's account, in the write that makes the change. details may be nil.
func Record(ctx context.Context, tx *store.Tx, userID int64, what Type, details Details) error {
	encoded, err := json.Marshal(details, json.Deterministic(true), jsontext.AllowInvalidUTF8(true))
	if err != nil {
		return err
	}
	event := &store.SecurityEvent{UserID: unlessZero(userID), Type: string(what), Actor: byOperator, Details: string(encoded)}
	if from, ok := ctx.Value(OriginKey{}).(Origin); ok {
		event.Actor, event.ActorID = from.actor(userID, what)
		event.IP, event.DeviceName, event.RequestID = unlessZero(from.Address), unlessZero(from.DeviceName), unlessZero(from.RequestID)
	}
	if what.unproved() {
		if repeated, err := tx.RepeatSecurityEvent(ctx, event, tx.Now.Add(-repeatWindow)); repeated || err != nil {
			return err
		}
	}
	return tx.InsertSecurityEvent(ctx, event, MaxPerSeries)
}

// RecordDeletion logs the end of an account. Its own events go with it, so this one has its id
// as a detail, and keeps nothing else of someone who deleted themselves.
func RecordDeletion(ctx context.Context, tx *store.Tx, userID int64) error {
	if from, ok := ctx.Value(OriginKey{}).(Origin); ok && from.CallerID == userID {
		ctx = context.WithValue(ctx, OriginKey{}, Origin{})
	}
	return Record(ctx, tx, NoUser, AccountDeleted, Details{"userId": strconv.FormatInt(userID, 10)})
}

// actor takes whoever is not signed in, but has proved that the account is theirs, for its user.
func (from Origin) actor(userID int64, what Type) (kind string, id *int64) {
	switch {
	case from.Admin && from.CallerID != userID:
		return byAdmin, &from.CallerID
	case from.CallerID != 0 && from.CallerID == userID, !what.unproved():
		return byUser, unlessZero(userID)
	}
	return byAnonymous, nil
}

func unlessZero[T comparable](value T) *T {
	var zero T
	if value == zero {
		return nil
	}
	return &value
}
