package server

import (
	"context"
	"encoding/hex"
	"errors"

	"github.com/taskwell/taskwell/server/password"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/cache"
)

var (
	errWrongLogin    = problem.New(problem.InvalidCredentials, "The account or the password is wrong.")
	errWrongPassword = problem.Field(problem.InvalidCredentials, "currentPassword", "is wrong")
	errHashReplaced  = errors.New("the password hash changed while it was being checked")
)

// newPasswordFaults applies the rules that the contract cannot state.
func (s *Server) newPasswordFaults(field, chosen string, confirmation any) []problem.Detail {
	var details []problem.Detail
	if s.cfg.ComplexPasswords {
		for _, kind := range password.MissingKinds(chosen) {
			details = append(details, problem.Detail{Field: field, Message: "must contain " + kind})
		}
	}
	if again, ok := confirmation.(string); ok && !password.Same(chosen, again) {
		details = append(details, problem.Detail{Field: "passwordConfirm", Message: "must match " + field})
	}
	return details
}

func (s *Server) hashPassword(ctx context.Context, plain string) (hash string, err error) {
	err = s.hashing.run(ctx, func() (err error) {
		hash, err = s.passwords.Hash(plain)
		return err
	})
	return hash, err
}

// proof is a password to check against an account.
type proof struct {
	// account is how the client named it. Failures are counted under that name
	// whether or not it exists, so the count gives nothing away.
	account  string
	find     func() (*store.User, error)
	password string
	ifWrong  error
	// address is the one that came with the password, if any. Only that one is
	// proved: an owner who is undoing a thief's change must not vouch for the thief's.
	address string
}

// myProof is the caller's claim to know their own password.
func (s *Server) myProof(c *call, current string) proof {
	return proof{
		account:  cache.UserKey(c.caller.ID),
		find:     func() (*store.User, error) { return s.store.User(c, c.caller.ID) },
		password: current,
		ifWrong:  errWrongPassword,
	}
}

// withPassword checks a proof and then runs fn with the locked account. The slow
// check happens before the transaction, so it is made again if the hash has
// been replaced meanwhile.
func (s *Server) withPassword(c *call, p proof, fn func(*store.Tx, *store.User) error) error {
	checked, err := s.checkProof(c, p)
	if err != nil {
		return err
	}
	hash := checked.PasswordHash
	if s.passwords.Outdated(hash) {
		if hash, err = s.hashPassword(c, p.password); err != nil {
			return err
		}
	}

	err = s.store.Write(c, func(tx *store.Tx) error {
		user, err := tx.LockUser(c, checked.ID)
		if err != nil {
			return ifMissing(err, p.ifWrong)
		}
		if user.PasswordHash != checked.PasswordHash {
			return errHashReplaced
		}
		provesAddress := user.EmailUnproved && user.Email == p.address
		if user.PasswordHash != hash || provesAddress {
			user.PasswordHash, user.EmailUnproved = hash, user.EmailUnproved && !provesAddress
			if err := tx.UpdateUser(c, user); err != nil {
				return err
			}
		}
		return fn(tx, user)
	})
	if errors.Is(err, errHashReplaced) {
		return s.withPassword(c, p, fn)
	}
	return err
}

func (s *Server) checkProof(c *call, p proof) (*store.User, error) {
	user, err := p.find()
	if errors.Is(err, store.ErrNotFound) {
		user, err = &store.User{}, nil
	}
	if err != nil {
		return nil, err
	}
	budgets := s.failureBudgets(c, p.account)
	// Counting inside the gate keeps a queue of guesses from all passing at once.
	return user, s.hashing.run(c, func() error {
		for key, limit := range budgets {
			if usage := s.cache.Peek(c, key); usage.Count >= limit.Count {
				return s.overBudget(c, "Too many wrong passwords for this account.", limit, usage)
			}
		}
		if s.passwords.Matches(user.PasswordHash, p.password) {
			return nil
		}
		for key, limit := range budgets {
			s.cache.Hit(context.WithoutCancel(c), key, limit.Window)
		}
		return p.ifWrong
	})
}

// failureBudgets limits wrong passwords for an account. One address gets under
// half, so it cannot lock the owner out even with two of its windows in one of
// the account's.
func (s *Server) failureBudgets(c *call, account string) map[string]cache.Limit {
	ceiling := s.cfg.Limits.LoginFailures
	if ceiling.Off() {
		return nil
	}
	key := "failures:" + hex.EncodeToString(s.vault.Hash("account", account)[:16])
	return map[string]cache.Limit{
		key:                                ceiling,
		key + ":" + s.clientKey(c.request): {Count: max(1, (ceiling.Count-1)/2), Window: ceiling.Window},
	}
}
