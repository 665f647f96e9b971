package accounts

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/internal/securitylog"
	"github.com/taskwell/taskwell/server/internal/sso"
	"github.com/taskwell/taskwell/server/mail"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

var (
	errNoAddress = problem.New(problem.Forbidden,
		"The provider gave no usable email address, which a new account needs. If you have an account, log in to it and link this identity.")
	errUnverifiedAtProvider = problem.New(problem.EmailNotVerified, "This server needs an address that the provider has verified. Verify yours there.")
	errUnlinkedMeanwhile    = problem.New(problem.InvalidCredentials, "This identity has just been unlinked. Log in again.")
)

// LoginWithProvider starts a sign-in for whomever a provider has identified, in a new account if they have none.
func (s *Service) LoginWithProvider(ctx context.Context, who Requester, grant sso.Grant, in *api.ProviderLogin, admit Admission) (api.SignIn, error) {
	session, err := newSession(who, in.Device, in.Transport)
	if err != nil {
		return api.SignIn{}, err
	}
	var identity sso.Identity
	var holderID int64
	var entered entry
	err = s.Store.Write(ctx, func(tx *store.Tx) (err error) {
		if identity, err = s.SignOn.Redeem(ctx, tx, grant); err != nil {
			return err
		}
		user, linked, err := lockHolder(ctx, tx, &identity)
		if err != nil {
			return err
		}
		holderID = fields.ValueOf(user).ID
		if err := s.checkIdentityDomain(&identity); err != nil {
			return err
		}
		switch {
		case user == nil:
			entered, err = s.enterAsNew(ctx, tx, session, &identity, in, admit)
		case linked == nil:
			entered, err = s.enterByAddress(ctx, tx, who, user, session, &identity)
		default:
			entered, err = s.enterByIdentity(ctx, tx, user, session, &identity, linked)
		}
		return err
	})
	if refused, ok := errors.AsType[*problem.Error](err); ok && identity.Subject != "" {
		if refused.Code == problem.LinkRequired {
			// A login that ran beside this one may have linked the identity. The code is still good.
			if _, err := s.Store.Identity(ctx, identity.Issuer, identity.Subject); err == nil {
				return s.LoginWithProvider(ctx, who, grant, in, admit)
			}
		}
		details := securitylog.Details{"method": methodOf(&identity), "reason": strings.ToLower(string(refused.Code))}
		s.recordRefusal(ctx, holderID, securitylog.LoginFailed, details)
	}
	if err != nil {
		return api.SignIn{}, err
	}
	return s.replyTo(ctx, entered)
}

// methodOf is how the security log names a login with an identity.
func methodOf(identity *sso.Identity) string { return "sso:" + identity.Provider }

// lockHolder locks the account that has an identity or else, with no link, the one that has its verified
// address. There may be neither. So an unverified address learns no more than it would by registering.
func lockHolder(ctx context.Context, tx *store.Tx, identity *sso.Identity) (*store.User, *store.Identity, error) {
	linked, err := tx.Identity(ctx, identity.Issuer, identity.Subject)
	if errors.Is(err, store.ErrNotFound) {
		if !identity.EmailVerified {
			return nil, nil, nil
		}
		user, err := tx.UserByEmail(ctx, identity.Email)
		if err == nil {
			user, err = tx.LockUser(ctx, user.ID)
		}
		return user, nil, refusal.IfMissing(err, nil)
	} else if err != nil {
		return nil, nil, err
	}
	user, err := tx.LockUser(ctx, linked.UserID)
	return user, linked, refusal.IfMissing(err, errUnlinkedMeanwhile)
}

func (s *Service) enterByIdentity(ctx context.Context, tx *store.Tx, user *store.User, session *store.Session, identity *sso.Identity, linked *store.Identity) (entry, error) {
	linked.Provider, linked.LastUsedAt = identity.Provider, new(tx.Now)
	if identity.Email != "" {
		linked.Email = &identity.Email
	}
	// The link was read before the lock, so this also shows that it is still there.
	if err := tx.UpdateIdentity(ctx, linked); err != nil {
		return entry{}, refusal.IfMissing(err, errUnlinkedMeanwhile)
	}
	return s.enter(ctx, tx, user, session, methodOf(identity))
}

