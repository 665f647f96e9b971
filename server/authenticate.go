package server

import (
	"context"
	"encoding/hex"
	"strings"
	"time"

	"github.com/go-json-experiment/json"

	"github.com/taskwell/taskwell/server/contract"
	"github.com/taskwell/taskwell/server/policy"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/server/token"
	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/cache"
)

// touchInterval, with the cache's few seconds, keeps "last used" right to a minute.
const touchInterval = 50 * time.Second

var (
	errNoToken       = problem.New(problem.NoToken, "Sign in, and send the access token as Authorization: Bearer <token>.")
	errInvalidToken  = problem.New(problem.InvalidToken, "The token is not valid here. Send an access token as Authorization: Bearer <token>.")
	errAccessExpired = problem.New(problem.AccessTokenExpired, "The access token has expired. Refresh it and try again.")
	errSignInOver    = problem.New(problem.RefreshTokenExpired, "This sign-in is over. Log in again.")
	errAPITokenDead  = problem.New(problem.InvalidToken, "This API token is unknown, revoked or expired. Create a new one.")
)

// credential is a well-formed access token or API token.
type credential struct {
	userID int64
	// An access token has a sessionID and an expiry, and an API token a hash.
	sessionID string
	expiry    time.Time
	hash      []byte
	// wasAdmin is what an access token claims. It grants nothing.
	wasAdmin bool
}

func (cred *credential) isAPIToken() bool { return cred.hash != nil }

func (cred *credential) expired(now store.Time) bool {
	return !cred.isAPIToken() && now >= store.TimeOf(cred.expiry)
}

func (cred *credential) cacheKey() string {
	if cred.isAPIToken() {
		return hex.EncodeToString(cred.hash)
	}
	return cred.sessionID
}

func (cred *credential) deadError() error {
	if cred.isAPIToken() {
		return errAPITokenDead
	}
	return errSignInOver
}

// standing is the state of a live credential and its account, as it is cached.
type standing struct {
	Role               store.Role  `json:"r"`
	IsPremium          bool        `json:"p,omitzero"`
	SubscriptionExpiry *store.Time `json:"s,omitzero"`
	EmailVerified      bool        `json:"v,omitzero"`
	TimeZone           string      `json:"z"`
	Scopes             []string    `json:"o,omitzero"`
	ExpiresAt          *store.Time `json:"e,omitzero"`
}

// caller is who makes a request. Its zero value is an anonymous visitor.
type caller struct {
	policy.Caller
	standing
}

// authenticate sets c.caller. A request without a token stays anonymous.
func (s *Server) authenticate(c *call) error {
	if c.op.Auth == contract.AuthNone {
		return nil
	}
	raw, err := s.presentedToken(c)
	if err != nil || raw == "" {
		return err
	}
	if c.credential, err = s.parseCredential(raw); err != nil {
		return err
	}
	c.caller, c.usage, err = s.callerWith(c, c.credential, s.sharedWindow(c.op))
	return err
}

// presentedToken prefers the header to the cookie.
func (s *Server) presentedToken(c *call) (string, error) {
	header := c.request.Header.Get("Authorization")
	if header == "" {
		return s.cookie(c, accessCookie)
	}
	scheme, raw, _ := strings.Cut(header, " ")
	if raw = strings.TrimSpace(raw); raw == "" || !strings.EqualFold(scheme, "Bearer") {
		return "", errInvalidToken
	}
	return raw, nil
}

func (s *Server) parseCredential(raw string) (*credential, error) {
	if strings.HasPrefix(raw, token.APIPrefix) {
		userID, hash, err := token.ParseAPI(raw)
		if err != nil {
			return nil, errAPITokenDead
		}
		return &credential{userID: userID, hash: hash}, nil
	}
	claims, err := s.tokens.ParseAccess(raw)
	if err != nil {
		return nil, errInvalidToken
	}
	return &credential{
		userID: claims.UserID, sessionID: claims.SessionID, expiry: claims.ExpiresAt.Time, wasAdmin: claims.Role == string(store.RoleAdmin),
	}, nil
}

