package store

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"gorm.io/gorm"
)

// Kind is the type of an object in the change feed.
type Kind string

// The kinds of object in the feed.
const (
	KindProject      Kind = "project"
	KindTask         Kind = "task"
	KindComment      Kind = "comment"
	KindSection      Kind = "section"
	KindReminder     Kind = "reminder"
	KindNotification Kind = "notification"
	KindAttachment   Kind = "attachment"

	KindMember     Kind = "member"
	KindPerson     Kind = "person"
	KindInvitation Kind = "invitation"
)

// feedKinds is the one table of what a feed carries, in the order of a snapshot.
// Cursors rely on that order, so a new kind goes last.
var feedKinds = []feedKind{
	{
		kind: KindProject, list: (*Queries).listFeedProjects, load: (*Queries).loadFeedProjects,
		idsInProject: "SELECT id FROM projects WHERE id = ?",
	},
	{
		kind: KindTask, list: (*Queries).listFeedTasks, load: (*Queries).loadFeedTasks,
		idsInProject: "SELECT id FROM tasks WHERE project_id = ? AND deleted_at = 0",
	},
	{
		kind: KindComment, list: (*Queries).listFeedComments, load: (*Queries).loadFeedComments,
		idsInProject: "SELECT comments.id FROM tasks JOIN comments ON task_id = tasks.id WHERE project_id = ? AND deleted_at = 0",
		idsOnTask:    "SELECT id FROM comments WHERE task_id = ?",
	},
	{kind: KindLabel, list: (*Queries).listFeedLabels, load: (*Queries).loadFeedLabels},
	{
		kind: KindSection, list: (*Queries).listFeedSections, load: (*Queries).loadFeedSections,
		idsInProject: "SELECT id FROM sections WHERE project_id = ?",
	},
	{
		kind: KindReminder, list: (*Queries).listFeedReminders, load: (*Queries).loadFeedReminders, private: true,
		idsInProject: "SELECT reminders.id, user_id FROM tasks JOIN reminders ON task_id = tasks.id WHERE project_id = ? AND deleted_at = 0",
		idsOnTask:    "SELECT id, user_id FROM reminders WHERE task_id = ?",
	},
	{kind: KindNotification, list: (*Queries).listFeedNotifications, load: (*Queries).loadFeedNotifications},
	{
		kind: KindAttachment, list: (*Queries).listFeedAttachments, load: (*Queries).loadFeedAttachments,
		idsInProject: "SELECT attachments.id FROM tasks JOIN attachments ON task_id = tasks.id WHERE project_id = ? AND deleted_at = 0",
		idsOnTask:    "SELECT id FROM attachments WHERE task_id = ?",
	},
	{
		kind: KindMember, list: (*Queries).listFeedMembers, load: (*Queries).loadFeedMembers,
		idsInProject: "SELECT id FROM members WHERE project_id = ?",
	},
	{
		kind: KindPerson, list: (*Queries).listFeedPeople, load: (*Queries).loadFeedPeople,
		idsInProject: "SELECT user_id AS id FROM members WHERE project_id = ? AND accepted_at IS NOT NULL",
	},
	{kind: KindInvitation, list: (*Queries).listFeedInvitations, load: (*Queries).loadFeedInvitations},
}

type feedKind struct {
	kind Kind
	// list reads the user's objects behind p.After: p.Limit of them, and one more if there are more.
	list func(q *Queries, ctx context.Context, userID int64, p Paging) ([]feedObject, error)
	// load reads those of the objects that the user has.
	load func(q *Queries, ctx context.Context, userID int64, ids []int64) ([]feedObject, error)
	// These select what a user gains and loses along with a project or a task, if anything.
	idsInProject, idsOnTask string
	// private says that they also select a user_id, and that no other feed may hear of the object.
	private bool
}

// KindSet is a choice of kinds, in one spelling. Its zero value is projects, tasks and comments.
type KindSet string

const defaultKinds = "comment,project,task"

// KindSetOf makes a set of kinds that may come in any order. None at all give the zero value.
func KindSetOf(kinds []string) KindSet {
	set := strings.Join(slices.Compact(slices.Sorted(slices.Values(kinds))), ",")
	if set == defaultKinds {
		return ""
	}
	return KindSet(set)
}

func (s KindSet) names() []string    { return strings.Split(cmp.Or(string(s), defaultKinds), ",") }
func (s KindSet) has(kind Kind) bool { return slices.Contains(s.names(), string(kind)) }

// feedObject is a pointer to the model of a kind.
type feedObject interface {
	// feedPosition is the object's id, and its place in the order of list.
	feedPosition() Position
	// textSize is how many bytes of free text it holds.
	textSize() int
}

// indexOfKind is -1 for a kind that only a newer release knows.
func indexOfKind(kind Kind) int {
	return slices.IndexFunc(feedKinds, func(k feedKind) bool { return k.kind == kind })
}

func asFeedObjects[T any, P interface {
	*T
	feedObject
}](rows []T, err error) ([]feedObject, error) {
	objects := make([]feedObject, len(rows))
	for i := range rows {
		objects[i] = P(&rows[i])
	}
	return objects, err
}

func findFeedObjects[T any, P interface {
	*T
	feedObject
}](query *gorm.DB) ([]feedObject, error) {
	var rows []T
	err := query.Find(&rows).Error
	return asFeedObjects[T, P](rows, err)
}

// byIDAfter narrows a query to what list wants, for a kind that is listed by id.
func byIDAfter(query *gorm.DB, idColumn string, p Paging) *gorm.DB {
	return query.Where(idColumn+" > ?", p.afterID()).Order(idColumn).Limit(p.Limit + 1)
}

func (p Paging) afterID() int64 {
	if p.After == nil {
		return 0
	}
	return p.After.ID
}

func sizeOf(text *string) int {
	if text == nil {
		return 0
	}
	return len(*text)
}
