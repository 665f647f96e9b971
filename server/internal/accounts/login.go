package accounts

import (
	"context"
	"strings"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/format"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/refusal"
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
		by: who, accountName: "login:" + account, address: account, password: in.Password, ifWrong: errWrongLogin, isLogin: true,
		find: func() (*store.User, error) { return findBy(ctx, account) },
	}

	var entered entry
	var userID int64
	err = s.withPassword(ctx, attempt, func(tx *store.Tx, user *store.User) (err error) {
		userID = user.ID
		entered, err = s.enter(ctx, tx, user, session, passwordMethod)
		return err
	})
	s.recordIfDeactivated(ctx, userID, passwordMethod, err)
	if err != nil {
		return api.SignIn{}, err
	}
	return s.replyTo(ctx, entered)
}
