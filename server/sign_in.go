package server

import (
	"cmp"
	"strings"
	"unicode"

	"github.com/google/uuid"
	"github.com/mileusna/useragent"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/policy"
	"github.com/taskwell/taskwell/server/token"
	"github.com/taskwell/taskwell/store"
)

// newSession describes the sign-in that a request asks for.
func (s *Server) newSession(c *call, device *string, transport *api.Transport) (*store.Session, error) {
	session := &store.Session{
		ID:          uuid.NewString(),
		Device:      device,
		DeviceName:  deviceName(c.request.UserAgent()),
		IP:          s.clientAddress(c.request).String(),
		UsesCookies: valueOf(transport) == api.TransportCookie,
	}
	if session.UsesCookies {
		return session, s.checkOrigin(c)
	}
	return session, nil
}

// startSession stores a sign-in of a locked user, and says whether its device is new to them.
func (s *Server) startSession(c *call, tx *store.Tx, user *store.User, session *store.Session) (bool, error) {
	session.UserID, session.ExpiresAt = user.ID, tx.Now.Add(s.cfg.RefreshTTL)
	if err := tx.InsertSession(c, session); err != nil {
		return false, err
	}
	return tx.RememberDevice(c, user.ID, cmp.Or(valueOf(session.Device), session.DeviceName))
}

// signedIn is the reply to a sign-in that has been committed.
func (s *Server) signedIn(c *call, user *store.User, session *store.Session) (api.SignIn, error) {
	tokens, err := s.issueTokens(c, user, session, session.UsesCookies)
	return api.SignIn{User: s.userView(user), Tokens: &tokens}, err
}

// issueTokens returns a new access token and the sign-in's latest refresh token.
func (s *Server) issueTokens(c *call, user *store.User, session *store.Session, asCookies bool) (api.Tokens, error) {
	now := s.now()
	access, err := s.tokens.SignAccess(token.Access{
		UserID:             user.ID,
		Email:              user.Email,
		Role:               string(user.Role),
		IsPremium:          policy.IsPremium(user.Role, user.IsPremium, user.SubscriptionExpiry, now),
		SubscriptionExpiry: optionalInstant(user.SubscriptionExpiry),
		SessionID:          session.ID,
	}, now.UTC(), now.Add(s.cfg.AccessTTL).UTC())
	if err != nil {
		return api.Tokens{}, err
	}
	refresh, err := s.tokens.SignRefresh(
		token.Refresh{UserID: user.ID, SessionID: session.ID, Generation: session.Generation},
		session.RotatedAt.UTC(), session.ExpiresAt.UTC())
	if err != nil {
		return api.Tokens{}, err
	}
	tokens := api.Tokens{AccessToken: access, RefreshToken: &refresh, ExpiresIn: wholeSeconds(s.cfg.AccessTTL)}
	if asCookies {
		s.moveToCookies(c, &tokens)
	}
	return tokens, nil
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
