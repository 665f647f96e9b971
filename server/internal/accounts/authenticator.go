package accounts

import (
	"cmp"
	"context"
	"time"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/onetime"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/internal/securitylog"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// ProductName is what authenticator apps and password managers show.
const ProductName = "Taskwell"

// authenticatorSetupTTL leaves time to install an app.
const authenticatorSetupTTL = 15 * time.Minute

var (
	errNoAuthenticator = problem.New(problem.NotFound, "This account has no authenticator.")
	errNoSetup         = problem.New(problem.InvalidCode,
		"This sign-in is not setting up an authenticator, took too long, or gave too many wrong codes. Start again.")
)

// BeginAuthenticator makes a secret, which counts for nothing until it is confirmed.
func (s *Service) BeginAuthenticator(ctx context.Context, who Requester, proof *api.Proof) (api.TotpSetup, error) {
	// Drawing the picture is too slow for a transaction.
	user, err := s.Store.User(ctx, who.ID)
	if err != nil {
		return api.TotpSetup{}, refusal.IfMissing(err, errSignInOver)
	}
	key, err := onetime.NewKey(ProductName, user.Email)
	if err != nil {
		return api.TotpSetup{}, err
	}
	return api.TotpSetup{Secret: key.Secret, URI: key.URI, Qr: key.QR}, s.withProof(ctx, who, proof, func(tx *store.Tx, user *store.User) error {
		return s.beginSetup(ctx, tx, &who.Caller, user, newAuthenticator, authenticatorSetupTTL, key.Secret)
	})
}

// ConfirmAuthenticator switches the new secret on in the place of any other, and ends the caller's other sign-ins.
func (s *Service) ConfirmAuthenticator(ctx context.Context, who Requester, code string) (api.RecoveryCodes, error) {
	shown, hashes := newRecoveryCodes()
	var refused error
	err := s.Store.Write(ctx, func(tx *store.Tx) error {
		refused = nil
		user, err := who.Lock(ctx, tx)
		if err != nil {
			return err
		}
		var secret string
		setup, err := s.resumeCeremony(ctx, tx, newAuthenticator, who.Credential.SessionID, &secret)
		if err != nil {
			return refusal.IfMissing(err, errNoSetup)
		}
		step, ok := onetime.Match(secret, code, tx.Now.UTC(), 0)
		if !ok {
			refused = errWrongCode
			return countWrongTry(ctx, tx, setup)
		}
		app := &store.Authenticator{Secret: s.Vault.Seal([]byte(secret)), LastStep: step, RecoveryCodes: hashes}
		if err := tx.SetAuthenticator(ctx, user, app); err != nil {
			return err
		}
		if err := tx.EndOtherSessions(ctx, user.ID, who.Credential.SessionID); err != nil {
			return err
		}
		return s.wayInChanged(ctx, tx, who, user, securitylog.TOTPEnabled, nil)
	})
	return shown, cmp.Or(err, refused)
}

// DisableAuthenticator removes the caller's authenticator and recovery codes.
func (s *Service) DisableAuthenticator(ctx context.Context, who Requester, proof *api.Proof) error {
	return s.withProof(ctx, who, proof, func(tx *store.Tx, user *store.User) error {
		if !user.HasAuthenticator {
			return errNoAuthenticator
		}
		if err := tx.SetAuthenticator(ctx, user, nil); err != nil {
			return err
		}
		return s.wayInChanged(ctx, tx, who, user, securitylog.TOTPDisabled, nil)
	})
}

// RenewRecoveryCodes replaces all of the caller's recovery codes.
func (s *Service) RenewRecoveryCodes(ctx context.Context, who Requester, proof *api.Proof) (api.RecoveryCodes, error) {
	shown, hashes := newRecoveryCodes()
	return shown, s.withProof(ctx, who, proof, func(tx *store.Tx, user *store.User) error {
		app, err := tx.Authenticator(ctx, user.ID)
		if err != nil {
			return refusal.IfMissing(err, errNoAuthenticator)
		}
		app.RecoveryCodes = hashes
		if err := tx.UpdateAuthenticator(ctx, app); err != nil {
			return err
		}
		return s.wayInChanged(ctx, tx, who, user, securitylog.RecoveryCodesRenewed, nil)
	})
}

func newRecoveryCodes() (shown api.RecoveryCodes, hashes store.Strings) {
	shown.RecoveryCodes = onetime.NewRecoveryCodes()
	for _, code := range shown.RecoveryCodes {
		hashes = append(hashes, onetime.HashRecoveryCode(code))
	}
	return shown, hashes
}
