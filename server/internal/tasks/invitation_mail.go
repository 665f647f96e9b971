package tasks

import (
	"encoding/hex"
	"time"

	"github.com/taskwell/taskwell/server/mail"
	"github.com/taskwell/taskwell/store/cache"
)

// The budgets of invitation mail. Past any of them an invitation is made in silence.
var (
	mailsToOneByOne = cache.Limit{Count: 5, Window: 24 * time.Hour}
	mailsByOne      = cache.Limit{Count: 100, Window: 24 * time.Hour}
	mailsToOne      = cache.Limit{Count: 10, Window: 24 * time.Hour}
)

func (tx *Tx) mailInvitation(message mail.Message, address string) (mailed bool, err error) {
	inviter := "invitations:" + cache.UserKey(tx.actor.ID)
	recipient := "invitations:" + hex.EncodeToString(tx.service.Vault.Hash("invitee", address)[:16])
	within := func(key string, budget cache.Limit) bool {
		return tx.service.Cache.Hit(tx.ctx, key, budget.Window).Count <= budget.Count
	}
	// In this order, so that one inviter cannot use up what others may send to the address.
	if within(inviter+":"+recipient, mailsToOneByOne) && within(inviter, mailsByOne) && within(recipient, mailsToOne) {
		return true, tx.service.Courier.QueueMail(tx.ctx, tx.db, message)
	}
	return false, nil
}
