package accounts

import (
	"cmp"
	"context"
	"strings"
	"unicode"

	"github.com/google/uuid"
	"github.com/mileusna/useragent"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/policy"
	"github.com/taskwell/taskwell/server/token"
	"github.com/taskwell/taskwell/store"
)

// newSession describes the sign-in that a request asks for.
func newSession(who Requester, device *string, transport *api.Transport) (*store.Session, error) {
	session := &store.Session{
		ID:          uuid.NewString(),
		Device:      device,
		DeviceName:  deviceName(who.UserAgent),
		IP:          who.Address.String(),
		UsesCookies: fields.ValueOf(transport) == api.TransportCookie,
	}
	if session.UsesCookies {
		return session, who.CookieRefusal
	}
	return session, nil
}

// startSession stores a sign-in of a locked user, and says whether its device is new to them.
func (s *Service) startSession(ctx context.Context, tx *store.Tx, user *store.User, session *store.Session) (bool, error) {
	session.UserID, session.ExpiresAt = user.ID, tx.Now.Add(s.RefreshTTL)
	if err := tx.InsertSession(ctx, session); err != nil {
		return false, err
	}
	return tx.RememberDevice(ctx, user.ID, cmp.Or(fields.ValueOf(session.Device), session.DeviceName))
}

// signedIn is the reply to a sign-in that has been committed.
func (s *Service) signedIn(user *store.User, session *store.Session) (api.SignIn, error) {
	tokens, err := s.issueTokens(user, session)
	return api.SignIn{User: s.ownView(user), Tokens: &tokens}, err
}

// issueTokens returns a new access token and the sign-in's latest refresh token.
func (s *Service) issueTokens(user *store.User, session *store.Session) (api.Tokens, error) {
	now := s.now()
	access, err := s.Tokens.SignAccess(token.Access{
		UserID:             user.ID,
		Email:              user.Email,
		Role:               string(user.Role),
		IsPremium:          policy.IsPremium(user.Role, user.IsPremium, user.SubscriptionExpiry, now),
		SubscriptionExpiry: fields.OptionalInstant(user.SubscriptionExpiry),
		SessionID:          session.ID,
	}, now.UTC(), now.Add(s.AccessTTL).UTC())
	if err != nil {
		return api.Tokens{}, err
	}
	refresh, err := s.Tokens.SignRefresh(
		token.Refresh{UserID: user.ID, SessionID: session.ID, Generation: session.Generation},
		session.RotatedAt.UTC(), session.ExpiresAt.UTC())
	if err != nil {
		return api.Tokens{}, err
	}
	return api.Tokens{AccessToken: access, RefreshToken: &refresh, ExpiresIn: fields.WholeSeconds(s.AccessTTL)}, nil
}

// deviceName turns any User-Agent into something like "Chrome on Windows". It
// is shown in mail, so only a short plain name is taken from the header.
func deviceName(header string) string {
	const maxHeader, maxName = 512, 40
	agent := useragent.Parse(strings.ToValidUTF8(header[:min(len(header), maxHeader)], ""))
	name := []rune(strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == ' ' || r == '-' {
			return r
		}
		return -1
	}, agent.Name))
	app := strings.TrimSpace(string(name[:min(len(name), maxName)]))
	if app != "" && agent.OS != "" {
		return app + " on " + agent.OS
	}
	return cmp.Or(app, agent.OS, "Unknown device")
}
