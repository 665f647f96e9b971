package store

import (
	"context"

	"gorm.io/gorm"
)

func (m *NamedMember) feedPosition() Position { return Position{ID: m.ID} }
func (m *NamedMember) textSize() int          { return sizeOf(m.Name) + len(m.ProjectName) }

// feedMembers are all in the projects that a user has joined, and the user alone in those that they are invited to.
func (q *Queries) feedMembers(ctx context.Context, userID int64) *gorm.DB {
	return q.namedMembers(ctx).Joins("JOIN members mine ON mine.project_id = members.project_id").
		Where("mine.user_id = ? AND (mine.accepted_at IS NOT NULL OR mine.id = members.id)", userID)
}

func (q *Queries) listFeedMembers(ctx context.Context, userID int64, p Paging) ([]feedObject, error) {
	return findFeedObjects[NamedMember](byIDAfter(q.feedMembers(ctx, userID), "members.id", p))
}

func (q *Queries) loadFeedMembers(ctx context.Context, userID int64, ids []int64) ([]feedObject, error) {
	return findFeedObjects[NamedMember](q.feedMembers(ctx, userID).Where("members.id IN ?", ids))
}

// publishMember tells a member and the team of a change in the membership.
func (tx *Tx) publishMember(ctx context.Context, team *Team, m *Member) error {
	return tx.addToFeeds(ctx, KindMember, distinct(append(team.Joined(), m.UserID)), m.ID)
}

// publishJoinOrLeave gives a member the project and the team the person, or takes
// them away. Whether two people still share another project is seen when a feed is read.
func (tx *Tx) publishJoinOrLeave(ctx context.Context, team *Team, m *Member) error {
	if err := tx.addProjectToFeed(ctx, team.ID, m.UserID); err != nil {
		return err
	}
	if err := tx.addToFeeds(ctx, KindPerson, team.Joined(), m.UserID); err != nil {
		return err
	}
	return tx.publishMember(ctx, team, m)
}

// publishInvitees is for a project's new name or its end, which their memberships show.
func (tx *Tx) publishInvitees(ctx context.Context, team *Team) error {
	if err := tx.LockUsers(ctx, team.userIDs(func(m *Member) bool { return !m.Accepted() })...); err != nil {
		return err
	}
	for _, m := range team.Members {
		if m.Accepted() {
			continue
		}
		if err := tx.publishMember(ctx, team, m); err != nil {
			return err
		}
	}
	return nil
}

// publishDisbanding is for a team whose project is about to be deleted.
func (tx *Tx) publishDisbanding(ctx context.Context, team *Team) error {
	if err := tx.addDependentsToFeeds(ctx, team.Joined(), func(k feedKind) string { return k.idsInProject }, team.ID); err != nil {
		return err
	}
	if err := tx.publishInvitees(ctx, team); err != nil {
		return err
	}
	return tx.addInvitationsToFeeds(ctx, team.ID, team.owners()...)
}
