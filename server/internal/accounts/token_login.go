package accounts

import (
	"context"
	"strings"

	"github.com/taskwell/taskwell/server/format"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/problem"
)

var errWrongTokenLogin = problem.New(problem.InvalidCredentials,
	"Log in with your address or username, and an API token in place of the password.")

// IdentifyByName is Identify for an app that has a form for a name and a password.
// The name is the account's address or username, and the password one of its API tokens.
func (s *Service) IdentifyByName(ctx context.Context, name, password string) (Caller, error) {
	credential, err := s.ParseCredential(ctx, strings.TrimSpace(password))
	if err != nil || !credential.IsAPIToken() {
		return Caller{}, errWrongTokenLogin
	}
	who, _, err := s.Identify(ctx, credential, 0)
	if err != nil {
		return Caller{}, err
	}
	user, err := s.Store.User(ctx, who.ID)
	if err != nil {
		return Caller{}, refusal.IfMissing(err, errWrongTokenLogin)
	}
	name = strings.ToLower(strings.TrimSpace(name))
	address, _ := format.Email(name) // a username is none
	if name == "" || (address != user.Email && name != fields.ValueOf(user.UsernameKey)) {
		return Caller{}, errWrongTokenLogin
	}
	return who, nil
}
