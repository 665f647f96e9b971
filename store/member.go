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

func (m *Member) owns() bool { return m.Accepted() && m.Role == ProjectOwner }

// NamedMember is a member with the names of their account and their project.
type NamedMember struct {
	Member
	Name        *string
	ProjectName string
}

func (q *Queries) namedMembers(ctx context.Context) *gorm.DB {
	return q.orm(ctx).Table("members").Select("members.*, users.name, projects.name AS project_name").
		Joins("JOIN users ON users.id = members.user_id JOIN projects ON projects.id = members.project_id")
}

// Members lists a project's members in the order of their invitation.
func (q *Queries) Members(ctx context.Context, projectID int64, p Paging) (Page[NamedMember], error) {
	query := q.namedMembers(ctx).Where("members.project_id = ?", projectID)
	return paginate(query, oldestFirst("members.id"), p, func(m *NamedMember) int64 { return m.ID })
}

// NamedMember finds one member of a project.
func (q *Queries) NamedMember(ctx context.Context, projectID, userID int64) (*NamedMember, error) {
	var member NamedMember
	err := q.namedMembers(ctx).Where("members.project_id = ? AND members.user_id = ?", projectID, userID).Take(&member).Error
	return &member, err
}

// ProjectsOf returns the ids of the projects that a user is in or invited to, in order.
func (q *Queries) ProjectsOf(ctx context.Context, userID int64) ([]int64, error) {
	return q.queryInts(ctx, "SELECT project_id FROM members WHERE user_id = ? ORDER BY project_id", userID)
}

// Invite adds a member who has yet to accept.
func (tx *Tx) Invite(ctx context.Context, team *Team, userID int64, role ProjectRole) (*Member, error) {
	// Before the insert, whose foreign key would take a shared lock that two writes cannot both raise.
	if err := tx.LockUsers(ctx, userID); err != nil {
		return nil, err
	}
	member := &Member{ProjectID: team.ID, UserID: userID, Role: role}
	if err := tx.orm(ctx).Create(member).Error; err != nil {
		return nil, err
	}
	team.Members = append(team.Members, member)
	return member, tx.publishMember(ctx, team, member)
}

// Accept makes an invited member join, which puts the whole project in their feed.
func (tx *Tx) Accept(ctx context.Context, m *Member) error {
	team, err := tx.LockTeam(ctx, m.ProjectID)
	if err != nil {
		return err
	}
	m.AcceptedAt = new(tx.Now)
	if err := updateRow(ctx, tx, m); err != nil {
		return err
	}
	if err := tx.publishJoinOrLeave(ctx, team, m); err != nil || !m.owns() {
		return err
	}
	return tx.addInvitationsToFeeds(ctx, team.ID, m.UserID)
}

// SetRole changes a member's role.
func (tx *Tx) SetRole(ctx context.Context, m *Member, role ProjectRole) error {
	team, err := tx.LockTeam(ctx, m.ProjectID)
	if err != nil {
		return err
	}
	owned := m.owns()
	m.Role = role
	if err := updateRow(ctx, tx, m); err != nil {
		return err
	}
	if err := tx.publishMember(ctx, team, m); err != nil || !m.Accepted() {
		return err
	}
	if err := tx.addToFeeds(ctx, KindProject, []int64{m.UserID}, team.ID); err != nil || owned == m.owns() {
		return err
	}
	if owned {
		return tx.endOwnership(ctx, team, m.UserID)
	}
	return tx.addInvitationsToFeeds(ctx, team.ID, m.UserID)
}

// RemoveMember takes someone out of a team that keeps another owner. Their tasks
// pass to that owner and their assignments are cleared.
func (tx *Tx) RemoveMember(ctx context.Context, team *Team, m *Member) error {
	team.Members = slices.DeleteFunc(team.Members, func(other *Member) bool { return other == m })
	if err := tx.dropNotifications(ctx, sqlf("project_id = ? AND user_id = ?", team.ID, m.UserID)); err != nil {
		return err
	}
	if err := tx.orm(ctx).Delete(m).Error; err != nil {
		return err
	}
	if !m.Accepted() {
		return tx.publishMember(ctx, team, m)
	}
	if err := tx.publishJoinOrLeave(ctx, team, m); err != nil {
		return err
	}
	if m.owns() {
		if err := tx.endOwnership(ctx, team, m.UserID); err != nil {
			return err
		}
	}
	theirs := sqlf("project_id = ? AND (owner_id = ? OR assigned_to = ?)", team.ID, m.UserID, m.UserID)
	return tx.eachTask(ctx, theirs, func(t *Task) error {
		after := *t
		team.Adopt(&after)
		return tx.UpdateTask(ctx, t, &after)
	})
}
