package accounts

import (
	"cmp"
	"context"
	"time"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/securitylog"
	"github.com/taskwell/taskwell/server/mail"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// This file holds what is common to adding and removing any way in.

// freshSignIn is for how long a sign-in is proof in itself.
const freshSignIn = 5 * time.Minute

var (
	errStaleSignIn  = problem.New(problem.FreshSignInRequired, "Log in again, and then do this within five minutes.")
	errStalePasskey = problem.New(problem.FreshSignInRequired, "Log in with a passkey, and then do this within five minutes.")
	errLastWayIn    = problem.New(problem.LastWayIn, "This is your last way to sign in. Add another first.")
)

// hasPassword says whether a password is one of the user's ways in.
func (s *Service) hasPassword(user *store.User) bool {
	return user.PasswordHash != "" && !s.PasswordLoginOff
}

// withProof runs fn with the caller's locked account, once they have shown afresh that it is theirs.
func (s *Service) withProof(ctx context.Context, who Requester, proof *api.Proof, fn func(*store.Tx, *store.User) error) (err error) {
	// A wrong code is no error inside the transaction, because its count must be committed.
	var refused error
	prove := func(tx *store.Tx) error {
		refused = nil
		user, err := who.Lock(ctx, tx)
		if err != nil {
			return err
		}
		if err := s.checkFirstProof(ctx, tx, &who.Caller, user, proof.CurrentPassword != nil); err != nil {
			return err
		}
		if refused, err = s.checkSecondProof(ctx, tx, who, user, proof.Code); refused != nil || err != nil {
			return err
		}
		return fn(tx, user)
	}
	if proof.CurrentPassword == nil {
		err = s.Store.Write(ctx, prove)
	} else {
		attempt := s.ownPasswordAttempt(ctx, who, *proof.CurrentPassword)
		err = s.withPassword(ctx, attempt, func(tx *store.Tx, _ *store.User) error { return prove(tx) })
	}
	return cmp.Or(err, refused)
}

// checkFirstProof demands the password, or of an account without one a fresh sign-in.
func (s *Service) checkFirstProof(ctx context.Context, tx *store.Tx, who *Caller, user *store.User, passwordProved bool) error {
	if passwordProved {
		return nil
	}
	if s.hasPassword(user) {
		return problem.Field(problem.MissingField, "currentPassword", "is required")
	}
	session, err := tx.Session(ctx, who.ID, who.Credential.SessionID, tx.Now)
	if err == nil && !isFresh(session, tx.Now) {
		return errStaleSignIn
	}
	return err
}

// checkSecondProof demands the second factor, if there is one. It refuses as spendCode does.
func (s *Service) checkSecondProof(ctx context.Context, tx *store.Tx, who Requester, user *store.User, code *string) (refused, err error) {
	switch {
	case user.HasAuthenticator && code == nil:
		return nil, problem.Field(problem.MissingField, "code", "is required; give one from your authenticator, or a recovery code")
	case user.HasAuthenticator:
		if refused, err = s.spendCode(ctx, tx, who, user, *code); refused == nil || err != nil {
			return nil, err
		}
		return refused, securitylog.Record(ctx, tx, user.ID, securitylog.ProofFailed, securitylog.Details{"method": codeMethod})
	case !s.needsSecondFactor(user):
		return nil, nil
	}
	// Here a passkey is the second factor, and the password alone must not set up another.
	if passkeys, err := tx.CountPasskeys(ctx, user.ID); err != nil || passkeys == 0 {
		return nil, err
	}
	session, err := tx.Session(ctx, who.ID, who.Credential.SessionID, tx.Now)
	if err == nil && (session.PasskeyID == nil || !isFresh(session, tx.Now)) {
		err = errStalePasskey
	}
	return nil, err
}

func isFresh(session *store.Session, now store.Time) bool {
	return now < session.CreatedAt.Add(freshSignIn)
}

// keepAWayIn fails a write that has left a locked user no way to sign in.
func (s *Service) keepAWayIn(ctx context.Context, tx *store.Tx, user *store.User) error {
	if s.hasPassword(user) {
		return nil
	}
	if has, err := s.hasWayInBesidesPassword(ctx, tx, user); err != nil || has {
		return err
	}
	return errLastWayIn
}

func (s *Service) hasWayInBesidesPassword(ctx context.Context, tx *store.Tx, user *store.User) (bool, error) {
	if s.Passkeys != nil {
		if passkeys, err := tx.CountPasskeys(ctx, user.ID); err != nil || passkeys > 0 {
			return passkeys > 0, err
		}
	}
	return s.hasUsableIdentity(ctx, tx, user)
}

// dropUnprovedWaysIn is for when an address is first proved by a reset: whoever
// set these up may have registered someone else's.
func dropUnprovedWaysIn(ctx context.Context, tx *store.Tx, user *store.User) error {
	if err := dropIdentities(ctx, tx, user); err != nil {
		return err
	}
	held, err := tx.AllPasskeys(ctx, user.ID)
	if err != nil || len(held) == 0 {
		return err
	}
	for i := range held {
		if err := securitylog.Record(ctx, tx, user.ID, securitylog.PasskeyRemoved, passkeyDetails(&held[i])); err != nil {
			return err
		}
	}
	return tx.DeletePasskeys(ctx, user.ID)
}

// notices are the subjects of the mails that report these events.
var notices = map[securitylog.Type]string{
	securitylog.TOTPEnabled:          "An authenticator was switched on",
	securitylog.TOTPDisabled:         "Your authenticator was switched off",
	securitylog.RecoveryCodesRenewed: "Your recovery codes were renewed",
	securitylog.RecoveryCodeUsed:     "One of your recovery codes was used",
	securitylog.PasskeyAdded:         "A passkey was added",
	securitylog.PasskeyRemoved:       "A passkey was removed",
	securitylog.IdentityLinked:       "A login at a provider was linked",
	securitylog.IdentityUnlinked:     "A login at a provider was unlinked",
	securitylog.FactorsReset:         "An administrator removed your authenticator and passkeys",
}

// wayInChanged ends what a locked user had begun under the old ways in, and reports the change.
func (s *Service) wayInChanged(ctx context.Context, tx *store.Tx, who Requester, user *store.User, what securitylog.Type, details securitylog.Details) error {
	if err := endOpenCeremonies(ctx, tx, user); err != nil {
		return err
	}
	return s.report(ctx, tx, who, user, what, details)
}

// report logs an event and mails its notice, which shows the detail "name". An operator is a zero Requester.
func (s *Service) report(ctx context.Context, tx *store.Tx, who Requester, user *store.User, what securitylog.Type, details securitylog.Details) error {
	if err := securitylog.Record(ctx, tx, user.ID, what, details); err != nil {
		return err
	}
	var device, address string
	if who.Address.IsValid() {
		device, address = deviceName(who.UserAgent), who.Address.String()
	}
	return s.Courier.QueueMail(ctx, tx, mail.WayInChanged(Recipient(user), notices[what], details["name"], device, address, LocalTime(user, tx.Now)))
}