// callerWith checks that a credential is live now. Given a window, a cache hit
// also counts the request, in the same round trip, and returns the usage.
func (s *Server) callerWith(ctx context.Context, cred *credential, window time.Duration) (caller, *cache.Usage, error) {
	now := s.now()
	if cred.expired(now) {
		return caller{}, nil, errAccessExpired
	}

	var who caller
	var usage *cache.Usage
	cached := s.cache.Lookup(ctx, cred.userID, cred.cacheKey(), window)
	if cached.Value != nil && window > 0 {
		usage = &cached.Usage
	}
	if cached.Value == nil || json.Unmarshal(cached.Value, &who.standing) != nil {
		var err error
		if who.standing, err = s.loadStanding(ctx, cred, now); err != nil {
			return caller{}, nil, ifMissing(err, cred.deadError())
		}
		encoded, err := json.Marshal(who.standing)
		if err != nil {
			return caller{}, nil, err
		}
		s.cache.Fill(ctx, cred.userID, cred.cacheKey(), cached.Lease, encoded)
	}
	if who.ExpiresAt != nil && now >= *who.ExpiresAt {
		return caller{}, nil, cred.deadError()
	}

	who.Caller = policy.Caller{
		ID:      cred.userID,
		Admin:   who.Role == store.RoleAdmin && !cred.isAPIToken(),
		Premium: policy.IsPremium(who.Role, who.IsPremium, who.SubscriptionExpiry, now),
	}
	return who, usage, nil
}

// loadStanding asks SQL, and returns store.ErrNotFound for a dead credential.
func (s *Server) loadStanding(ctx context.Context, cred *credential, now store.Time) (standing, error) {
	var st standing
	var lastUsed store.Time
	var touch func(*store.Tx) error
	if cred.isAPIToken() {
		apiToken, err := s.store.APITokenByHash(ctx, cred.userID, cred.hash, now)
		if err != nil {
			return st, err
		}
		st.Scopes, st.ExpiresAt, lastUsed = apiToken.Scopes, apiToken.ExpiresAt, valueOf(apiToken.LastUsedAt)
		touch = func(tx *store.Tx) error { return tx.TouchAPIToken(ctx, apiToken.ID) }
	} else {
		session, err := s.store.Session(ctx, cred.userID, cred.sessionID, now)
		if err != nil {
			return st, err
		}
		lastUsed = session.LastActive
		touch = func(tx *store.Tx) error { return tx.TouchSession(ctx, session.ID) }
	}

	user, err := s.store.User(ctx, cred.userID)
	if err != nil {
		return st, err
	}
	st.Role, st.IsPremium, st.SubscriptionExpiry = user.Role, user.IsPremium, user.SubscriptionExpiry
	st.EmailVerified, st.TimeZone = user.EmailVerified, user.TimeZone

	if now >= lastUsed.Add(touchInterval) {
		// Reads go on when the database takes no writes, as with a full disk.
		if err := s.store.Write(ctx, touch); err != nil {
			s.log.Warn("the last use of a credential was not recorded", "error", err)
		}
	}
	return st, nil
}

// lockMe locks and returns the caller's account. It checks their sign-in again
// under that lock, so that a request under way cannot outlast a revocation and
// leave a new token or address behind.
func (c *call) lockMe(tx *store.Tx) (*store.User, error) {
	user, err := tx.LockUser(c, c.caller.ID)
	if err == nil && c.credential.isAPIToken() {
		_, err = tx.APITokenByHash(c, user.ID, c.credential.hash, tx.Now)
	} else if err == nil {
		_, err = tx.Session(c, user.ID, c.credential.sessionID, tx.Now)
	}
	return user, ifMissing(err, c.credential.deadError())
}
