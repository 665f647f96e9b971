package accounts

import (
	"context"
	"crypto/rand"
	"crypto/sha256"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/internal/securitylog"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

const (
	maxCalendarLinks = 100
	// calendarLinkPath has the secret in its query, which neither logs nor errors repeat.
	calendarLinkPath = "/api/v2/calendar.ics?secret="
)

var errDeadCalendarLink = problem.New(problem.NotFound, "This calendar link is wrong or has been revoked. Create a new one.")

// CalendarLinkView is a link as the API shows it, without its address.
func CalendarLinkView(l *store.CalendarLink) api.CalendarLink {
	return api.CalendarLink{
		ID: l.ID, Name: l.Name, ProjectID: l.ProjectID, LastUsedAt: fields.OptionalInstant(l.LastUsedAt), CreatedAt: fields.Instant(l.CreatedAt),
	}
}

// hashCalendarSecret needs no key or stretching: the secret holds 130 random bits.
func hashCalendarSecret(secret string) []byte {
	sum := sha256.Sum256([]byte(secret))
	return sum[:]
}

// CreateCalendarLink makes a link and shows its address, this once.
func (s *Service) CreateCalendarLink(ctx context.Context, who *Caller, in *api.CalendarLinkInput) (api.CalendarLink, error) {
	secret := rand.Text()
	link := &store.CalendarLink{UserID: who.ID, ProjectID: fields.PointerTo(in.ProjectID), Name: in.Name, Hash: hashCalendarSecret(secret)}
	err := s.Store.Write(ctx, func(tx *store.Tx) error {
		if link.ProjectID != nil {
			team, err := tx.LockTeam(ctx, *link.ProjectID)
			if err == nil && team.RoleOf(who.ID) == store.NoRole {
				err = store.ErrNotFound
			}
			if err != nil {
				return refusal.IfMissing(err, refusal.NoSuch("project"))
			}
		}
		if err := who.LockToAdd(ctx, tx, tx.CountCalendarLinks, maxCalendarLinks, "calendar links"); err != nil {
			return err
		}
		if err := tx.InsertCalendarLink(ctx, link); err != nil {
			return err
		}
		return securitylog.Record(ctx, tx, who.ID, securitylog.CalendarLinkCreated, securitylog.Details{"id": idText(link.ID), "name": link.Name})
	})
	view := CalendarLinkView(link)
	view.URL = new(s.PublicURL + calendarLinkPath + secret)
	return view, err
}

// RevokeCalendarLink revokes one of a user's links.
func (s *Service) RevokeCalendarLink(ctx context.Context, userID, id int64) error {
	err := s.Store.Write(ctx, func(tx *store.Tx) error {
		if err := tx.RevokeCalendarLink(ctx, userID, id); err != nil {
			return err
		}
		return securitylog.Record(ctx, tx, userID, securitylog.CalendarLinkRevoked, securitylog.About(id))
	})
	return refusal.IfMissing(err, refusal.NoSuch("calendar link"))
}

// OpenCalendarLink returns the link that has a secret, and its user.
func (s *Service) OpenCalendarLink(ctx context.Context, secret string) (*store.CalendarLink, *store.User, error) {
	link, err := s.Store.CalendarLinkByHash(ctx, hashCalendarSecret(secret))
	if err != nil {
		return nil, nil, refusal.IfMissing(err, errDeadCalendarLink)
	}
	if s.now() >= fields.ValueOf(link.LastUsedAt).Add(touchInterval) {
		// A full disk is no reason to refuse a read.
		if err := s.Store.Write(ctx, func(tx *store.Tx) error { return tx.TouchCalendarLink(ctx, link.ID) }); err != nil {
			s.Log.Warn("the use of a calendar link was not recorded", "error", err)
		}
	}
	user, err := s.Store.User(ctx, link.UserID)
	return link, user, refusal.IfMissing(err, errDeadCalendarLink)
}
