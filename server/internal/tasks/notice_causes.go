package tasks

import (
	"slices"
	"strings"

	"github.com/taskwell/taskwell/server/internal/mention"
	"github.com/taskwell/taskwell/store"
)

// noticeAssignee tells whoever a stored edit has assigned the task to.
func (e *taskEdit) noticeAssignee() {
	if to := e.task.AssignedTo; to != nil && !store.SameID(to, e.before.AssignedTo) {
		e.tx.notify(notice{to: *to, kind: typeAssigned, task: &e.task})
	}
}

// noticeNewComment tells those whom a comment mentions and, of the rest, the
// task's owner, its assignee and those who commented before.
func (tx *Tx) noticeNewComment(task *store.Task, comment *store.Comment) error {
	readers, err := tx.otherReaders(task)
	if err != nil || len(readers) == 0 {
		return err
	}
	mentioned, err := tx.noticeMentions(task, comment, "")
	if err != nil {
		return err
	}
	commenters, err := tx.db.Commenters(tx.ctx, task.ID)
	for _, id := range readers {
		if !slices.Contains(mentioned, id) && (slices.Contains(task.People(), id) || slices.Contains(commenters, id)) {
			tx.notify(notice{to: id, kind: typeComment, task: task, comment: comment})
		}
	}
	return err
}

// noticeMentions tells, and returns, those whom a comment mentions and its earlier text did not.
func (tx *Tx) noticeMentions(task *store.Task, comment *store.Comment, earlier string) ([]int64, error) {
	readers, err := tx.otherReaders(task)
	if err != nil || len(readers) == 0 || !strings.Contains(comment.Body, "@") {
		return nil, err
	}
	users, err := tx.db.UsersByID(tx.ctx, readers)
	known := map[string]int64{}
	for id, user := range users {
		if user.UsernameKey != nil {
			known[*user.UsernameKey] = id
		}
	}
	now, before := mention.Find(comment.Body, known), mention.Find(earlier, known)
	added := slices.DeleteFunc(readers, func(id int64) bool { return !slices.Contains(now, id) || slices.Contains(before, id) })
	for _, id := range added {
		tx.notify(notice{to: id, kind: typeMentioned, task: task, comment: comment})
	}
	return added, err
}

// otherReaders returns those besides the actor who have a locked task in their feed.
func (tx *Tx) otherReaders(task *store.Task) ([]int64, error) {
	readers := task.People()
	if task.ProjectID != nil {
		team, err := tx.db.LockTeam(tx.ctx, *task.ProjectID)
		if err != nil {
			return nil, err
		}
		readers = team.Joined()
	}
	return slices.DeleteFunc(readers, func(id int64) bool { return id == tx.actor.ID }), nil
}
