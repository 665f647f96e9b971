package accounts

import (
	"context"
	"strings"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/format"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/mail"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// Login starts a sign-in for whoever knows the password of an active account.
func (s *Service) Login(ctx context.Context, who Requester, in *api.Login) (api.SignIn, error) {
	if err := refusal.UnlessOneOf("email", in.Email != nil, "username", in.Username != nil); err != nil {
		return api.SignIn{}, err
	}
	session, err := newSession(who, in.Device, in.Transport)
	if err != nil {
		return api.SignIn{}, err
	}

	// A form with one box for "email or username" may send an address as either.
	account, findBy := strings.ToLower(fields.ValueOf(in.Email)+fields.ValueOf(in.Username)), s.Store.UserByUsername
	if address, err := format.Email(account); err == nil {
		account, findBy = address, s.Store.UserByEmail
	}
	attempt := passwordAttempt{
		by: who, accountName: "login:" + account, address: account, password: in.Password, ifWrong: errWrongLogin,
		find: func() (*store.User, error) { return findBy(ctx, account) },
	}

	var user *store.User
	err = s.withPassword(ctx, attempt, func(tx *store.Tx, locked *store.User) error {
		if user = locked; !user.IsActive {
			return problem.New(problem.AccountDeactivated, "This account is deactivated. Ask an admin to reactivate it.")
		}
		newDevice, err := s.startSession(ctx, tx, user, session)
		if err != nil {
			return err
		}
		if s.AlertAlways || (s.AlertOnNewDevice && newDevice) {
			return s.Courier.QueueMail(ctx, tx, mail.NewSignIn(Recipient(user), session.DeviceName, session.IP, LocalTime(user, tx.Now)))
		}
		return nil
	})
	if err != nil {
		return api.SignIn{}, err
	}
	return s.signedIn(user, session)
}
