package tasks

import (
	"time"

	"github.com/taskwell/taskwell/store"
)

// Item is a task as the actor's calendar apps see it.
type Item = store.CalendarEntry

// positionAge is how long the position of a feed without news stays the same.
const positionAge = 7 * 24 * time.Hour

// Items lists a list's items.
func (r *Reader) Items(list *List, p store.Paging) (store.Page[Item], error) {
	return r.db.CalendarEntries(r.ctx, list.Calendar, p)
}

// ItemsNamed returns those of some items that a list has.
func (r *Reader) ItemsNamed(list *List, names ...string) ([]Item, error) {
	return r.db.CalendarEntriesBy(r.ctx, list.Calendar, store.CalendarName, names...)
}

// ItemsOf returns those of some tasks that are in a list.
func (r *Reader) ItemsOf(list *List, taskIDs ...int64) ([]Item, error) {
	return r.db.CalendarEntriesByID(r.ctx, list.Calendar, taskIDs...)
}

// FeedEnd is the position behind all that the actor's feed holds now. Apps take
// any change in it for news, so it does not follow the clock closely.
func (r *Reader) FeedEnd() (store.FeedPosition, error) {
	end, err := r.db.FeedStart(r.ctx, r.actor.ID, store.TimeOf(r.service.Now().Truncate(positionAge)))
	end.Snapshot = ""
	return end, err
}

// FeedGoesOnFrom says whether the actor's feed still has all that followed a position.
func (r *Reader) FeedGoesOnFrom(p store.FeedPosition) (bool, error) {
	now := store.TimeOf(r.service.Now())
	rewound, err := r.db.FeedRewound(r.ctx, r.actor.ID, p, now)
	return !rewound && now <= p.Since.Add(store.FeedRetention), err
}

// ListChanges returns up to limit of the feed's entries between two that may concern a list.
func (r *Reader) ListChanges(list *List, after, until int64, limit int) ([]store.CalendarChange, error) {
	return r.db.CalendarChanges(r.ctx, list.Calendar, after, until, limit)
}
