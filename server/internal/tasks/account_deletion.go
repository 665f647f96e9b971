package tasks

import (
	"fmt"

	"github.com/taskwell/taskwell/server/internal/accounts"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/internal/securitylog"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// DeleteAccount removes a user, who leaves their projects first. Someone who
// deletes their own account must have handed their shared projects over.
func (tx *Tx) DeleteAccount(userID int64) error {
	if err := tx.db.LockToDeleteUser(tx.ctx, userID); err != nil {
		return err
	}
	if err := accounts.LockToDelete(tx.ctx, tx.db, userID); err != nil {
		return err
	}
	projectIDs, err := tx.db.ProjectsOf(tx.ctx, userID)
	if err != nil {
		return err
	}
	for _, projectID := range projectIDs {
		team, err := tx.db.LockTeam(tx.ctx, projectID)
		if err == nil {
			err = tx.leaveForGood(team, userID)
		}
		if refusal.IfMissing(err, nil) != nil {
			return err
		}
	}
	if err := tx.db.DeleteUser(tx.ctx, userID); err != nil {
		return err
	}
	return securitylog.RecordDeletion(tx.ctx, tx.db, userID)
}

func (tx *Tx) leaveForGood(team *store.Team, userID int64) error {
	member, heir := team.Member(userID), team.Heir(userID)
	switch {
	case member == nil:
		return nil
	case heir == nil:
		return tx.db.DeleteProject(tx.ctx, team)
	case heir.Role == store.ProjectOwner:
	case userID == tx.actor.ID:
		return problem.New(problem.LastOwner, fmt.Sprintf(
			"You are the only owner of the shared project %d. Make another member an owner first.", team.ID))
	default:
		if err := tx.db.SetRole(tx.ctx, heir, store.ProjectOwner); err != nil {
			return err
		}
	}
	return tx.db.RemoveMember(tx.ctx, team, member)
}
