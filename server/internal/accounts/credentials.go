package accounts

import (
	"context"
	"encoding/hex"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/go-json-experiment/json"

	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/keyring"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/policy"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/server/token"
	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/cache"
)

// The refusals of a missing or unusable token.
var (
	ErrNoToken         = problem.New(problem.NoToken, "Sign in, and send the access token as Authorization: Bearer <token>.")
	ErrInvalidToken    = problem.New(problem.InvalidToken, "The token is not valid here. Send an access token as Authorization: Bearer <token>.")
	ErrNotRefreshToken = problem.New(problem.InvalidToken, "This is not a refresh token of this server.")

	// ErrNotVerified is for where the operator requires a verified address.
	ErrNotVerified = problem.New(problem.EmailNotVerified, "Verify your email address first, with the link or code that was mailed to you.")

	errAccessExpired = problem.New(problem.AccessTokenExpired, "The access token has expired. Refresh it and try again.")
	errSignInOver    = problem.New(problem.RefreshTokenExpired, "This sign-in is over. Log in again.")
	errAPITokenDead  = problem.New(problem.InvalidToken, "This API token is unknown, revoked or expired. Create a new one.")
)

// Credential is a well-formed access token or API token.
type Credential struct {
	UserID int64
	// An access token has a SessionID and an expiry, and an API token a hash.
	SessionID string
	expiry    time.Time
	hash      []byte
	// claimsAdmin grants nothing.
	claimsAdmin bool
}

// IsAPIToken is false for an access token.
func (cred *Credential) IsAPIToken() bool { return cred.hash != nil }

func (cred *Credential) expired(now store.Time) bool {
	return !cred.IsAPIToken() && now >= store.TimeOf(cred.expiry)
}

func (cred *Credential) cacheKey() string {
	if cred.IsAPIToken() {
		return hex.EncodeToString(cred.hash)
	}
	return cred.SessionID
}

func (cred *Credential) deadError() error {
	if cred.IsAPIToken() {
		return errAPITokenDead
	}
	return errSignInOver
}

// Caller is who makes a request. An anonymous visitor has no ID.
type Caller struct {
	policy.Caller
	cachedAccess
	// Credential is what was presented, if that is well-formed, even when it has
	// expired or been revoked.
	Credential *Credential
}

// ParseCredential reads an access token or an API token, without asking whether it is live.
func (s *Service) ParseCredential(ctx context.Context, raw string) (*Credential, error) {
	if strings.HasPrefix(raw, token.APIPrefix) {
		userID, hash, err := token.ParseAPI(raw)
		if err != nil {
			return nil, errAPITokenDead
		}
		return &Credential{UserID: userID, hash: hash}, nil
	}
	claims, err := s.parseAccess(ctx, raw)
	if errors.Is(err, token.ErrInvalid) {
		return nil, ErrInvalidToken
	}
	if err != nil {
		return nil, err
	}
	return &Credential{
		UserID: claims.UserID, SessionID: claims.SessionID, expiry: claims.ExpiresAt.Time, claimsAdmin: claims.Role == string(store.RoleAdmin),
	}, nil
}

// parseAccess takes either algorithm whichever is set, so that a switch signs nobody out.
func (s *Service) parseAccess(ctx context.Context, raw string) (*token.Access, error) {
	if keyring.Handles(raw) {
		return s.Keys.Parse(ctx, raw)
	}
	return s.Tokens.ParseAccess(raw)
}

