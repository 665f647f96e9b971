package accounts

import (
	"context"
	"crypto/rand"
	"errors"
	"strconv"
	"strings"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/passkey"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/internal/securitylog"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

const (
	passkeyLoginPurpose = "passkey login"
	passkeyMethod       = "passkey"
)

var (
	errUnknownPasskey       = problem.New(problem.InvalidCredentials, "This passkey is not registered here. Sign in another way.")
	errPasskeyChallengeOver = problem.New(problem.ChallengeExpired, "The passkey answered options that are unknown, used or expired. Get new ones.")
)

// BeginPasskeyLogin returns what a browser needs to ask for a passkey. The challenge
// is signed rather than stored, so that a stranger writes nothing.
func (s *Service) BeginPasskeyLogin() (api.PasskeyRequestOptions, error) {
	if s.Passkeys == nil {
		return api.PasskeyRequestOptions{}, errNoPasskeys
	}
	payload := strconv.FormatInt(int64(s.now().Add(passkey.Timeout)), 10) + " " + rand.Text()
	return s.Passkeys.RequestOptions([]byte(s.Vault.Sign(passkeyLoginPurpose, []byte(payload)))), nil
}

func (s *Service) isLiveChallenge(challenge []byte) bool {
	payload, err := s.Vault.Verify(passkeyLoginPurpose, string(challenge))
	if err != nil {
		return false
	}
	expiry, _, _ := strings.Cut(string(payload), " ")
	expiresAt, err := strconv.ParseInt(expiry, 10, 64)
	return err == nil && s.now() < store.Time(expiresAt)
}

// LoginWithPasskey starts a sign-in for whoever holds a passkey of an active account and has unlocked it.
func (s *Service) LoginWithPasskey(ctx context.Context, who Requester, in *api.PasskeyLogin) (api.SignIn, error) {
	if s.Passkeys == nil {
		return api.SignIn{}, errNoPasskeys
	}
	session, err := newSession(who, in.Device, in.Transport)
	if err != nil {
		return api.SignIn{}, err
	}
	assertion, err := passkey.ParseAssertion(in.Credential)
	if err != nil {
		return api.SignIn{}, problem.Invalid("credential", "is refused: "+err.Error())
	}
	if !s.isLiveChallenge(assertion.Challenge) {
		return api.SignIn{}, errPasskeyChallengeOver
	}
	named, err := s.Store.PasskeyByCredential(ctx, assertion.CredentialID)
	if errors.Is(err, store.ErrNotFound) {
		s.recordRefusal(ctx, securitylog.NoUser, securitylog.LoginFailed, securitylog.Details{"method": passkeyMethod, "reason": "unknown_passkey"})
	}
	if err != nil {
		return api.SignIn{}, refusal.IfMissing(err, errUnknownPasskey)
	}

	var entered entry
	err = s.Store.Write(ctx, func(tx *store.Tx) error {
		user, err := tx.LockUser(ctx, named.UserID)
		if err != nil {
			return err
		}
		if err := s.spendAssertion(ctx, tx, user, named.ID, assertion); err != nil {
			return err
		}
		session.PasskeyID = &named.ID
		entered, err = s.enterFully(ctx, tx, user, session, passkeyMethod)
		return err
	})
	s.recordIfDeactivated(ctx, named.UserID, passkeyMethod, err)
	if told, ok := errors.AsType[*problem.Error](err); ok && told.Code == problem.InvalidCredentials {
		s.recordRefusal(ctx, named.UserID, securitylog.LoginFailed, securitylog.Details{"method": passkeyMethod, "reason": "refused_passkey"})
	}
	if err != nil {
		return api.SignIn{}, refusal.IfMissing(err, errUnknownPasskey)
	}
	return s.replyTo(ctx, entered)
}

// spendAssertion checks an answer against a locked user's passkey, and uses up its challenge.
func (s *Service) spendAssertion(ctx context.Context, tx *store.Tx, user *store.User, passkeyID int64, assertion *passkey.Assertion) error {
	key, err := tx.Passkey(ctx, user.ID, passkeyID)
	if err != nil {
		return err
	}
	// The mark outlasts the challenge, also on an instance whose clock is behind.
	err = s.beginCeremony(ctx, tx, user, answeredChallenge, string(assertion.Challenge), 2*passkey.Timeout, nil)
	if errors.Is(err, store.ErrDuplicate) {
		return errPasskeyChallengeOver
	} else if err != nil {
		return err
	}
	if err := s.Passkeys.Verify(assertion, key); err != nil {
		return problem.New(problem.InvalidCredentials, "The passkey is refused: "+err.Error()+".")
	}
	key.LastUsedAt = new(tx.Now)
	return tx.UpdatePasskey(ctx, key)
}
