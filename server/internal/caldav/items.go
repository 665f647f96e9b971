package caldav

import (
	"io"
	"net/http"
	"strconv"

	"github.com/taskwell/taskwell/server/internal/ical"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

var errNoItemAddress = problem.New(problem.Forbidden, "A task needs a name of its own inside a list.")

func (r *request) get() (err error) {
	var list *tasks.List
	if r.target.kind >= isList {
		if list, err = r.findList(); err != nil {
			return err
		}
	}
	header := r.Writer().Header()
	if r.target.kind != isItem {
		header.Set("Content-Type", "text/plain; charset=utf-8")
		_, err := io.WriteString(r.Writer(), "The login works. Give this address to an app that speaks CalDAV.\n")
		return err
	}
	item, err := r.findItem(list)
	if err != nil {
		return err
	}
	header.Set("ETag", etagOf(item))
	if r.names("If-None-Match", item) {
		return r.answer(http.StatusNotModified, nil)
	}
	data := ical.Marshal(ical.TodoOf(item))
	header.Set("Content-Type", itemType)
	header.Set("Content-Length", strconv.Itoa(len(data)))
	_, err = r.Writer().Write(data)
	return err
}

// lockItem locks a list, and returns the item at the request's address, or nil.
func (r *request) lockItem(tx *tasks.Tx, list *tasks.List) (*tasks.Item, error) {
	if err := tx.LockList(list); err != nil {
		return nil, err
	}
	return tx.ItemBy(list, store.CalendarName, r.target.item)
}

func (r *request) delete() error {
	list, err := r.findList()
	if err != nil {
		return err
	}
	return r.answer(http.StatusNoContent, r.write(func(tx *tasks.Tx) error {
		if r.target.kind == isList {
			return tx.DeleteList(list)
		}
		item, err := r.lockItem(tx, list)
		if err != nil {
			return err
		}
		if item == nil {
			return r.acceptIfGoneAhead(tx, list)
		}
		if err := r.checkPreconditions(item); err != nil {
			return err
		}
		return tx.TrashTask(item.ID, nil)
	}))
}

// acceptIfGoneAhead lets a DELETE succeed that an app sends after the PUT of a move, or
// after that of the task's parent. Some apps stop syncing at a 404.
func (r *request) acceptIfGoneAhead(tx *tasks.Tx, list *tasks.List) error {
	former, err := tx.FormerItem(list, r.target.item, "")
	if err == nil && (former == nil || store.SameID(former.TrashedWith, &former.ID)) {
		return errNoAddress
	}
	return err
}

// move takes a task to another list, and never overwrites one there.
func (r *request) move() error {
	if r.target.kind != isItem {
		return errNoItemAddress
	}
	from, err := r.findList()
	if err != nil {
		return err
	}
	destination, isOurs := r.itemAt(r.Request.Header.Get("Destination"), from)
	if !isOurs || destination.list == from.Path {
		return problem.New(problem.Forbidden, "The Destination must be a name in another of your lists.")
	}
	to, err := r.read().List(destination.list)
	if err != nil {
		return err
	}
	return r.answer(http.StatusCreated, r.write(func(tx *tasks.Tx) error {
		item, err := r.lockItem(tx, from)
		switch {
		case err != nil:
			return err
		case item == nil:
			return acceptIfCarried(tx, to, destination.item)
		}
		if err := r.checkPreconditions(item); err != nil {
			return err
		}
		if err := r.checkVacant(tx, to, destination.item, item.Item.UID); err != nil {
			return err
		}
		_, err = tx.BringItem(to, item, destination.item)
		return err
	}))
}

// acceptIfCarried lets the MOVE of a subtask succeed that has come along with its parent.
func acceptIfCarried(tx *tasks.Tx, list *tasks.List, name string) error {
	arrived, err := tx.ItemBy(list, store.CalendarName, name)
	if err == nil && (arrived == nil || !arrived.Item.Carried) {
		return errNoAddress
	}
	return err
}

// checkVacant locks a list, which must have neither the name nor the UID.
func (r *request) checkVacant(tx *tasks.Tx, list *tasks.List, name, uid string) error {
	if err := tx.LockList(list); err != nil {
		return err
	}
	holder, err := tx.ItemBy(list, store.CalendarName, name)
	if holder != nil {
		return problem.New(problem.PreconditionFailed, "That list has a task of this name already.")
	}
	if err == nil {
		holder, err = tx.ItemBy(list, store.CalendarUID, uid)
	}
	if holder != nil {
		return r.uidConflict(list, holder)
	}
	return err
}

func (r *request) uidConflict(list *tasks.List, holder *tasks.Item) error {
	return &condition{http.StatusConflict, tag(cal("no-uid-conflict"), href(r.itemHref(list, holder.Item.Name))),
		"A task keeps its UID, and no other task of its list may have the same."}
}
