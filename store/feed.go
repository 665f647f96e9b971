package store

import (
	"context"
	"database/sql"
	"slices"
	"time"
)

// FeedRetention is how long a FeedPosition stays usable.
const FeedRetention = 30 * 24 * time.Hour

// maxPageText keeps a page of long descriptions to a size that a phone can take.
const maxPageText = 1 << 20

// FeedPosition is how far a client has read its feed. Clients hold it inside
// cursors, so its JSON form must stay readable.
//
// A feed starts with a snapshot of the user's objects, kind by kind.
// It goes on with the entries written since the snapshot began, which make up
// for whatever changed while it was being read.
type FeedPosition struct {
	// Kinds are those that the client reads.
	Kinds KindSet `json:"k,omitempty"`
	// Snapshot is the kind that is being listed, and empty after the snapshot.
	Snapshot Kind      `json:"s,omitempty"`
	After    *Position `json:"a,omitempty"`
	// Entry is the id of the last entry that the client needs no more.
	Entry int64 `json:"e"`
	// Since is about the time of the oldest entry that it may still need.
	Since Time `json:"t"`
	// Seen is the newest entry whose outcome the client may hold. That can lie
	// beyond Entry, because objects are read as they are now.
	Seen EntryMark `json:"m,omitzero"`
}

// EntryMark names an entry for good. Its id alone would not: a database that is
// restored from a backup gives the later ids out again.
type EntryMark struct {
	ID int64 `json:"i"`
	At Time  `json:"t"`
}

// Change is an object as it is now.
type Change struct {
	Kind Kind
	ID   int64
	// Object points to the model of its kind, and is nil when the user no longer has it.
	Object any
	// Project, Task and Comment repeat an Object of their type.
	Project *ProjectView
	Task    *Task
	Comment *Comment
	// Position is where the feed goes on after this change.
	Position FeedPosition
}

func (c *Change) attach(object feedObject) {
	c.Object = object
	c.Project, _ = object.(*ProjectView)
	c.Task, _ = object.(*Task)
	c.Comment, _ = object.(*Comment)
}

// FeedPage is a stretch of a feed.
type FeedPage struct {
	Changes []Change
	Next    FeedPosition
	HasMore bool
}

// FeedStart is the position of a client that has nothing yet.
func (q *Queries) FeedStart(ctx context.Context, userID int64, now Time) (FeedPosition, error) {
	newest, err := q.newestEntry(ctx, userID)
	return FeedPosition{Snapshot: feedKinds[0].kind, Entry: newest.ID, Since: now, Seen: newest}, err
}

// FeedRewound says whether a client has seen changes that this database lacks,
// as it may have after a restore. It cannot tell once their entries are old
// enough to have been swept.
func (q *Queries) FeedRewound(ctx context.Context, userID int64, p FeedPosition, now Time) (bool, error) {
	if p.Seen.ID == 0 || now > p.Seen.At.Add(FeedRetention) {
		return false, nil
	}
	found, err := q.queryInts(ctx, "SELECT id FROM changes WHERE id = ? AND user_id = ? AND created_at = ?", p.Seen.ID, userID, p.Seen.At)
	return len(found) == 0, err
}

// newestEntry is zero for a user who has no entries.
func (q *Queries) newestEntry(ctx context.Context, userID int64) (newest EntryMark, err error) {
	query := "SELECT id, created_at FROM changes " + q.useIndex("changes_by_user") + " WHERE user_id = ? ORDER BY id DESC LIMIT 1"
	err = q.eachRow(ctx, query, []any{userID}, func(rows *sql.Rows) error { return rows.Scan(&newest.ID, &newest.At) })
	return newest, err
}

// Feed returns up to limit changes that follow a position.
func (q *Queries) Feed(ctx context.Context, userID int64, from FeedPosition, limit int, now Time) (FeedPage, error) {
	page := FeedPage{Next: from}
	var err error
	for err == nil && page.Next.Snapshot != "" && !page.HasMore {
		err = q.readSnapshot(ctx, userID, &page, limit)
	}
	if err == nil && !page.HasMore {
		err = q.readEntries(ctx, userID, &page, limit, now)
	}
	if err != nil || (page.Next.Entry == from.Entry && from.Snapshot == "") {
		return page, err
	}

	page.cutAt(maxPageText)

	// Read after the objects, so that it covers all that they show.
	page.Next.Seen, err = q.newestEntry(ctx, userID)
	for i := range page.Changes {
		page.Changes[i].Position.Seen = page.Next.Seen
	}
	return page, err
}

// cutAt ends the page early once it holds so many bytes of free text.
func (p *FeedPage) cutAt(budget int) {
	for i, c := range p.Changes {
		if budget <= 0 {
			p.Changes, p.Next, p.HasMore = p.Changes[:i], p.Changes[i-1].Position, true
			return
		}
		if object, ok := c.Object.(feedObject); ok {
			budget -= object.textSize()
		}
	}
}