// Identify checks that a credential is live now. Given a window, a cache hit
// also counts the request, in the same round trip, and returns the usage.
func (s *Service) Identify(ctx context.Context, cred *Credential, window time.Duration) (Caller, *cache.Usage, error) {
	now, anonymous := s.now(), Caller{Credential: cred}
	if cred.expired(now) {
		return anonymous, nil, errAccessExpired
	}

	who := anonymous
	var usage *cache.Usage
	cached := s.Cache.Lookup(ctx, cred.UserID, cred.cacheKey(), window)
	if cached.Value != nil && window > 0 {
		usage = new(cached.Usage)
	}
	var hit bool
	if who.cachedAccess, hit = s.accesses.decode(cached.Value); !hit {
		var err error
		if who.cachedAccess, err = s.loadAccess(ctx, cred, now); err != nil {
			return anonymous, nil, refusal.IfMissing(err, cred.deadError())
		}
		encoded, err := json.Marshal(who.cachedAccess)
		if err != nil {
			return anonymous, nil, err
		}
		s.Cache.Fill(ctx, cred.UserID, cred.cacheKey(), cached.Lease, encoded)
	}
	if who.ExpiresAt != nil && now >= *who.ExpiresAt {
		return anonymous, nil, cred.deadError()
	}

	who.Caller = s.plainCaller(cred.UserID, who.Role, policy.IsPremium(who.Role, who.IsPremium, who.SubscriptionExpiry, now))
	who.Admin = who.Role == store.RoleAdmin && !cred.IsAPIToken() && !who.LacksSecondFactor
	return who, usage, nil
}

// plainCaller has none of an admin's reach, but the account's priorities.
func (s *Service) plainCaller(userID int64, role store.Role, premium bool) policy.Caller {
	return policy.Caller{
		ID: userID, Premium: premium,
		MaySetHigh: s.EveryoneMaySetHigh || role == store.RoleAdmin, MaySetAssignedStatus: s.AssigneeMaySetStatus,
	}
}

// loadAccess asks SQL, and returns store.ErrNotFound for a dead credential.
func (s *Service) loadAccess(ctx context.Context, cred *Credential, now store.Time) (cachedAccess, error) {
	var access cachedAccess
	var lastUsed store.Time
	var session *store.Session
	latest, unrecorded := use{at: now}, s.uses.of(cred.cacheKey())
	if cred.IsAPIToken() {
		apiToken, err := s.Store.APITokenByHash(ctx, cred.UserID, cred.hash, now)
		if err != nil {
			return access, err
		}
		access.Scopes, access.ExpiresAt, lastUsed = apiToken.Scopes, apiToken.ExpiresAt, fields.ValueOf(apiToken.LastUsedAt)
		latest.apiToken = apiToken.ID
	} else {
		var err error
		if session, err = s.Store.Session(ctx, cred.UserID, cred.SessionID, now); err != nil {
			return access, err
		}
		latest.session, lastUsed = session.ID, session.LastActive
	}

	user, err := s.Store.User(ctx, cred.UserID)
	if err != nil {
		return access, err
	}
	access.Role, access.IsPremium, access.SubscriptionExpiry = user.Role, user.IsPremium, user.SubscriptionExpiry
	access.EmailVerified, access.TimeZone = user.EmailVerified, user.TimeZone
	if access.LacksSecondFactor, err = s.LacksSecondFactor(ctx, user, session); err != nil {
		return access, err
	}

	if now >= max(lastUsed, unrecorded.at).Add(touchInterval) {
		s.uses.add(cred.cacheKey(), latest)
	}
	return access, nil
}

// Lock locks and returns the caller's account. It checks their credential again
// under that lock, so that a request under way cannot outlast a revocation and
// leave a new token or address behind.
func (who *Caller) Lock(ctx context.Context, tx *store.Tx) (*store.User, error) {
	user, err := tx.LockUser(ctx, who.ID)
	if err == nil && who.Credential.IsAPIToken() {
		_, err = tx.APITokenByHash(ctx, user.ID, who.Credential.hash, tx.Now)
	} else if err == nil {
		_, err = tx.Session(ctx, user.ID, who.Credential.SessionID, tx.Now)
	}
	return user, refusal.IfMissing(err, who.Credential.deadError())
}

// LockToAdd locks the caller and refuses if they have as many of a thing as allowed.
func (who *Caller) LockToAdd(ctx context.Context, tx *store.Tx, count func(context.Context, int64) (int64, error), most int64, things string) error {
	if _, err := who.Lock(ctx, tx); err != nil {
		return err
	}
	held, err := count(ctx, who.ID)
	if err == nil && held >= most {
		return problem.New(problem.LimitReached, fmt.Sprintf("You have %d %s, which is the most allowed. Delete one first.", most, things))
	}
	return err
}
