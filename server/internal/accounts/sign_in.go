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
	"github.com/taskwell/taskwell/server/internal/keyring"
	"github.com/taskwell/taskwell/server/mail"
	"github.com/taskwell/taskwell/server/policy"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/server/token"
	"github.com/taskwell/taskwell/store"
)

var errDeactivated = problem.New(problem.AccountDeactivated, "This account is deactivated. Ask an admin to reactivate it.")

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

// entry is where a way in has led: to a sign-in, or to a challenge for the second factor.
type entry struct {
	user      *store.User
	session   *store.Session
	challenge string
}

// enter is where every way in ends that is one factor. The user is locked, and method
// is for the security log. After the commit, replyTo gives the answer.
func (s *Service) enter(ctx context.Context, tx *store.Tx, user *store.User, session *store.Session, method string) (entry, error) {
	if user.IsActive && user.HasAuthenticator {
		challenge, err := s.askForCode(ctx, tx, user, session, method, nil)
		return entry{challenge: challenge}, err
	}
	return s.enterFully(ctx, tx, user, session, method)
}

// enterFully is enter for a user who owes no further factor.
func (s *Service) enterFully(ctx context.Context, tx *store.Tx, user *store.User, session *store.Session, method string) (entry, error) {
	if !user.IsActive {
		return entry{}, errDeactivated
	}
	newDevice, err := s.startSession(ctx, tx, user, session)
	if err != nil {
		return entry{}, err
	}
	if s.AlertAlways || (s.AlertOnNewDevice && newDevice) {
		if err := s.Courier.QueueMail(ctx, tx, mail.NewSignIn(Recipient(user), session.DeviceName, session.IP, LocalTime(user, tx.Now))); err != nil {
			return entry{}, err
		}
	}
	return entry{user: user, session: session}, recordLogin(ctx, tx, session, method)
}

func (s *Service) replyTo(ctx context.Context, entered entry) (api.SignIn, error) {
	if entered.challenge != "" {
		return api.SignIn{}, &problem.Error{
			Code: problem.SecondFactorRequired, Challenge: entered.challenge,
			Message: "Send the challenge and a code from your authenticator, or a recovery code, to /api/v1/auth/second-factor.",
		}
	}
	return s.signedIn(ctx, entered.user, entered.session)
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
func (s *Service) signedIn(ctx context.Context, user *store.User, session *store.Session) (api.SignIn, error) {
	tokens, err := s.issueTokens(ctx, user, session)
	return api.SignIn{User: s.ownView(user), Tokens: &tokens}, err
}

// issueTokens returns a new access token and the sign-in's latest refresh token.
func (s *Service) issueTokens(ctx context.Context, user *store.User, session *store.Session) (api.Tokens, error) {
	access, err := s.signAccess(ctx, user, session)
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

func (s *Service) signAccess(ctx context.Context, user *store.User, session *store.Session) (string, error) {
	now := s.now()
	claims := token.Access{
		UserID:             user.ID,
		Email:              user.Email,
		Role:               string(user.Role),
		IsPremium:          policy.IsPremium(user.Role, user.IsPremium, user.SubscriptionExpiry, now),
		SubscriptionExpiry: fields.OptionalInstant(user.SubscriptionExpiry),
		SessionID:          session.ID,
	}
	issued, expires := now.UTC(), now.Add(s.AccessTTL).UTC()
	restricted, err := s.LacksSecondFactor(ctx, user, session)
	if err != nil {
		return "", err
	}
	// Other services go by the signature alone, and would not keep such a sign-in to setting up its factor.
	if s.SignWithKeyPair && !restricted {
		return s.Keys.Sign(ctx, keyring.Claims{Access: claims, EmailVerified: user.EmailVerified}, issued, expires)
	}
	return s.Tokens.SignAccess(claims, issued, expires)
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
