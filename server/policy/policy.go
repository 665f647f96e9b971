// Package policy decides who may do what with tasks, comments and projects.
//
// A role argument is the role that the caller has accepted in the project
// concerned, and store.NoRole outside projects.
package policy

import "github.com/taskwell/taskwell/store"

// Caller is who is asking. Its zero value is an anonymous visitor.
type Caller struct {
	ID      int64
	Admin   bool
	Premium bool
	// MaySetHigh allows the high priority without Admin or Premium.
	MaySetHigh bool
	// MaySetAssignedStatus allows setting the status of the tasks assigned to the caller.
	MaySetAssignedStatus bool
}

// IsPremium is the one meaning of "premium", for the priority rule, the rate
// budget and the token claim.
func IsPremium(role store.Role, flag bool, expiry *store.Time, now store.Time) bool {
	return role == store.RolePremium || (flag && (expiry == nil || *expiry > now))
}

// Viewer is the caller as lists need it. They show exactly what CanRead allows
// or, in the trash, what CanChange does.
func (c Caller) Viewer() store.Viewer { return store.Viewer{UserID: c.ID, Admin: c.Admin} }

// CanRead says whether the caller may see a task.
func (c Caller) CanRead(t *store.Task, role store.ProjectRole) bool {
	return t.IsPublic || c.CanDiscuss(t, role)
}

// CanDiscuss says whether the caller may read and write a task's comments.
func (c Caller) CanDiscuss(t *store.Task, role store.ProjectRole) bool {
	return c.CanReadProject(role) || c.is(&t.OwnerID) || c.is(t.AssignedTo)
}

// CanChange says whether the caller may change, delete or restore a task, or add subtasks to it.
func (c Caller) CanChange(t *store.Task, role store.ProjectRole) bool {
	if t.ProjectID != nil {
		return c.CanAddTasks(role)
	}
	return c.Admin || c.is(&t.OwnerID)
}

// CanSetStatus says whether the caller may change at least a task's status.
func (c Caller) CanSetStatus(t *store.Task, role store.ProjectRole) bool {
	return c.CanChange(t, role) || (c.MaySetAssignedStatus && c.is(t.AssignedTo))
}

// CanUnassign says whether the caller may take a task off its assignee.
func (c Caller) CanUnassign(t *store.Task, role store.ProjectRole) bool {
	return c.CanChange(t, role) || c.is(t.AssignedTo)
}

// CanRaiseToHigh says whether the caller may give a task the high priority.
func (c Caller) CanRaiseToHigh() bool { return c.Admin || c.Premium || c.MaySetHigh }

// CanEditComment says whether the caller may change the text of a comment.
func (c Caller) CanEditComment(comment *store.Comment) bool {
	return c.Admin || c.is(comment.AuthorID)
}

// CanDeleteComment says whether the caller may remove a comment from a task.
func (c Caller) CanDeleteComment(comment *store.Comment, t *store.Task, role store.ProjectRole) bool {
	return c.CanEditComment(comment) || c.CanManage(role) || (t.ProjectID == nil && c.is(&t.OwnerID))
}

// CanReadProject says whether the caller may see a project, its members and its tasks.
func (c Caller) CanReadProject(role store.ProjectRole) bool { return c.Admin || role != store.NoRole }

// CanAddTasks says whether the caller may create tasks in a project or move them in.
func (c Caller) CanAddTasks(role store.ProjectRole) bool {
	return c.CanManage(role) || role == store.ProjectEditor
}

// CanManage says whether the caller may change a project and its members, move
// its tasks out, and make them public.
func (c Caller) CanManage(role store.ProjectRole) bool { return c.Admin || role == store.ProjectOwner }

func (c Caller) is(userID *int64) bool { return userID != nil && *userID == c.ID }
