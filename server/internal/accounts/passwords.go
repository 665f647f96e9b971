package accounts

import (
	"context"
	"encoding/hex"
	"errors"

	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/internal/securitylog"
	"github.com/taskwell/taskwell/server/internal/throttle"
	"github.com/taskwell/taskwell/server/password"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/cache"
)

// passwordMethod names this way in for the security log.
const passwordMethod = "password"

var (
	errWrongLogin    = problem.New(problem.InvalidCredentials, "The account or the password is wrong.")
	errWrongPassword = problem.Field(problem.InvalidCredentials, "currentPassword", "is wrong")
	errHashReplaced  = errors.New("the password hash changed while it was being checked")

	errPasswordLoginOff = problem.New(problem.PasswordLoginDisabled, "This server takes no passwords. Log in at one of its providers.")
)

// NewPasswordFaults applies the rules that the contract cannot state.
func (s *Service) NewPasswordFaults(field, chosen string, confirmation any) []problem.Detail {
	var details []problem.Detail
	if s.ComplexPasswords {
		for _, kind := range password.MissingKinds(chosen) {
			details = append(details, problem.Detail{Field: field, Message: "must contain " + kind})
		}
	}
	if again, ok := confirmation.(string); ok && !password.Same(chosen, again) {
		details = append(details, problem.Detail{Field: "passwordConfirm", Message: "must match " + field})
	}
	return details
}

func (s *Service) hashPassword(ctx context.Context, callerID int64, plain string) (hash string, err error) {
	err = s.hashing.Run(ctx, callerID, func() (err error) {
		hash, err = s.passwords.Hash(plain)
		return err
	})
	return hash, err
}

// passwordAttempt is a password to check against an account.
type passwordAttempt struct {
	by Requester
	// accountName is the client's name for it. Failures are counted under that name
	// whether or not it exists, so the count gives nothing away.
	accountName string
	find        func() (*store.User, error)
	password    string
	ifWrong     error
	// isLogin is false where a signed-in user gives it as proof.
	isLogin bool
	// address is the one that came with the password, if any. Only that one is
	// proved: an owner who is undoing a thief's change must not vouch for the thief's.
	address string
}

func (s *Service) ownPasswordAttempt(ctx context.Context, who Requester, current string) passwordAttempt {
	return passwordAttempt{
		by: who, accountName: cache.UserKey(who.ID), password: current, ifWrong: errWrongPassword,
		find: func() (*store.User, error) { return s.Store.User(ctx, who.ID) },
	}
}

// withPassword checks an attempt and then runs fn with the locked account. The slow
// check happens before the transaction, so it is made again if the hash has
// been replaced meanwhile.
func (s *Service) withPassword(ctx context.Context, attempt passwordAttempt, fn func(*store.Tx, *store.User) error) error {
	checked, err := s.checkPassword(ctx, attempt)
	if err != nil {
		return err
	}
	hash := checked.PasswordHash
	if s.passwords.Outdated(hash) {
		if hash, err = s.hashPassword(ctx, attempt.by.ID, attempt.password); err != nil {
			return err
		}
	}

	err = s.Store.Write(ctx, func(tx *store.Tx) error {
		user, err := tx.LockUser(ctx, checked.ID)
		if err != nil {
			return refusal.IfMissing(err, attempt.ifWrong)
		}
		if user.PasswordHash != checked.PasswordHash {
			return errHashReplaced
		}
		provesAddress := user.EmailUnproved && user.Email == attempt.address
		if user.PasswordHash != hash || provesAddress {
			user.PasswordHash, user.EmailUnproved = hash, user.EmailUnproved && !provesAddress
			if err := tx.UpdateUser(ctx, user); err != nil {
				return err
			}
		}
		return fn(tx, user)
	})
	if errors.Is(err, errHashReplaced) {
		return s.withPassword(ctx, attempt, fn)
	}
	return err
}

func (s *Service) checkPassword(ctx context.Context, attempt passwordAttempt) (*store.User, error) {
	if s.PasswordLoginOff {
		return nil, errPasswordLoginOff
	}
	user, err := attempt.find()
	if errors.Is(err, store.ErrNotFound) {
		user, err = &store.User{}, nil
	}
	if err != nil {
		return nil, err
	}
	budgets := s.failureBudgets(attempt)
	// Counting inside the gate keeps a queue of guesses from all passing at once.
	err = s.hashing.Run(ctx, attempt.by.ID, func() error {
		for key, limit := range budgets {
			if usage := s.Cache.Peek(ctx, key); usage.Count >= limit.Count {
				return throttle.NewOverBudget("Too many wrong passwords for this account.", limit, usage, s.Now())
			}
		}
		if s.passwords.Matches(user.PasswordHash, attempt.password) {
			return nil
		}
		for key, limit := range budgets {
			s.Cache.Hit(context.WithoutCancel(ctx), key, limit.Window)
		}
		return attempt.ifWrong
	})
	if errors.Is(err, attempt.ifWrong) {
		s.recordWrongPassword(ctx, user, attempt.isLogin)
	}
	return user, err
}

// recordWrongPassword writes as much for an unknown account as for a known one, so that the time
// tells nothing. It leaves out the name that was tried, which may be a password in the wrong box.
func (s *Service) recordWrongPassword(ctx context.Context, user *store.User, isLogin bool) {
	what, details := securitylog.ProofFailed, securitylog.Details{"method": passwordMethod}
	if isLogin {
		what, details["reason"] = securitylog.LoginFailed, "wrong_password"
	}
	if user.ID == securitylog.NoUser {
		details["reason"] = "unknown_account"
	}
	s.recordRefusal(ctx, user.ID, what, details)
}

// failureBudgets limits wrong passwords for an account. One address gets under
// half, so it cannot lock the owner out even with two of its windows in one of
// the account's.
func (s *Service) failureBudgets(attempt passwordAttempt) map[string]cache.Limit {
	ceiling := s.WrongPasswordBudget
	if ceiling.Off() {
		return nil
	}
	key := "failures:" + hex.EncodeToString(s.Vault.Hash("account", attempt.accountName)[:16])
	return map[string]cache.Limit{
		key:                            ceiling,
		key + ":" + attempt.by.Network: {Count: max(1, (ceiling.Count-1)/2), Window: ceiling.Window},
	}
}
