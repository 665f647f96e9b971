package store

import (
	"context"
	"errors"

	"gorm.io/gorm"
)

// Invitation is a link that joins a project. Only the hash of its token is kept.
// The project's row guards it.
type Invitation struct {
	ID        int64
	ProjectID int64
	InviterID int64
	// One with an Email lets in whoever holds it, and the project's owners see it.
	Email *string
	// One with a MemberID is only the link in the mail to that invited member.
	MemberID  *int64
	Role      ProjectRole
	TokenHash []byte
	CreatedAt Time
	ExpiresAt Time
}

const byAddress = "email IS NOT NULL"

func (q *Queries) openInvitations(ctx context.Context, projectID int64, now Time) *gorm.DB {
	return q.orm(ctx).Model(&Invitation{}).Where("project_id = ? AND expires_at > ?", projectID, now).Where(byAddress)
}

// Invitations lists a project's invitations by address that are open at now, oldest first.
func (q *Queries) Invitations(ctx context.Context, projectID int64, now Time, p Paging) (Page[Invitation], error) {
	return paginate(q.openInvitations(ctx, projectID, now), oldestFirst("id"), p, func(i *Invitation) int64 { return i.ID })
}

// CountInvitations says how many Invitations lists.
func (q *Queries) CountInvitations(ctx context.Context, projectID int64, now Time) (count int64, err error) {
	err = q.openInvitations(ctx, projectID, now).Count(&count).Error
	return count, err
}

// LockInvitation finds an invitation that has not expired, and locks its team.
func (tx *Tx) LockInvitation(ctx context.Context, tokenHash []byte) (*Invitation, *Team, error) {
	find := func() (*Invitation, error) {
		return findOne[Invitation](ctx, &tx.Queries, "token_hash = ? AND expires_at > ?", tokenHash, tx.Now)
	}
	invitation, err := find()
	if err != nil {
		return nil, nil, err
	}
	team, err := tx.LockTeam(ctx, invitation.ProjectID)
	if err != nil {
		return nil, nil, err
	}
	// Whoever held the lock before may have spent it.
	invitation, err = find()
	return invitation, team, err
}

// InsertInvitation adds an invitation to a locked team, in place of any to the same address.
func (tx *Tx) InsertInvitation(ctx context.Context, team *Team, i *Invitation) error {
	i.ID, i.ProjectID, i.CreatedAt = 0, team.ID, tx.Now
	if i.Email != nil {
		if err := tx.deleteInvitationsOf(ctx, team, sqlf("email = ?", *i.Email)); err != nil {
			return err
		}
	}
	if err := tx.orm(ctx).Create(i).Error; err != nil {
		return err
	}
	return tx.publishInvitation(ctx, team, i)
}

// Invitation finds one of a project's invitations by address.
func (q *Queries) Invitation(ctx context.Context, projectID, id int64) (*Invitation, error) {
	return findOne[Invitation](ctx, q, "id = ? AND project_id = ? AND "+byAddress, id, projectID)
}

// DeleteInvitation removes an invitation from a locked team.
func (tx *Tx) DeleteInvitation(ctx context.Context, team *Team, i *Invitation) error {
	if err := tx.orm(ctx).Delete(i).Error; err != nil {
		return err
	}
	return tx.publishInvitation(ctx, team, i)
}

func (tx *Tx) deleteInvitationsOf(ctx context.Context, team *Team, which fragment) error {
	var found []Invitation
	err := tx.orm(ctx).Where("project_id = ?", team.ID).Where(which.sql, which.args...).Find(&found).Error
	for i := 0; err == nil && i < len(found); i++ {
		err = tx.DeleteInvitation(ctx, team, &found[i])
	}
	return err
}

// deleteInvitations is deleteInvitationsOf for whichever teams are concerned.
func (tx *Tx) deleteInvitations(ctx context.Context, which fragment) error {
	projectIDs, err := tx.queryInts(ctx, "SELECT project_id FROM invitations WHERE "+which.sql, which.args...)
	if err != nil {
		return err
	}
	for _, projectID := range distinct(projectIDs) {
		team, err := tx.LockTeam(ctx, projectID)
		if err == nil {
			err = tx.deleteInvitationsOf(ctx, team, which)
		}
		if err != nil && !errors.Is(err, ErrNotFound) {
			return err
		}
	}
	return nil
}

func sweepInvitations(ctx context.Context, tx *Tx, ids []any, still fragment) error {
	return tx.deleteInvitations(ctx, allOf(isIn("id", ids), still))
}

// endOwnership takes a project's invitations from the feed of a former owner, and voids those that they sent.
func (tx *Tx) endOwnership(ctx context.Context, team *Team, userID int64) error {
	if err := tx.addInvitationsToFeeds(ctx, team.ID, userID); err != nil {
		return err
	}
	return tx.deleteInvitationsOf(ctx, team, sqlf("inviter_id = ?", userID))
}

func (tx *Tx) publishInvitation(ctx context.Context, team *Team, i *Invitation) error {
	if i.Email == nil {
		return nil
	}
	return tx.addToFeeds(ctx, KindInvitation, team.owners(), i.ID)
}

// addInvitationsToFeeds is for users who start or stop owning a project. Other members are not even told of ids.
func (tx *Tx) addInvitationsToFeeds(ctx context.Context, projectID int64, userIDs ...int64) error {
	ids, err := tx.queryInts(ctx, "SELECT id FROM invitations WHERE project_id = ? AND "+byAddress, projectID)
	if err != nil {
		return err
	}
	return tx.addToFeeds(ctx, KindInvitation, userIDs, ids...)
}

func (i *Invitation) feedPosition() Position { return Position{ID: i.ID} }
func (i *Invitation) textSize() int          { return sizeOf(i.Email) }

// feedInvitations keeps an expired one until the sweep, which tells the feeds that it is gone.
func (q *Queries) feedInvitations(ctx context.Context, userID int64) *gorm.DB {
	return q.orm(ctx).Table("invitations").Select("invitations.*").
		Joins("JOIN members ON members.project_id = invitations.project_id").
		Where("members.user_id = ? AND members.accepted_at IS NOT NULL AND members.role = ?", userID, ProjectOwner).Where(byAddress)
}

func (q *Queries) listFeedInvitations(ctx context.Context, userID int64, p Paging) ([]feedObject, error) {
	return findFeedObjects[Invitation](byIDAfter(q.feedInvitations(ctx, userID), "invitations.id", p))
}

func (q *Queries) loadFeedInvitations(ctx context.Context, userID int64, ids []int64) ([]feedObject, error) {
	return findFeedObjects[Invitation](q.feedInvitations(ctx, userID).Where("invitations.id IN ?", ids))
}
