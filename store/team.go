package store

import (
	"cmp"
	"context"
	"slices"
)

// Team is a locked project with everyone who is in it or invited to it. A nil
// Team stands for "no project" where a method says so.
type Team struct {
	Project
	Members []*Member
	// storedName tells whether an update renames the project.
	storedName string
}

// LockTeam locks a project and the users who have joined it. Within one write
// it always returns the same Team, which the methods of Tx keep up to date.
func (tx *Tx) LockTeam(ctx context.Context, projectID int64) (*Team, error) {
	if team, ok := tx.teams[projectID]; ok {
		return team, nil
	}
	team := &Team{}
	err := tx.orm(ctx).Raw("SELECT * FROM projects WHERE id = ?"+tx.forUpdate(), projectID).Take(&team.Project).Error
	if err != nil {
		return nil, err
	}
	if err := tx.orm(ctx).Where("project_id = ?", projectID).Find(&team.Members).Error; err != nil {
		return nil, err
	}
	if err := tx.LockUsers(ctx, team.Joined()...); err != nil {
		return nil, err
	}
	if tx.teams == nil {
		tx.teams = map[int64]*Team{}
	}
	team.storedName = team.Name
	tx.teams[projectID] = team
	return team, nil
}

// Member finds someone who has joined or is invited, or returns nil.
func (t *Team) Member(userID int64) *Member {
	i := slices.IndexFunc(t.Members, func(m *Member) bool { return m.UserID == userID })
	if i < 0 {
		return nil
	}
	return t.Members[i]
}

// RoleOf is the role that a user has accepted. It works on a nil Team.
func (t *Team) RoleOf(userID int64) ProjectRole {
	if t == nil {
		return NoRole
	}
	if m := t.Member(userID); m != nil && m.Accepted() {
		return m.Role
	}
	return NoRole
}

// ViewOf is the project with a user's role in it.
func (t *Team) ViewOf(userID int64) *ProjectView {
	view := &ProjectView{Project: t.Project}
	if m := t.Member(userID); m != nil {
		view.Role, view.AcceptedAt = &m.Role, m.AcceptedAt
	}
	return view
}

// Joined returns the users who have accepted.
func (t *Team) Joined() []int64 { return t.userIDs((*Member).Accepted) }

func (t *Team) owners() []int64 { return t.userIDs((*Member).owns) }

func (t *Team) userIDs(wanted func(*Member) bool) []int64 {
	var ids []int64
	for _, m := range t.Members {
		if wanted(m) {
			ids = append(ids, m.UserID)
		}
	}
	return ids
}

// Heir is who takes over from a user: the longest-standing other owner or, if
// there is none, the longest-standing other member. It is nil if nobody else has joined.
func (t *Team) Heir(userID int64) *Member {
	others := slices.DeleteFunc(slices.Clone(t.Members), func(m *Member) bool {
		return m.UserID == userID || !m.Accepted()
	})
	if len(others) == 0 {
		return nil
	}
	slices.SortFunc(others, func(a, b *Member) int {
		return cmp.Or(cmp.Compare(*a.AcceptedAt, *b.AcceptedAt), cmp.Compare(a.ID, b.ID))
	})
	return others[max(0, slices.IndexFunc(others, func(m *Member) bool { return m.Role == ProjectOwner }))]
}

// OwnerFor is who owns a user's task inside the project: that user if they are a
// member, and otherwise an owner of the project.
func (t *Team) OwnerFor(userID int64) int64 {
	if t.RoleOf(userID) != NoRole {
		return userID
	}
	return t.Heir(userID).UserID
}

// Adopt makes a task fit the team, by giving it an owner who is a member and
// clearing an assignee who is none.
func (t *Team) Adopt(task *Task) {
	task.ProjectID = new(t.ID)
	task.OwnerID = t.OwnerFor(task.OwnerID)
	if task.AssignedTo != nil && t.RoleOf(*task.AssignedTo) == NoRole {
		task.AssignedTo = nil
	}
}