// enterByAddress joins an identity to the account with its address, but not before any second factor has been given.
func (s *Service) enterByAddress(ctx context.Context, tx *store.Tx, who Requester, user *store.User, session *store.Session, identity *sso.Identity) (entry, error) {
	if user.IsActive && user.HasAuthenticator {
		if err := s.checkJoin(ctx, tx, user, identity); err != nil {
			return entry{}, err
		}
		challenge, err := s.askForCode(ctx, tx, user, session, methodOf(identity), identity)
		return entry{challenge: challenge}, err
	}
	if err := s.join(ctx, tx, who, user, identity); err != nil {
		return entry{}, err
	}
	return s.enter(ctx, tx, user, session, methodOf(identity))
}

func (s *Service) join(ctx context.Context, tx *store.Tx, who Requester, user *store.User, identity *sso.Identity) error {
	if err := s.checkJoin(ctx, tx, user, identity); err != nil {
		return err
	}
	_, err := s.link(ctx, tx, who, user, identity, new(tx.Now))
	return err
}

// checkJoin refuses unless an address is enough to show that an identity is a locked user's.
func (s *Service) checkJoin(ctx context.Context, tx *store.Tx, user *store.User, identity *sso.Identity) error {
	linkRequired := s.linkRequired()
	// An unproved address may be that of a thief who had only an access token.
	if !identity.EmailVerified || !user.EmailVerified || user.EmailUnproved || user.Email != identity.Email {
		return linkRequired
	}
	held, err := tx.AllIdentities(ctx, user.ID)
	if err != nil {
		return err
	}
	// The provider has given the address to someone new.
	if slices.ContainsFunc(held, func(i store.Identity) bool { return i.Issuer == identity.Issuer }) {
		return linkRequired
	}
	if user.HasAuthenticator || !s.needsSecondFactor(user) {
		return nil
	}
	// Here a passkey is the second factor, and a provider cannot show it.
	if passkeys, err := tx.CountPasskeys(ctx, user.ID); err != nil || passkeys == 0 {
		return err
	}
	return linkRequired
}

// linkRequired does not advise to verify the address: that would vouch for an account which a stranger may have made.
func (s *Service) linkRequired() error {
	if s.PasswordLoginOff {
		return problem.New(problem.LinkRequired, "An account has this address already. Log in to it another way and link this identity, or ask an admin.")
	}
	return problem.New(problem.LinkRequired, "An account has this address already. Log in to it and link this identity. If you cannot, reset its password first.")
}

// enterAsNew makes an account without a password.
func (s *Service) enterAsNew(ctx context.Context, tx *store.Tx, session *store.Session, identity *sso.Identity, in *api.ProviderLogin, admit Admission) (entry, error) {
	switch closed := s.checkOpen(in.Invitation); {
	case closed != nil:
		return entry{}, closed
	case identity.Email == "":
		return entry{}, errNoAddress
	case !identity.EmailVerified && s.PasswordLoginOff:
		// Without a password reset, the address's owner could never take the account back.
		return entry{}, errUnverifiedAtProvider
	}
	user := newUser(identity.Email)
	user.EmailVerified = identity.EmailVerified
	fields.Set(&user.TimeZone, in.TimeZone)
	if identity.Name != "" {
		user.Name = &identity.Name
	}
	if err := insertInvited(ctx, tx, user, in.Invitation, admit); errors.Is(err, errEmailTaken) {
		return entry{}, s.linkRequired()
	} else if err != nil {
		return entry{}, err
	}
	linked, err := insertIdentity(ctx, tx, user, identity, new(tx.Now))
	if err != nil {
		return entry{}, err
	}
	if err := securitylog.Record(ctx, tx, user.ID, securitylog.IdentityLinked, identityDetails(linked)); err != nil {
		return entry{}, err
	}
	if !user.EmailVerified {
		if err := s.mailChallenge(ctx, tx, user, store.PurposeVerify, mail.Welcome); err != nil {
			return entry{}, err
		}
	}
	// As at registration, the first device is no cause for an alert.
	if _, err := s.startSession(ctx, tx, user, session); err != nil {
		return entry{}, err
	}
	return entry{user: user, session: session}, recordLogin(ctx, tx, session, methodOf(identity))
}
