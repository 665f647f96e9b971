package store

import (
	"context"
	"database/sql"
	"errors"
	"math/rand/v2"
	"slices"
	"time"
)

const maxAttempts = 20

// Tx is one write. What it changes, and the feed entries, mail and webhook
// deliveries that follow from that, commit together or not at all.
//
// Locks make writes take turns where they could clash: a project's row guards
// its members and tasks, and a user's row guards their account, personal tasks
// and feed. Projects are locked before users, and users in order of id, as far
// as they are known in advance. The rare deadlock that remains is retried.
type Tx struct {
	Queries
	// Now is the time of everything that this write records.
	Now Time
	// ActorID is the user on whose behalf it is made, and 0 for the server or an operator.
	ActorID int64

	observer Observer
	// lockedUsers holds each user's active webhooks as of the lock.
	lockedUsers map[int64][]subscription
	// lockedPeople holds what feeds show of the accounts that LockUser returned.
	lockedPeople        map[int64]Person
	teams               map[int64]*Team
	unwrittenEntries    []feedEntry
	unwrittenActivities []Activity
	beforeCommit        []func() error
	tasksChanged        int
	effects             Effects
}

// Effects is what others may need to hear of once a write has committed.
type Effects struct {
	// Feeds are the users whose change feed grew.
	Feeds []int64
	// Access are the users whose account or credentials changed.
	Access []int64
	// Outbox says that there is something new to deliver.
	Outbox bool
	// LooseBlobs says that there may be bytes which no attachment has any more.
	LooseBlobs bool
}

// Observer connects the store to what lies above it.
type Observer interface {
	// WebhookPayload encodes and seals an event. It runs inside the write.
	WebhookPayload(Event) ([]byte, error)
	// Committed runs after the commit and before Write returns.
	Committed(context.Context, Effects)
}

type noObserver struct{}

func (noObserver) WebhookPayload(Event) ([]byte, error) {
	return nil, errors.New("store: a webhook event needs an Observer")
}
func (noObserver) Committed(context.Context, Effects) {}

// Observe sets the observer. Call it before the first Write.
func (s *Store) Observe(observer Observer) { s.observer = observer }

// Write runs fn in a transaction, which commits unless fn fails. It may be undone
// and run again, as after a deadlock, so it must have no effect outside tx.
func (s *Store) Write(ctx context.Context, fn func(tx *Tx) error) error {
	for attempt := 1; ; attempt++ {
		var tx *Tx
		err := s.engine.transact(ctx, func(conn connection) error {
			tx = &Tx{
				Queries:     Queries{engine: s.engine, gorm: s.gorm, conn: conn, sizes: s.sizes},
				Now:         TimeOf(s.now()),
				observer:    s.observer,
				lockedUsers: map[int64][]subscription{},
			}
			if err := fn(tx); err != nil {
				return err
			}
			for _, step := range tx.beforeCommit {
				if err := step(); err != nil {
					return err
				}
			}
			if err := tx.writeActivities(ctx); err != nil {
				return err
			}
			return tx.writeFeedEntries(ctx)
		})
		switch {
		case err == nil:
			tx.effects.Access = distinct(tx.effects.Access)
			s.observer.Committed(ctx, tx.effects)
			return nil
		case !errors.Is(err, errDeadlock):
			return err
		case attempt == maxAttempts:
			return markAs(ErrUnavailable, err)
		}
		time.Sleep(rand.N(time.Duration(attempt) * 5 * time.Millisecond))
	}
}

// BeforeCommit adds a step that runs once the write's function has succeeded. It can still fail the write.
func (tx *Tx) BeforeCommit(step func() error) { tx.beforeCommit = append(tx.beforeCommit, step) }

// LockUsers waits until no other write holds these users, and holds them until
// the commit. Users that do not exist are passed over.
func (tx *Tx) LockUsers(ctx context.Context, ids ...int64) error {
	var wanted []int64
	for _, id := range ids {
		if _, held := tx.lockedUsers[id]; !held {
			tx.lockedUsers[id] = nil
			wanted = append(wanted, id)
		}
	}
	if len(wanted) == 0 {
		return nil
	}
	// Most writes need these users' webhooks too, and a round trip costs more than the join.
	query := isIn("users.id", wanted).within(
		"SELECT users.id, webhooks.id, COALESCE(events, '[]') FROM users "+tx.engine.byID+
			" LEFT JOIN webhooks "+tx.useIndex("webhooks_by_user")+" ON user_id = users.id AND active = 1 WHERE ",
		" ORDER BY users.id"+tx.forUpdate())
	return tx.eachRow(ctx, query.sql, query.args, func(rows *sql.Rows) error {
		var userID int64
		var hook subscription
		err := rows.Scan(&userID, &hook.webhookID, &hook.events)
		if hook.webhookID != nil {
			tx.lockedUsers[userID] = append(tx.lockedUsers[userID], hook)
		}
		return err
	})
}

// lockProjectRows locks projects, and not yet their members.
func (tx *Tx) lockProjectRows(ctx context.Context, ids ...int64) error {
	query := isIn("id", ids).within("SELECT id FROM projects "+tx.engine.byID+" WHERE ", " ORDER BY id"+tx.forUpdate())
	_, err := tx.queryInts(ctx, query.sql, query.args...)
	return err
}

// lockInOrder locks the ids that a query finds, the lowest first.
func (tx *Tx) lockInOrder(ctx context.Context, query fragment, lock func(context.Context, ...int64) error) error {
	ids, err := tx.queryInts(ctx, query.sql, query.args...)
	for some := range slices.Chunk(distinct(ids), chunkSize) {
		if err == nil {
			err = lock(ctx, some...)
		}
	}
	return err
}

// actor is ActorID as a column has it.
func (tx *Tx) actor() *int64 {
	if tx.ActorID == 0 {
		return nil
	}
	return new(tx.ActorID)
}

// forUpdate ends a query that locks the rows it finds.
func (tx *Tx) forUpdate() string {
	if tx.engine.rowLocks {
		return " FOR UPDATE"
	}
	return ""
}

func (tx *Tx) exec(ctx context.Context, query string, args ...any) (sql.Result, error) {
	result, err := tx.conn.ExecContext(context.WithoutCancel(ctx), query, args...)
	return result, tx.engine.classify(err)
}

// accessChanged notes that what is cached about the user's credentials is out of date.
func (tx *Tx) accessChanged(userID int64) {
	tx.effects.Access = append(tx.effects.Access, userID)
}

// distinct sorts ids in place and drops repeats.
func distinct(ids []int64) []int64 {
	slices.Sort(ids)
	return slices.Compact(ids)
}
