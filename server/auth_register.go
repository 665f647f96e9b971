package server

import (
	"context"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/mail"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// Register creates an account and signs it in, unless an admin does it for someone.
func (s *Server) Register(ctx context.Context, req api.RegisterRequestObject) (api.RegisterResponseObject, error) {
	c, in := callOf(ctx), req.Body
	user := newUser(in.Email)
	applyProfile(user, &api.ProfileUpdate{
		Name: in.Name, Username: in.Username, FirstName: in.FirstName, LastName: in.LastName,
		PhoneNumber: in.PhoneNumber, TimeZone: in.TimeZone,
	})
	applyGrants(user, &api.UserUpdate{Role: in.Role, IsPremium: in.IsPremium, SubscriptionExpiry: in.SubscriptionExpiry})

	var session *store.Session
	var err error
	switch {
	case c.caller.Admin:
	case s.cfg.RegistrationClosed:
		err = s.onlyAdmins(c, "Registration is closed. Ask an admin for an account.")
	case user.Role != store.RoleUser || user.IsPremium || user.SubscriptionExpiry != nil:
		err = s.onlyAdmins(c, "Only an admin may grant a role or a subscription.")
	default:
		session, err = s.newSession(c, in.Device, in.Transport)
	}
	if err != nil {
		return nil, err
	}
	if user.PasswordHash, err = s.hashPassword(c, in.Password); err != nil {
		return nil, err
	}

	err = s.store.Write(c, func(tx *store.Tx) error {
		if err := tx.InsertUser(c, user); err != nil {
			return whatIsTaken(c, tx, user, err)
		}
		if session != nil {
			if _, err := s.startSession(c, tx, user, session); err != nil {
				return err
			}
		}
		return s.mailChallenge(c, tx, user, store.PurposeVerify, mail.Welcome)
	})
	if err != nil {
		return nil, err
	}
	if session == nil {
		return api.Register201JSONResponse{User: s.userView(user)}, nil
	}
	reply, err := s.signedIn(c, user, session)
	return api.Register201JSONResponse(reply), err
}

// onlyAdmins refuses a registration. An expired token is ignored on this route,
// but an admin who sent one has to learn that refreshing it would help.
func (s *Server) onlyAdmins(c *call, message string) error {
	if c.credential != nil && c.credential.wasAdmin && c.credential.expired(s.now()) {
		return errAccessExpired
	}
	return problem.New(problem.Forbidden, message)
}

func newUser(email string) *store.User {
	return &store.User{Email: email, Role: store.RoleUser, TimeZone: defaultZone, IsActive: true}
}
