package tasks

import (
	"cmp"
	"encoding/hex"
	"time"

	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/mail"
	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/cache"
)

// The budgets of invitation mail. Past any of them an invitation is made in silence.
var (
	mailsToOneByOne = cache.Limit{Count: 5, Window: 24 * time.Hour}
	mailsByOne      = cache.Limit{Count: 100, Window: 24 * time.Hour}
	mailsToOne      = cache.Limit{Count: 10, Window: 24 * time.Hour}
)

func (tx *Tx) mailInvitation(to mail.Recipient, team *store.Team, role store.ProjectRole, link string) (mailed bool, err error) {
	if !tx.mayMailInvitation(to.Email) {
		return false, nil
	}
	inviter, err := tx.db.User(tx.ctx, tx.actor.ID)
	if err != nil {
		return false, err
	}
	// No more than the recipient will see of them after joining, so never the address.
	name := cmp.Or(fields.ValueOf(inviter.Name), fields.ValueOf(inviter.Username))
	return true, tx.service.Courier.QueueMail(tx.ctx, tx.db, mail.InvitationFrom(to, name, team.Name, string(role), link, invitationTTL))
}

// mayMailInvitation counts a mail against the budgets.
func (tx *Tx) mayMailInvitation(address string) bool {
	inviter := "invitations:" + cache.UserKey(tx.actor.ID)
	recipient := "invitations:" + hex.EncodeToString(tx.service.Vault.Hash("invitee", address)[:16])
	within := func(key string, budget cache.Limit) bool {
		return tx.service.Cache.Hit(tx.ctx, key, budget.Window).Count <= budget.Count
	}
	// In this order, so that one inviter cannot use up what others may send to the address.
	return within(inviter+":"+recipient, mailsToOneByOne) && within(inviter, mailsByOne) && within(recipient, mailsToOne)
}
