package tasks

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/taskwell/taskwell/server/internal/accounts"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/mail"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

const (
	// UnsubscribePath and a token make the link that stops one type of mail.
	UnsubscribePath = "/unsubscribe/"

	unsubscribePurpose = "unsubscribe"
	unsubscribeForm    = "%d %s"
)

var errDeadUnsubscribeLink = problem.New(problem.InvalidCode, "This link is incomplete or no longer works. Change your notification settings in your app.")

// mailNotice sends nothing to an address that may be someone else's, and nothing that a stranger wrote.
func (tx *Tx) mailNotice(n notice, people *recipients) error {
	s, user := tx.service, people.users[n.to]
	if n.mailed || !user.EmailVerified || !user.IsActive || people.isStranger(n.to) || !s.mails(n.kind, people.choices[n.to]) {
		return nil
	}
	about := mail.Notice{
		Type: n.kind, More: n.more,
		Unsubscribe: s.PublicURL + UnsubscribePath + s.Vault.Sign(unsubscribePurpose, fmt.Appendf(nil, unsubscribeForm, n.to, n.kind)),
	}
	if people.actor != nil {
		about.Actor = cmp.Or(fields.ValueOf(people.actor.Name), fields.ValueOf(people.actor.Username))
	}
	if n.project != nil {
		about.Project = n.project.Name
	}
	if n.comment != nil {
		about.Comment = n.comment.Body
	}
	if t := n.task; t != nil {
		about.Task, about.AllDay = t.Title, t.DueAllDay
		about.Due = dueFor(t, user)
	}
	return s.Courier.QueueNotificationMail(tx.ctx, tx.db, mail.Notification(accounts.Recipient(user), about))
}

func dueFor(t *store.Task, reader *store.User) *time.Time {
	switch {
	case t.DueAt == nil:
		return nil
	case t.DueAllDay:
		return new(t.DueAt.UTC())
	}
	return new(accounts.LocalTime(reader, *t.DueAt))
}

// Unsubscribe stops the type of mail that a token came with, for whoever holds the token. It never expires.
func (s *Service) Unsubscribe(ctx context.Context, token string) error {
	payload, err := s.Vault.Verify(unsubscribePurpose, token)
	if err != nil {
		return errDeadUnsubscribeLink
	}
	var userID int64
	var kind string
	if _, err := fmt.Sscanf(string(payload), unsubscribeForm, &userID, &kind); err != nil {
		return err
	}
	err = s.Store.Write(ctx, func(tx *store.Tx) error { return tx.SetMailChoices(ctx, userID, store.MailChoices{kind: false}) })
	return refusal.IfMissing(err, nil) // a deleted account gets no more mail either
}
