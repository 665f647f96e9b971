package accounts

import (
	"context"
	"crypto/hmac"
	"crypto/rand"
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/internal/securitylog"
	"github.com/taskwell/taskwell/server/mail"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// A mailed link is one of these paths and a token.
const (
	VerifyEmailPath   = "/verify-email/"
	ResetPasswordPath = "/reset-password/"
)

const (
	verificationTTL = 24 * time.Hour

	maxTriesPerCode = 5
	// maxWrongCodes in one wrongCodesWindow switch an account's codes off for another.
	maxWrongCodes    = 10
	wrongCodesWindow = 24 * time.Hour
)

var errInvalidCode = problem.New(problem.InvalidCode,
	"The link or code is wrong, used or expired. Use the link in the latest mail, or ask for a new one.")

type challengeMail func(to mail.Recipient, link, code string, validFor time.Duration) mail.Message

// mailChallenge sends a locked user a new link and code, which void their earlier
// ones. A verification goes to the pending address if there is one.
func (s *Service) mailChallenge(ctx context.Context, tx *store.Tx, user *store.User, purpose store.Purpose, compose challengeMail) error {
	to, path, validFor := Recipient(user), ResetPasswordPath, s.ResetTTL
	if purpose == store.PurposeVerify {
		path, validFor = VerifyEmailPath, verificationTTL
		fields.Set(&to.Email, user.PendingEmail)
	}
	number, err := rand.Int(rand.Reader, big.NewInt(1_000_000))
	if err != nil {
		return err
	}
	linkToken, code := rand.Text(), fmt.Sprintf("%06d", number)

	err = tx.ReplaceChallenge(ctx, &store.Challenge{
		UserID: user.ID, Purpose: purpose, Email: to.Email, ExpiresAt: tx.Now.Add(validFor),
		TokenHash: s.hashLinkToken(linkToken), CodeHash: s.hashCode(user.ID, code),
	})
	if err != nil {
		return err
	}
	link := s.LinkBase + path + linkToken
	return s.Courier.QueueMail(ctx, tx, compose(to, link, code, validFor))
}

// voidMailedLinks voids a locked user's links and codes, and so any pending
// change of address. The caller stores the user.
func voidMailedLinks(ctx context.Context, tx *store.Tx, u *store.User) error {
	u.PendingEmail = nil
	return tx.VoidChallenges(ctx, u.ID, store.PurposeVerify, store.PurposeReset)
}

func (s *Service) hashLinkToken(token string) []byte { return s.Vault.Hash("link", token) }

func (s *Service) hashCode(userID int64, code string) []byte {
	digits := strings.Join(strings.FieldsFunc(code, func(r rune) bool { return r == '-' || unicode.IsSpace(r) }), "")
	return s.Vault.Hash("code", strconv.FormatInt(userID, 10), digits)
}

// linkOrCode is what a client took from a mail: the link's token, or the address and the code.
type linkOrCode struct{ token, email, code *string }

func (given linkOrCode) check() error {
	if given.token == nil && given.code != nil && given.email == nil {
		return problem.Field(problem.MissingField, "email", "is required with code")
	}
	return refusal.UnlessOneOf("token", given.token != nil, "code", given.code != nil)
}

// redeem uses up the challenge that a link or code fits, and runs fn with its locked
// user in the same transaction. If fn fails, the challenge stays good.
func (s *Service) redeem(ctx context.Context, purpose store.Purpose, given linkOrCode, fn func(*store.Tx, *store.User, *store.Challenge) error) error {
	var tokenHash []byte
	if given.token != nil {
		tokenHash = s.hashLinkToken(*given.token)
	}
	// A wrong code is no error inside the transaction, because its count must be committed.
	var fits bool
	err := s.Store.Write(ctx, func(tx *store.Tx) error {
		fits = false
		candidates, err := tx.LockChallenges(ctx, purpose, tokenHash, fields.ValueOf(given.email))
		if err != nil {
			return err
		}
		users := make([]*store.User, len(candidates))
		for i := range candidates {
			challenge := &candidates[i]
			if users[i], err = tx.User(ctx, challenge.UserID); err != nil {
				return err
			}
			if fits = given.token != nil || s.codeFits(users[i], challenge, *given.code, tx.Now); fits {
				if err := tx.VoidChallenges(ctx, challenge.UserID, purpose); err != nil {
					return err
				}
				return fn(tx, users[i], challenge)
			}
		}
		for i := range candidates {
			if err := countWrongCode(ctx, tx, users[i], &candidates[i]); err != nil {
				return err
			}
		}
		return nil
	})
	if err == nil && !fits {
		return errInvalidCode
	}
	return err
}

func (s *Service) codeFits(user *store.User, challenge *store.Challenge, code string, now store.Time) bool {
	return challenge.WrongTries < maxTriesPerCode && recentWrongCodes(user, now) < maxWrongCodes &&
		hmac.Equal(challenge.CodeHash, s.hashCode(user.ID, code))
}

func recentWrongCodes(user *store.User, now store.Time) int {
	if now >= user.WrongCodesSince.Add(wrongCodesWindow) {
		return 0
	}
	return user.WrongCodes
}

func countWrongCode(ctx context.Context, tx *store.Tx, user *store.User, challenge *store.Challenge) error {
	if err := securitylog.Record(ctx, tx, user.ID, securitylog.ProofFailed, securitylog.Details{"method": "mailed_code"}); err != nil {
		return err
	}
	challenge.WrongTries++
	if err := tx.UpdateChallenge(ctx, challenge); err != nil {
		return err
	}
	user.WrongCodes = recentWrongCodes(user, tx.Now) + 1
	if user.WrongCodes == 1 || user.WrongCodes == maxWrongCodes {
		user.WrongCodesSince = tx.Now
	}
	return tx.UpdateUser(ctx, user)
}

// mailIfKnown runs send with the locked account that find returns, if there is an
// active one. The caller learns nothing either way.
func (s *Service) mailIfKnown(ctx context.Context, find func() (*store.User, error), send func(*store.Tx, *store.User) error) error {
	found, err := find()
	if err != nil {
		return refusal.IfMissing(err, nil)
	}
	return refusal.IfMissing(s.Store.Write(ctx, func(tx *store.Tx) error {
		user, err := tx.LockUser(ctx, found.ID)
		if err != nil || !user.IsActive || user.Email != found.Email {
			return err
		}
		return send(tx, user)
	}), nil)
}
