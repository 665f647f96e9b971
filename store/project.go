package store

import (
	"context"

	"gorm.io/gorm"
)

// Project is a shared list of tasks.
type Project struct {
	ID          int64
	Name        string
	Description *string
	Color       *string
	Archived    bool
	Metadata    Metadata
	ClientID    *string
	CreatedAt   Time
	UpdatedAt   Time
}

// ProjectView is a project with one user's role in it. Role is nil for a stranger.
type ProjectView struct {
	Project
	Role       *ProjectRole
	AcceptedAt *Time
}

// JoinedRole is the user's role once they have accepted it.
func (v *ProjectView) JoinedRole() ProjectRole {
	if v.AcceptedAt == nil {
		return NoRole
	}
	return *v.Role
}

func (q *Queries) projectViews(ctx context.Context, userID int64) *gorm.DB {
	return q.orm(ctx).Table("projects").Select("projects.*, members.role, members.accepted_at").
		Joins("LEFT JOIN members ON members.project_id = projects.id AND members.user_id = ?", userID)
}

func (q *Queries) joinedProjectViews(ctx context.Context, userID int64) *gorm.DB {
	return q.projectViews(ctx, userID).Where("members.accepted_at IS NOT NULL AND members.user_id = ?", userID)
}

// ProjectView finds a project and the user's role in it.
func (q *Queries) ProjectView(ctx context.Context, id, userID int64) (*ProjectView, error) {
	var view ProjectView
	err := q.projectViews(ctx, userID).Where("projects.id = ?", id).Take(&view).Error
	return &view, err
}

// Projects lists, newest first, the projects that viewer may read, or else
// those that they are invited to.
func (q *Queries) Projects(ctx context.Context, viewer Viewer, invited bool, p Paging) (Page[ProjectView], error) {
	var query *gorm.DB
	switch {
	case invited:
		query = q.projectViews(ctx, viewer.UserID).Where("members.accepted_at IS NULL AND members.user_id = ?", viewer.UserID)
	case viewer.Admin:
		query = q.projectViews(ctx, viewer.UserID)
	default:
		query = q.joinedProjectViews(ctx, viewer.UserID)
	}
	return paginate(query, newestFirst("projects.id"), p, func(v *ProjectView) int64 { return v.ID })
}

// HoldsTasks says whether a project has a task outside the trash.
func (q *Queries) HoldsTasks(ctx context.Context, projectID int64) (bool, error) {
	ids, err := q.queryInts(ctx, "SELECT id FROM tasks WHERE project_id = ? AND deleted_at = 0 LIMIT 1", projectID)
	return len(ids) > 0, err
}

// InsertProject adds a project with its first owner.
func (tx *Tx) InsertProject(ctx context.Context, p *Project, ownerID int64) (*Team, error) {
	p.CreatedAt, p.UpdatedAt = tx.Now, tx.Now
	return tx.InsertDatedProject(ctx, p, ownerID)
}

// InsertDatedProject is InsertProject for one that brings its own times.
func (tx *Tx) InsertDatedProject(ctx context.Context, p *Project, ownerID int64) (*Team, error) {
	if err := tx.LockUsers(ctx, ownerID); err != nil {
		return nil, err
	}
	p.ID = 0
	if err := tx.orm(ctx).Create(p).Error; err != nil {
		return nil, err
	}
	if err := tx.claimClientID(ctx, KindProject, p.ClientID, p.ID); err != nil {
		return nil, err
	}
	owner := Member{ProjectID: p.ID, UserID: ownerID, Role: ProjectOwner, AcceptedAt: new(tx.Now)}
	if err := tx.orm(ctx).Create(&owner).Error; err != nil {
		return nil, err
	}
	team := &Team{Project: *p, Members: []*Member{&owner}, storedName: p.Name}
	if err := tx.addToFeeds(ctx, KindProject, []int64{ownerID}, p.ID); err != nil {
		return nil, err
	}
	return team, tx.publishMember(ctx, team, &owner)
}

// UpdateProject stores the changes made to a locked team's project.
func (tx *Tx) UpdateProject(ctx context.Context, team *Team) error {
	team.UpdatedAt = tx.Now
	if err := updateRow(ctx, tx, &team.Project); err != nil {
		return err
	}
	if team.Name != team.storedName {
		team.storedName = team.Name
		if err := tx.publishInvitees(ctx, team); err != nil {
			return err
		}
	}
	return tx.addToFeeds(ctx, KindProject, team.Joined(), team.ID)
}

// DeleteProject removes a project with its members and tasks. Any task outside
// the trash must be in the feed of nobody but a user who is being deleted.
func (tx *Tx) DeleteProject(ctx context.Context, team *Team) error {
	if err := tx.dropNotifications(ctx, sqlf("project_id = ?", team.ID)); err != nil {
		return err
	}
	if err := tx.purgeUnseenTasks(ctx, sqlf("project_id = ?", team.ID)); err != nil {
		return err
	}
	if err := tx.publishDisbanding(ctx, team); err != nil {
		return err
	}
	delete(tx.teams, team.ID)
	return tx.orm(ctx).Delete(&Project{}, team.ID).Error
}

func (v *ProjectView) feedPosition() Position { return Position{ID: v.ID} }
func (v *ProjectView) textSize() int          { return sizeOf(v.Description) + len(v.Metadata) }

func (q *Queries) listFeedProjects(ctx context.Context, userID int64, p Paging) ([]feedObject, error) {
	return findFeedObjects[ProjectView](byIDAfter(q.joinedProjectViews(ctx, userID), "projects.id", p))
}

func (q *Queries) loadFeedProjects(ctx context.Context, userID int64, ids []int64) ([]feedObject, error) {
	return findFeedObjects[ProjectView](q.joinedProjectViews(ctx, userID).Where("projects.id IN ?", ids))
}
