package store

import (
	"context"
	"slices"

	"gorm.io/gorm"
)

// ProjectRole is what a member may do in a project.
type ProjectRole string

// The roles in a project.
const (
	NoRole        ProjectRole = ""
	ProjectViewer ProjectRole = "viewer"
	ProjectEditor ProjectRole = "editor"
	ProjectOwner  ProjectRole = "owner"
)

// Member is someone in a project, or invited to it.
type Member struct {
	ID         int64
	ProjectID  int64
	UserID     int64
	Role       ProjectRole
	AcceptedAt *Time
}

// Accepted says whether the member has joined.
func (m *Member) Accepted() bool { return m.AcceptedAt != nil }

// NamedMember is a member with the name of their account.
type NamedMember struct {
	Member
	Name *string
}

func (q *Queries) namedMembers(ctx context.Context, projectID int64) *gorm.DB {
	return q.orm(ctx).Table("members").Select("members.*, users.name").
		Joins("JOIN users ON users.id = members.user_id").Where("members.project_id = ?", projectID)
}

// Members lists a project's members in the order of their invitation.
func (q *Queries) Members(ctx context.Context, projectID int64, p Paging) (Page[NamedMember], error) {
	return paginate(q.namedMembers(ctx, projectID), oldestFirst("members.id"), p, func(m *NamedMember) int64 { return m.ID })
}

// NamedMember finds one member of a project.
func (q *Queries) NamedMember(ctx context.Context, projectID, userID int64) (*NamedMember, error) {
	var member NamedMember
	err := q.namedMembers(ctx, projectID).Where("members.user_id = ?", userID).Take(&member).Error
	return &member, err
}

// ProjectsOf returns the ids of the projects that a user is in or invited to, in order.
func (q *Queries) ProjectsOf(ctx context.Context, userID int64) ([]int64, error) {
	return q.queryInts(ctx, "SELECT project_id FROM members WHERE user_id = ? ORDER BY project_id", userID)
}

// Invite adds a member who has yet to accept.
func (tx *Tx) Invite(ctx context.Context, team *Team, userID int64, role ProjectRole) (*Member, error) {
	member := &Member{ProjectID: team.ID, UserID: userID, Role: role}
	team.Members = append(team.Members, member)
	return member, tx.orm(ctx).Create(member).Error
}

// Accept makes an invited member join, which puts the whole project in their feed.
func (tx *Tx) Accept(ctx context.Context, m *Member) error {
	m.AcceptedAt = new(tx.Now)
	if err := updateRow(ctx, tx, m); err != nil {
		return err
	}
	return tx.addProjectToFeed(ctx, m.ProjectID, m.UserID)
}

// SetRole changes a member's role.
func (tx *Tx) SetRole(ctx context.Context, m *Member, role ProjectRole) error {
	m.Role = role
	if err := updateRow(ctx, tx, m); err != nil || !m.Accepted() {
		return err
	}
	return tx.addToFeeds(ctx, KindProject, []int64{m.UserID}, m.ProjectID)
}

// RemoveMember takes someone out of a team that keeps another owner. Their tasks
// pass to that owner and their assignments are cleared.
func (tx *Tx) RemoveMember(ctx context.Context, team *Team, m *Member) error {
	team.Members = slices.DeleteFunc(team.Members, func(other *Member) bool { return other == m })
	if err := tx.dropNotifications(ctx, sqlf("project_id = ? AND user_id = ?", team.ID, m.UserID)); err != nil {
		return err
	}
	if err := tx.orm(ctx).Delete(m).Error; err != nil || !m.Accepted() {
		return err
	}
	if err := tx.addProjectToFeed(ctx, team.ID, m.UserID); err != nil {
		return err
	}
	theirs := sqlf("project_id = ? AND (owner_id = ? OR assigned_to = ?)", team.ID, m.UserID, m.UserID)
	return tx.eachTask(ctx, theirs, func(t *Task) error {
		after := *t
		team.Adopt(&after)
		return tx.UpdateTask(ctx, t, &after)
	})
}