// readSnapshot fills the page with objects of the kind that is being listed,
// and moves on to the next kind when there are no more.
func (q *Queries) readSnapshot(ctx context.Context, userID int64, page *FeedPage, limit int) error {
	index := indexOfKind(page.Next.Snapshot)
	if index < 0 {
		// A newer release has listed all that this one knows.
		page.Next.Snapshot, page.Next.After = "", nil
		return nil
	}
	room := limit - len(page.Changes)
	var objects []feedObject
	if page.Next.Kinds.has(page.Next.Snapshot) {
		var err error
		if objects, err = feedKinds[index].list(q, ctx, userID, Paging{Limit: room, After: page.Next.After}); err != nil {
			return err
		}
	}

	page.HasMore = len(objects) > room
	for _, object := range objects[:min(room, len(objects))] {
		page.Next.After = new(object.feedPosition())
		c := Change{Kind: page.Next.Snapshot, ID: page.Next.After.ID, Position: page.Next}
		c.attach(object)
		page.Changes = append(page.Changes, c)
	}
	if !page.HasMore {
		page.Next.Snapshot, page.Next.After = "", nil
		if index+1 < len(feedKinds) {
			page.Next.Snapshot = feedKinds[index+1].kind
		}
	}
	return nil
}

// readEntries fills the page from the user's entries. Entries carry no data:
// each object is read as it is now, so a change never reveals what the user has
// lost, and the last entry for an object always gives its final state.
func (q *Queries) readEntries(ctx context.Context, userID int64, page *FeedPage, limit int, now Time) error {
	room := limit - len(page.Changes)
	kinds := page.Next.Kinds
	ofUser := sqlf("changes "+q.useIndex("changes_by_user")+" WHERE user_id = ?", userID)
	// The newest entry comes whatever its kind, so that the position moves past those of other kinds.
	wanted := anyOf(isIn("kind", kinds.names()), ofUser.within("id = (SELECT MAX(id) FROM ", ")"))
	query := join(" ", allOf(ofUser, sqlf("id > ?", page.Next.Entry), wanted).
		within("SELECT id, kind, object_id, created_at FROM ", " ORDER BY id"), q.limit(room+1, 0))
	var entries []Change
	err := q.eachRow(ctx, query.sql, query.args, func(rows *sql.Rows) error {
		c := Change{Position: FeedPosition{Kinds: kinds}}
		err := rows.Scan(&c.Position.Entry, &c.Kind, &c.ID, &c.Position.Since)
		entries = append(entries, c)
		return err
	})
	if err != nil {
		return err
	}

	// A position is as old as the first entry that follows it.
	page.Next.Since = now
	for i := len(entries) - 1; i >= 0; i-- {
		entries[i].Position.Since, page.Next.Since = page.Next.Since, entries[i].Position.Since
	}
	if page.HasMore = len(entries) > room && kinds.has(entries[room].Kind); page.HasMore {
		entries = entries[:room]
	}
	if len(entries) == 0 {
		return nil
	}
	page.Next = entries[len(entries)-1].Position

	changes := lastOfEach(slices.DeleteFunc(entries, func(c Change) bool { return !kinds.has(c.Kind) || indexOfKind(c.Kind) < 0 }))
	page.Changes = append(page.Changes, changes...)
	return q.loadObjects(ctx, userID, page.Changes[len(page.Changes)-len(changes):])
}

type objectKey struct {
	kind Kind
	id   int64
}

func lastOfEach(entries []Change) []Change {
	last := make(map[objectKey]int, len(entries))
	for i, c := range entries {
		last[objectKey{c.Kind, c.ID}] = i
	}
	kept := make([]Change, 0, len(last))
	for i, c := range entries {
		if last[objectKey{c.Kind, c.ID}] == i {
			kept = append(kept, c)
		}
	}
	return kept
}

// loadObjects attaches to each change its object, if the user has it.
func (q *Queries) loadObjects(ctx context.Context, userID int64, changes []Change) error {
	ids := map[Kind][]int64{}
	byKey := make(map[objectKey]*Change, len(changes))
	for i := range changes {
		c := &changes[i]
		ids[c.Kind] = append(ids[c.Kind], c.ID)
		byKey[objectKey{c.Kind, c.ID}] = c
	}
	for kind, wanted := range ids {
		objects, err := feedKinds[indexOfKind(kind)].load(q, ctx, userID, wanted)
		if err != nil {
			return err
		}
		for _, object := range objects {
			byKey[objectKey{kind, object.feedPosition().ID}].attach(object)
		}
	}
	return nil
}
