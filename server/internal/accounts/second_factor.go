package accounts

import (
	"cmp"
	"context"
	"crypto/rand"
	"fmt"
	"slices"
	"time"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/onetime"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/internal/securitylog"
	"github.com/taskwell/taskwell/server/internal/sso"
	"github.com/taskwell/taskwell/server/mail"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

const (
	challengeTTL = 5 * time.Minute
	// codeMethod is the security log's name for an authenticator or recovery code.
	codeMethod = "totp"

	// From this many wrong codes in a row, each is followed by a wait that doubles.
	freeWrongCodes = 10
	firstCodeWait  = time.Minute
	// maxDoublings makes the longest wait about 17 hours.
	maxDoublings = 10
)

var (
	// ErrNoSecondFactor is for where the operator requires one.
	ErrNoSecondFactor = problem.New(problem.SecondFactorSetupRequired,
		"This server requires a second factor. Set up an authenticator or a passkey, or log in with the passkey that you have.")

	errChallengeOver = problem.New(problem.ChallengeExpired, "The challenge is unknown, used or expired, or has had too many wrong codes. Log in again.")
	errWrongCode     = problem.Field(problem.InvalidCode, "code", "is wrong, or has been used; wait for the next one, and check your device's clock")
)

// waitingLogin is what the first step asked for.
type waitingLogin struct {
	Method      string
	Device      *string
	UsesCookies bool
	// Joining is an identity that the code is also to link.
	Joining *sso.Identity
}

// askForCode holds back a locked user's sign-in, and returns the challenge that goes on with it.
func (s *Service) askForCode(ctx context.Context, tx *store.Tx, user *store.User, session *store.Session, method string, joining *sso.Identity) (string, error) {
	challenge := rand.Text()
	return challenge, s.beginCeremony(ctx, tx, user, awaitingCode, challenge, challengeTTL, waitingLogin{method, session.Device, session.UsesCookies, joining})
}

// AnswerChallenge finishes a sign-in that waits for a code. It also returns the transport which that asked for.
func (s *Service) AnswerChallenge(ctx context.Context, who Requester, in *api.SecondFactor) (api.SignIn, *api.Transport, error) {
	var entered entry
	var transport *api.Transport
	var refused error
	err := s.Store.Write(ctx, func(tx *store.Tx) error {
		refused = nil
		var login waitingLogin
		ceremony, err := s.resumeCeremony(ctx, tx, awaitingCode, in.Challenge, &login)
		if err != nil {
			return refusal.IfMissing(err, errChallengeOver)
		}
		if login.UsesCookies {
			transport = new(api.TransportCookie)
		}
		session, err := newSession(who, login.Device, transport)
		if err != nil {
			return err
		}
		user, err := tx.LockUser(ctx, ceremony.UserID)
		if err != nil {
			return err
		}
		if refused, err = s.spendCode(ctx, tx, who, user, in.Code); err != nil {
			return err
		}
		if refused != nil {
			if err := countWrongTry(ctx, tx, ceremony); err != nil {
				return err
			}
			return securitylog.Record(ctx, tx, user.ID, securitylog.LoginFailed, securitylog.Details{"method": codeMethod, "reason": "wrong_code"})
		}
		if err := tx.EndCeremony(ctx, ceremony); err != nil {
			return err
		}
		if login.Joining != nil {
			if err := s.join(ctx, tx, who, user, login.Joining); err != nil {
				return err
			}
		}
		entered, err = s.enterFully(ctx, tx, user, session, login.Method)
		return err
	})
	if err = cmp.Or(err, refused); err != nil {
		return api.SignIn{}, nil, err
	}
	signIn, err := s.replyTo(ctx, entered)
	return signIn, transport, err
}

// spendCode uses up an authenticator or recovery code of a locked user. A wrong one
// is refused without an error, because its count must be committed.
func (s *Service) spendCode(ctx context.Context, tx *store.Tx, who Requester, user *store.User, code string) (refused, err error) {
	app, err := tx.Authenticator(ctx, user.ID)
	if err != nil {
		return nil, err
	}
	// A recovery code cannot be guessed, so it need not wait, and nobody can lock the owner out.
	if i := slices.Index(app.RecoveryCodes, onetime.HashRecoveryCode(code)); i >= 0 {
		app.RecoveryCodes = slices.Delete(app.RecoveryCodes, i, i+1)
		if err := s.report(ctx, tx, who, user, securitylog.RecoveryCodeUsed, nil); err != nil {
			return nil, err
		}
		return nil, acceptCode(ctx, tx, app)
	}
	if wait := app.BlockedUntil.UTC().Sub(tx.Now.UTC()); wait > 0 {
		message := fmt.Sprintf("Too many wrong codes for this account. Use a recovery code, or try again in %d seconds.", fields.WholeSeconds(wait))
		return nil, problem.Wait(problem.TooManyWrongCodes, message, wait)
	}
	secret, err := s.Vault.Open(app.Secret)
	if err != nil {
		s.Log.Error("an authenticator was set up under another DATA_SECRET", "user", user.ID)
		return nil, problem.Field(problem.InvalidCode, "code", "cannot be checked any more; give a recovery code, and set up your authenticator again")
	}
	step, ok := onetime.Match(string(secret), code, tx.Now.UTC(), app.LastStep)
	if !ok {
		return errWrongCode, s.countGuess(ctx, tx, who, user, app)
	}
	app.LastStep = step
	return nil, acceptCode(ctx, tx, app)
}

func acceptCode(ctx context.Context, tx *store.Tx, app *store.Authenticator) error {
	app.WrongCodes, app.BlockedUntil = 0, 0
	return tx.UpdateAuthenticator(ctx, app)
}

func (s *Service) countGuess(ctx context.Context, tx *store.Tx, who Requester, user *store.User, app *store.Authenticator) error {
	app.WrongCodes++
	if app.WrongCodes >= freeWrongCodes {
		app.BlockedUntil = tx.Now.Add(firstCodeWait << min(app.WrongCodes-freeWrongCodes, maxDoublings))
	}
	if app.WrongCodes == freeWrongCodes {
		warning := mail.WrongCodes(Recipient(user), deviceName(who.UserAgent), who.Address.String(), LocalTime(user, tx.Now))
		if err := s.Courier.QueueMail(ctx, tx, warning); err != nil {
			return err
		}
	}
	return tx.UpdateAuthenticator(ctx, app)
}

func (s *Service) needsSecondFactor(user *store.User) bool {
	return s.SecondFactorForAll || (s.SecondFactorForAdmins && user.Role == store.RoleAdmin)
}

// LacksSecondFactor says whether the operator requires one that a sign-in has not shown.
// For a credential that is no sign-in, session is nil, and it is enough that the account has one.
func (s *Service) LacksSecondFactor(ctx context.Context, user *store.User, session *store.Session) (bool, error) {
	// Switching an authenticator on ends every sign-in that has not given a code.
	if user.HasAuthenticator || !s.needsSecondFactor(user) {
		return false, nil
	}
	if session != nil {
		return session.PasskeyID == nil, nil
	}
	passkeys, err := s.Store.CountPasskeys(ctx, user.ID)
	return passkeys == 0, err
}

// Factors sums up how the caller can prove who they are.
func (s *Service) Factors(ctx context.Context, who *Caller) (api.Factors, error) {
	user, err := s.Store.User(ctx, who.ID)
	if err != nil {
		return api.Factors{}, refusal.IfMissing(err, errSignInOver)
	}
	view := api.Factors{Password: s.hasPassword(user), PasskeysAvailable: s.Passkeys != nil, SetupRequired: who.LacksSecondFactor}
	if view.Passkeys, err = s.Store.CountPasskeys(ctx, user.ID); err != nil {
		return view, err
	}
	app, err := s.Store.Authenticator(ctx, user.ID)
	if err == nil {
		view.Totp, view.RecoveryCodesLeft = true, len(app.RecoveryCodes)
	}
	return view, refusal.IfMissing(err, nil)
}
