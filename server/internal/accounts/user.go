package accounts

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/format"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/metadata"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/mail"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

const (
	// DefaultZone is that of a user who has chosen none.
	DefaultZone = "UTC"
	// DefaultPhoto names the picture of a user who has none.
	DefaultPhoto = "default.jpg"
)

var errEmailTaken = problem.Field(problem.EmailTaken, "email", "belongs to another account")

func newUser(email string) *store.User {
	return &store.User{Email: email, Role: store.RoleUser, TimeZone: DefaultZone, IsActive: true}
}

// ownView is an account as its holder sees it.
func (s *Service) ownView(u *store.User) api.User {
	view := s.View(u)
	view.Metadata = metadata.View(u.Metadata)
	return view
}

// View is an account as admins see it.
func (s *Service) View(u *store.User) api.User {
	return api.User{
		ID: u.ID, Email: u.Email, Name: u.Name, Username: u.Username, FirstName: u.FirstName, LastName: u.LastName,
		PhoneNumber: u.PhoneNumber, TimeZone: u.TimeZone, Photo: s.photoURL(u.PhotoName),
		Role: api.Role(u.Role), IsPremium: u.IsPremium, SubscriptionExpiry: fields.OptionalInstant(u.SubscriptionExpiry),
		EmailVerified: u.EmailVerified, PendingEmail: u.PendingEmail, IsActive: u.IsActive,
		CreatedAt: fields.Instant(u.CreatedAt), UpdatedAt: fields.Instant(u.UpdatedAt),
	}
}

// PersonView is an account as those who share a project with it see it.
func (s *Service) PersonView(p *store.Person) api.Person {
	return api.Person{ID: p.ID, Name: p.Name, Username: p.Username, Photo: s.photoURL(p.PhotoName)}
}

func (s *Service) photoURL(name *string) string {
	return s.PublicURL + "/photos/" + cmp.Or(fields.ValueOf(name), DefaultPhoto)
}

// Recipient is how mail addresses a user.
func Recipient(u *store.User) mail.Recipient {
	return mail.Recipient{Email: u.Email, Name: cmp.Or(fields.ValueOf(u.FirstName), fields.ValueOf(u.Name))}
}

// LocalTime is an instant in a user's zone. It falls back to UTC for a zone that this machine does not know.
func LocalTime(u *store.User, at store.Time) time.Time {
	zone, _ := format.Zone(u.TimeZone)
	return at.UTC().In(cmp.Or(zone, time.UTC))
}

// whatIsTaken explains a failure to store a user, if it came from a unique index.
func whatIsTaken(ctx context.Context, tx *store.Tx, u *store.User, failure error) error {
	if !errors.Is(failure, store.ErrDuplicate) {
		return failure
	}
	holder, err := tx.UserByEmail(ctx, u.Email)
	if err == nil && holder.ID != u.ID {
		return errEmailTaken
	}
	return cmp.Or[error](refusal.IfMissing(err, nil), problem.Field(problem.UsernameTaken, "username", "belongs to another account"))
}

// revokeAccess closes every way in and out that a locked user has, and tells them.
func (s *Service) revokeAccess(ctx context.Context, tx *store.Tx, u *store.User, why string, notice func(mail.Recipient) mail.Message) error {
	if err := tx.EndSessions(ctx, u.ID); err != nil {
		return err
	}
	if err := endOpenCeremonies(ctx, tx, u); err != nil {
		return err
	}
	if err := tx.RevokeAPITokens(ctx, u.ID); err != nil {
		return err
	}
	if err := tx.RevokeCalendarLinks(ctx, u.ID); err != nil {
		return err
	}
	if err := tx.DisableWebhooks(ctx, u.ID, why); err != nil {
		return err
	}
	return s.Courier.QueueMail(ctx, tx, notice(Recipient(u)))
}
