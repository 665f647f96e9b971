package server

import (
	"context"
	"strings"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/format"
	"github.com/taskwell/taskwell/server/mail"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// Login starts a sign-in for whoever knows the password of an active account.
func (s *Server) Login(ctx context.Context, req api.LoginRequestObject) (api.LoginResponseObject, error) {
	c, in := callOf(ctx), req.Body
	if err := oneOf("email", in.Email != nil, "username", in.Username != nil); err != nil {
		return nil, err
	}
	session, err := s.newSession(c, in.Device, in.Transport)
	if err != nil {
		return nil, err
	}

	// A form with one box for "email or username" may send an address as either.
	account, findBy := strings.ToLower(valueOf(in.Email)+valueOf(in.Username)), s.store.UserByUsername
	if address, err := format.Email(account); err == nil {
		account, findBy = address, s.store.UserByEmail
	}
	login := proof{
		account: "login:" + account, address: account, password: in.Password, ifWrong: errWrongLogin,
		find: func() (*store.User, error) { return findBy(c, account) },
	}

	var user *store.User
	err = s.withPassword(c, login, func(tx *store.Tx, locked *store.User) error {
		if user = locked; !user.IsActive {
			return problem.New(problem.AccountDeactivated, "This account is deactivated. Ask an admin to reactivate it.")
		}
		newDevice, err := s.startSession(c, tx, user, session)
		if err != nil {
			return err
		}
		if s.cfg.LoginAlerts == AlertAlways || (s.cfg.LoginAlerts == AlertNewDevice && newDevice) {
			return s.courier.QueueMail(c, tx, mail.NewSignIn(recipient(user), session.DeviceName, session.IP, tx.Now.UTC()))
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	reply, err := s.signedIn(c, user, session)
	return api.Login200JSONResponse(reply), err
}
