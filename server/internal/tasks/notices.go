package tasks

import (
	"slices"

	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/store"
)

// This file turns what a transaction did into notifications. It gathers notices
// and judges them just before the commit, so that a user gets one of each type
// however large the batch, and none about what they have lost again by then.

// maxFromStrangers bounds a user's notifications from people who share no project with them.
const maxFromStrangers = 200

// notice is a notification that has yet to be made.
type notice struct {
	to   int64
	kind string
	// task is nil for an invitation, which has a project instead.
	task    *store.Task
	project *store.Project
	comment *store.Comment
	// more counts the notices that this one stands for besides itself.
	more int
	// mailed says that the user gets another mail about the same thing.
	mailed bool
}

// Silence keeps what the transaction does from now on from notifying anyone. It is
// for work that spans many, such as an import.
func (tx *Tx) Silence() { tx.silent = true }

func (tx *Tx) notify(n notice) {
	if tx.silent || n.to == tx.actor.ID {
		return
	}
	if tx.notices == nil {
		tx.db.BeforeCommit(tx.deliverNotices)
	}
	tx.notices = append(tx.notices, n)
}

func (tx *Tx) deliverNotices() error {
	var kept []notice
	tasks := map[int64]*store.Task{}
	for _, n := range tx.notices {
		holds, err := tx.stillHolds(&n, tasks)
		if err != nil {
			return err
		}
		if !holds {
			continue
		}
		first := slices.IndexFunc(kept, func(other notice) bool { return other.to == n.to && other.kind == n.kind })
		if first < 0 {
			kept = append(kept, n)
		} else if kept[first].task != n.task {
			kept[first].more++
		}
	}
	return tx.deliver(kept)
}

// stillHolds brings a notice up to date, and says whether it is still true and fit
// for its user to know. tasks holds those that have been read again.
func (tx *Tx) stillHolds(n *notice, tasks map[int64]*store.Task) (_ bool, err error) {
	if n.task == nil {
		return true, nil
	}
	id := n.task.ID
	if tasks[id] == nil {
		if tasks[id], err = tx.db.Task(tx.ctx, id); err != nil {
			return false, refusal.IfMissing(err, nil)
		}
	}
	n.task = tasks[id]
	if n.task.Trashed() || (n.kind == typeAssigned && !store.SameID(n.task.AssignedTo, &n.to)) {
		return false, nil
	}
	var team *store.Team
	if n.task.ProjectID != nil {
		if team, err = tx.db.LockTeam(tx.ctx, *n.task.ProjectID); err != nil {
			return false, err
		}
		n.project = &team.Project
	}
	return inFeedOf(n.to)(n.task, team.RoleOf(n.to)), nil
}

// deliver makes a notification of each notice, and mails those that are wanted.
func (tx *Tx) deliver(notices []notice) error {
	if len(notices) == 0 {
		return nil
	}
	people, err := tx.lockRecipients(fields.Mapped(notices, func(n *notice) int64 { return n.to }))
	if err != nil {
		return err
	}
	for _, n := range notices {
		if people.users[n.to] == nil {
			continue // deleted while we waited for the lock
		}
		if err := tx.record(n, people.isStranger(n.to)); err != nil {
			return err
		}
		if err := tx.mailNotice(n, people); err != nil {
			return err
		}
	}
	return nil
}

func (tx *Tx) record(n notice, fromStranger bool) error {
	row := &store.Notification{UserID: n.to, Type: n.kind, FromStranger: fromStranger}
	if tx.actor.ID != 0 {
		row.ActorID = &tx.actor.ID
	}
	if n.project != nil {
		row.ProjectID = &n.project.ID
	}
	if n.comment != nil {
		row.CommentID = &n.comment.ID
	}
	if err := tx.db.InsertNotification(tx.ctx, row, n.task); err != nil || !fromStranger {
		return err
	}
	return tx.db.TrimStrangersNotifications(tx.ctx, n.to, maxFromStrangers)
}

// recipients is what a transaction needs to know of the users that it notifies.
type recipients struct {
	users   map[int64]*store.User
	choices map[int64]store.MailChoices
	// actor is nil for what the server does.
	actor     *store.User
	teammates []int64
}

func (r *recipients) isStranger(userID int64) bool {
	return r.actor != nil && !slices.Contains(r.teammates, userID)
}

func (tx *Tx) lockRecipients(ids []int64) (_ *recipients, err error) {
	if err := tx.db.LockUsers(tx.ctx, ids...); err != nil {
		return nil, err
	}
	var r recipients
	if r.users, err = tx.db.UsersByID(tx.ctx, append(ids, tx.actor.ID)); err != nil {
		return nil, err
	}
	if r.actor = r.users[tx.actor.ID]; r.actor != nil {
		if r.teammates, err = tx.db.TeammatesAmong(tx.ctx, tx.actor.ID, ids); err != nil {
			return nil, err
		}
	}
	r.choices, err = tx.db.MailChoicesOf(tx.ctx, ids...)
	return &r, err
}
