package caldav

import (
	"bytes"
	"errors"
	"fmt"
	"net/http"
	"time"

	"github.com/taskwell/taskwell/server/format"
	"github.com/taskwell/taskwell/server/internal/ical"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

var (
	errReadOnlyList = problem.New(problem.Forbidden, "You may read this list but not add to it.")
	errMovedAway    = &condition{http.StatusConflict, tag(cal("no-uid-conflict"), ""), "This task has left the list. Sync to see where it is."}
	errMayNotMove   = errors.New("the rules refuse to move the task")
)

// upload is one PUT on its way in.
type upload struct {
	*request
	list *tasks.List
	body []byte
	// sent is the body, with its floating times read in zone.
	sent *ical.Item
	zone *time.Location
	// copies is set once a move has been refused.
	copies bool

	status int
	// etag is set only if the stored text is the body, or the app would keep a text that we do not have.
	etag string
}

func (r *request) put() (err error) {
	if r.target.kind != isItem {
		return errNoItemAddress
	}
	u := &upload{request: r}
	if u.list, err = r.findList(); err != nil {
		return err
	}
	err = r.WithBody(func(body []byte) error {
		u.body = body
		return u.readIn(r.actor.TimeZone)
	})
	if err != nil {
		return err
	}
	// A refusal ends its transaction, so the copy needs another.
	if err = r.write(u.store); errors.Is(err, errMayNotMove) {
		u.copies = true
		err = r.write(u.store)
	}
	if err == nil && u.etag != "" {
		r.Writer().Header().Set("ETag", u.etag)
	}
	return r.answer(u.status, err)
}

func (u *upload) readIn(zoneName string) (err error) {
	if u.sent != nil && u.zone.String() == zoneName {
		return nil
	}
	if u.zone, err = format.Zone(zoneName); err != nil {
		return err
	}
	switch u.sent, err = ical.Unmarshal(u.body, u.zone); {
	case errors.Is(err, ical.ErrNoTodo):
		return &condition{http.StatusForbidden, tag(cal("supported-calendar-component"), ""), "A list holds tasks: " + err.Error() + "."}
	case err != nil:
		return &condition{http.StatusBadRequest, tag(cal("valid-calendar-data"), ""), fmt.Sprintf("The task cannot be read: %s.", err)}
	case !isKey(u.sent.UID) || !isKey(u.sent.ParentUID):
		return errBadKey
	}
	return nil
}

func (u *upload) store(tx *tasks.Tx) error {
	u.status, u.etag = http.StatusCreated, ""
	present, err := u.lockItem(tx, u.list)
	switch {
	case err != nil:
		return err
	case present == nil:
		return u.add(tx)
	case u.followsParent(present) && u.Request.Header.Get("If-Match") == "":
		return u.update(tx, present)
	}
	if err := u.checkPreconditions(present); err != nil {
		return err
	}
	if present.Item.UID != u.sent.UID {
		return u.uidConflict(u.list, present)
	}
	u.status = http.StatusNoContent
	if u.list.MayWrite(&present.Task) && bytes.Equal(u.body, ical.Marshal(ical.TodoOf(present))) {
		u.etag = etagOf(present)
		return nil
	}
	return u.update(tx, present)
}

// followsParent knows a subtask that came to the list with its parent, and that the app now sends as new.
func (u *upload) followsParent(item *tasks.Item) bool {
	return item.Item.Carried && item.Item.UID == u.sent.UID
}

// add stores the task under a name that is free.
func (u *upload) add(tx *tasks.Tx) error {
	if !u.list.MayAdd() {
		return errReadOnlyList
	}
	if err := u.checkPreconditions(nil); err != nil {
		return err
	}
	known, err := tx.ItemBy(u.list, store.CalendarUID, u.sent.UID)
	if known != nil && !u.followsParent(known) {
		return u.uidConflict(u.list, known)
	}
	if known == nil && err == nil {
		known, err = u.bringFromElsewhere(tx)
	}
	switch {
	case err != nil:
		return err
	case known != nil:
		return u.update(tx, known)
	}
	in, err := inputOf(u.target.item, u.sent, nil)
	if err != nil {
		return err
	}
	id, err := tx.CreateItem(u.list, in)
	if err != nil {
		return err
	}
	return u.completeOccurrences(tx, id)
}

// bringFromElsewhere finishes or starts a move: it fetches a task with the UID from the trash or
// another list. It returns nil if there is none.
func (u *upload) bringFromElsewhere(tx *tasks.Tx) (*tasks.Item, error) {
	// An app that does not call the task new has missed a move, and must neither undo it nor make a copy.
	if u.Request.Header.Get("If-None-Match") == "" {
		former, err := tx.FormerItem(u.list, u.target.item, u.sent.UID)
		if err != nil {
			return nil, err
		}
		if former != nil && !former.Trashed() {
			return nil, errMovedAway
		}
	}
	if u.copies {
		return nil, nil
	}
	found, err := tx.ItemsWithUID(u.sent.UID)
	if len(found) == 0 {
		return nil, err
	}
	brought, err := tx.BringItem(u.list, &found[0], u.target.item)
	if refusal.Is(err) {
		err = errMayNotMove
	}
	return brought, err
}

func (u *upload) update(tx *tasks.Tx, present *tasks.Item) error {
	if err := u.readIn(present.TimeZone); err != nil {
		return err
	}
	in, err := inputOf(u.target.item, u.sent, present)
	if err != nil {
		return err
	}
	if err := tx.UpdateItem(u.list, present, in); err != nil {
		return err
	}
	return u.completeOccurrences(tx, present.ID)
}
