package server

import (
	"cmp"
	"context"
	"crypto/hmac"
	"crypto/rand"
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/taskwell/taskwell/server/mail"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

const (
	verifyEmailPath   = "/verify-email/"
	resetPasswordPath = "/reset-password/"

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
func (s *Server) mailChallenge(ctx context.Context, tx *store.Tx, user *store.User, purpose store.Purpose, compose challengeMail) error {
	to, path, validFor := recipient(user), resetPasswordPath, s.cfg.ResetTTL
	if purpose == store.PurposeVerify {
		path, validFor = verifyEmailPath, verificationTTL
		set(&to.Email, user.PendingEmail)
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
	link := cmp.Or(s.cfg.FrontendURL, s.cfg.PublicURL) + path + linkToken
	return s.courier.QueueMail(ctx, tx, compose(to, link, code, validFor))
}

func (s *Server) hashLinkToken(token string) []byte { return s.vault.Hash("link", token) }

func (s *Server) hashCode(userID int64, code string) []byte {
	digits := strings.Join(strings.FieldsFunc(code, func(r rune) bool { return r == '-' || unicode.IsSpace(r) }), "")
	return s.vault.Hash("code", strconv.FormatInt(userID, 10), digits)
}

// answer is what a client took from a mail: the link's token, or the address and the code.
type answer struct{ token, email, code *string }

func (a answer) check() error {
	if a.token == nil && a.code != nil && a.email == nil {
		return problem.Field(problem.MissingField, "email", "is required with code")
	}
	return oneOf("token", a.token != nil, "code", a.code != nil)
}

// redeem uses up the challenge that an answer fits, and runs fn with its locked
// user in the same transaction. If fn fails, the challenge stays good.
func (s *Server) redeem(c *call, purpose store.Purpose, a answer, fn func(*store.Tx, *store.User, *store.Challenge) error) error {
	var tokenHash []byte
	if a.token != nil {
		tokenHash = s.hashLinkToken(*a.token)
	}
	// A wrong answer is no error inside the transaction, because its count must be committed.
	right, err := write(s, c, func(tx *store.Tx) (bool, error) {
		candidates, err := tx.LockChallenges(c, purpose, tokenHash, valueOf(a.email))
		if err != nil {
			return false, err
		}
		users := make([]*store.User, len(candidates))
		for i := range candidates {
			challenge := &candidates[i]
			if users[i], err = tx.User(c, challenge.UserID); err != nil {
				return false, err
			}
			if a.token != nil || s.codeFits(users[i], challenge, *a.code, tx.Now) {
				if err := tx.VoidChallenges(c, challenge.UserID, purpose); err != nil {
					return false, err
				}
				return true, fn(tx, users[i], challenge)
			}
		}
		for i := range candidates {
			if err := countWrongCode(c, tx, users[i], &candidates[i]); err != nil {
				return false, err
			}
		}
		return false, nil
	})
	if err == nil && !right {
		return errInvalidCode
	}
	return err
}

func (s *Server) codeFits(user *store.User, challenge *store.Challenge, code string, now store.Time) bool {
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
func (s *Server) mailIfKnown(c *call, find func() (*store.User, error), send func(*store.Tx, *store.User) error) error {
	found, err := find()
	if err != nil {
		return ifMissing(err, nil)
	}
	return ifMissing(s.store.Write(c, func(tx *store.Tx) error {
		user, err := tx.LockUser(c, found.ID)
		if err != nil || !user.IsActive || user.Email != found.Email {
			return err
		}
		return send(tx, user)
	}), nil)
}
