package server

import (
	"context"
	"fmt"
	"runtime"
	"time"

	"golang.org/x/sync/singleflight"

	"github.com/taskwell/taskwell/store"
)

// slotPatience is how long a read waits for its turn, so that heartbeats go on while SQL hangs.
const slotPatience = 5 * time.Second

// feedReads reads feeds for event streams. They take turns, which leaves half of
// the connections to requests, and those that wait at the same place share one read.
type feedReads struct {
	store   *store.Store
	now     func() store.Time
	closing context.Context
	slots   chan struct{}
	waiting singleflight.Group
}

func newFeedReads(closing context.Context, db *store.Store, now func() store.Time) *feedReads {
	slots := max(1, db.Pool().Stats().MaxOpenConnections/2)
	return &feedReads{store: db, now: now, closing: closing, slots: make(chan struct{}, slots)}
}

// next returns the page that follows a position, as of some time after the call. The caller must not change it.
func (r *feedReads) next(userID int64, from store.FeedPosition) (store.FeedPage, error) {
	place := placeInFeed(userID, from)
	page, err, _ := r.waiting.Do(place, func() (any, error) {
		runtime.Gosched() // lets the other streams that the same write has woken join in
		select {
		case r.slots <- struct{}{}:
			defer func() { <-r.slots }()
		case <-time.After(slotPatience):
			return store.FeedPage{}, store.ErrUnavailable
		case <-r.closing.Done():
			return store.FeedPage{}, store.ErrUnavailable
		}
		r.waiting.Forget(place) // a read that has begun may miss what woke a latecomer
		return r.store.Feed(r.closing, userID, from, streamPageSize, r.now())
	})
	return page.(store.FeedPage), err
}

// placeInFeed is equal for positions that the same page follows.
func placeInFeed(userID int64, p store.FeedPosition) string {
	if p.Snapshot != "" {
		// The address keeps streams apart that are within a kind.
		return fmt.Sprintf("%d %v %p", userID, p, p.After)
	}
	p.Since = 0 // the read works it out anew
	return fmt.Sprint(userID, p)
}
