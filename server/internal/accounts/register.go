package accounts

import (
	"context"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/mail"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// Admission refuses an invitation's token, or returns the function that spends it on a new account.
type Admission func(ctx context.Context, tx *store.Tx, token string) (join func(userID int64) error, err error)

// Register creates an account and signs it in, unless an admin does it for someone.
func (s *Service) Register(ctx context.Context, who Requester, in *api.Registration, admit Admission) (api.SignIn, error) {
	user := newUser(in.Email)
	applyProfile(user, &api.ProfileUpdate{
		Name: in.Name, Username: in.Username, FirstName: in.FirstName, LastName: in.LastName,
		PhoneNumber: in.PhoneNumber, TimeZone: in.TimeZone,
	})
	applyGrants(user, &api.UserUpdate{Role: in.Role, IsPremium: in.IsPremium, SubscriptionExpiry: in.SubscriptionExpiry})

	var session *store.Session
	var err error
	switch closed, foreign := s.checkOpen(in.Invitation), s.checkDomain(in.Email); {
	case who.Admin:
	case s.PasswordLoginOff:
		err = s.onlyAdmins(who, errPasswordLoginOff)
	case closed != nil:
		err = s.onlyAdmins(who, closed)
	case foreign != nil:
		err = s.onlyAdmins(who, foreign)
	case user.Role != store.RoleUser || user.IsPremium || user.SubscriptionExpiry != nil:
		err = s.onlyAdmins(who, problem.New(problem.Forbidden, "Only an admin may grant a role or a subscription."))
	default:
		session, err = newSession(who, in.Device, in.Transport)
	}
	if err != nil {
		return api.SignIn{}, err
	}
	if user.PasswordHash, err = s.hashPassword(ctx, who.ID, in.Password); err != nil {
		return api.SignIn{}, err
	}

	err = s.Store.Write(ctx, func(tx *store.Tx) error {
		if err := insertInvited(ctx, tx, user, in.Invitation, admit); err != nil {
			return err
		}
		if session != nil {
			if _, err := s.startSession(ctx, tx, user, session); err != nil {
				return err
			}
			if err := recordLogin(ctx, tx, session, passwordMethod); err != nil {
				return err
			}
		}
		return s.mailChallenge(ctx, tx, user, store.PurposeVerify, mail.Welcome)
	})
	if err != nil || session == nil {
		return api.SignIn{User: s.View(user)}, err
	}
	return s.signedIn(ctx, user, session)
}

// checkOpen refuses a new account that the operator does not let people make for themselves.
func (s *Service) checkOpen(invitation *string) error {
	switch {
	case s.RegistrationClosed:
		return problem.New(problem.Forbidden, "Registration is closed. Ask an admin for an account.")
	case s.RegistrationByInvitation && invitation == nil:
		return problem.New(problem.Forbidden, "Registration is by invitation only. Use the link in yours, or send its token as invitation.")
	}
	return nil
}

// insertInvited adds an account that may come with an invitation. That is checked
// first, so a made-up one does not learn which addresses are taken.
func insertInvited(ctx context.Context, tx *store.Tx, user *store.User, invitation *string, admit Admission) (err error) {
	join := func(int64) error { return nil }
	if invitation != nil {
		if join, err = admit(ctx, tx, *invitation); err != nil {
			return err
		}
	}
	if err := tx.InsertUser(ctx, user); err != nil {
		return whatIsTaken(ctx, tx, user, err)
	}
	if err := recordCreation(ctx, tx, user); err != nil {
		return err
	}
	return join(user.ID)
}

// onlyAdmins refuses a registration. An expired token is ignored there, but an
// admin who sent one has to learn that refreshing it would help.
func (s *Service) onlyAdmins(who Requester, refused error) error {
	if cred := who.Credential; cred != nil && cred.claimsAdmin && cred.expired(s.now()) {
		return errAccessExpired
	}
	return refused
}
