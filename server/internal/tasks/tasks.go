// Package tasks owns what may happen to tasks, projects and all that hangs on
// them. Every way in ends here. It takes an actor and input that is checked
// against the contract's schemas, and knows nothing of HTTP: a refusal is a
// problem.Error.
package tasks

import (
	"context"
	"time"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/accounts"
	"github.com/taskwell/taskwell/server/internal/blobs"
	"github.com/taskwell/taskwell/server/internal/schema"
	"github.com/taskwell/taskwell/server/outbox"
	"github.com/taskwell/taskwell/server/policy"
	"github.com/taskwell/taskwell/server/vault"
	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/cache"
)

// Service is safe for concurrent use.
type Service struct {
	Accounts *accounts.Service
	Store    *store.Store
	Cache    cache.Cache
	Vault    *vault.Vault
	Courier  *outbox.Courier
	Blobs    *blobs.Service
	Now      func() time.Time

	// server.Config explains these.
	PublicURL            string
	MailAllNotifications bool
	ActivityRetention    time.Duration
}

// Actor is on whose behalf something is read or written. Its zero value is an anonymous visitor.
type Actor struct {
	policy.Caller
	TimeZone string

	assignsOnlyToPeople bool
}

// Assistant is a model that acts for the actor. What it reads can mislead it, so it
// has none of an admin's reach, and cannot hand a task to a stranger.
func (a Actor) Assistant() Actor {
	a.Admin, a.assignsOnlyToPeople = false, true
	return a
}

// Reader reads what an actor may see. It lasts for one request.
type Reader struct {
	service *Service
	ctx     context.Context
	actor   Actor
	db      *store.Store
}

// Read starts reading for an actor.
func (s *Service) Read(ctx context.Context, actor Actor) *Reader {
	return &Reader{service: s, ctx: ctx, actor: actor, db: s.Store}
}

// Tx is one transaction of one actor. Its methods enforce the rules, and after
// one has failed the whole transaction must.
type Tx struct {
	service *Service
	ctx     context.Context
	actor   Actor
	db      *store.Tx

	subtasksCopied int
	// places is set once the transaction imports a task.
	places  *knownPlaces
	notices []notice
	silent  bool
	// completedAt is set if an app has said when it completed the task that it sends.
	completedAt *store.Time
}

// Write runs fn in a transaction. As in store.Write, fn may run again.
func (s *Service) Write(ctx context.Context, actor Actor, fn func(*Tx) error) error {
	return s.Store.Write(ctx, func(db *store.Tx) error { return fn(s.Within(ctx, actor, db)) })
}

// Within applies the rules inside a transaction that has other work to commit too.
func (s *Service) Within(ctx context.Context, actor Actor, db *store.Tx) *Tx {
	db.ActorID = actor.ID
	return &Tx{service: s, ctx: ctx, actor: actor, db: db}
}

// ParseTask checks a new task from a way in that the pipeline does not validate.
func ParseTask(object []byte) (*api.TaskInput, error) {
	return schema.Decode[api.TaskInput]("TaskInput", object)
}

// ParsePatch is ParseTask for a change.
func ParsePatch(object []byte) (*api.TaskPatch, error) {
	return schema.Decode[api.TaskPatch]("TaskPatch", object)
}
