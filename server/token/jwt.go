// Package token makes and checks access tokens, refresh tokens and API tokens.
// Whether the sign-in behind a token is still live is not its concern.
package token

import (
	"crypto/rand"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/golang-jwt/jwt/v5"
	lru "github.com/hashicorp/golang-lru/v2"
)

// The ways in which a token can fail.
var (
	ErrInvalid = errors.New("invalid token")
	// ErrExpired comes with the claims, which are genuine.
	ErrExpired = errors.New("expired token")
)

const rememberedTokens = 4096

// Access is what an access token says. It informs clients: the server goes by
// the account's present state.
type Access struct {
	UserID             int64   `json:"userId"`
	Email              string  `json:"email"`
	Role               string  `json:"role"`
	IsPremium          bool    `json:"isPremium"`
	SubscriptionExpiry *string `json:"subscriptionExpiry,omitempty"`
	SessionID          string  `json:"sid"`
	jwt.RegisteredClaims
}

// Refresh names the nth refresh token of a sign-in.
type Refresh struct {
	UserID     int64
	SessionID  string
	Generation int64
}

type refreshClaims struct {
	UserID  int64  `json:"userId"`
	TokenID string `json:"tokenId"`
	jwt.RegisteredClaims
}

// Issuer signs and verifies JWTs.
type Issuer struct {
	accessSecret, refreshSecret []byte
	parser                      *jwt.Parser
	// verified spares a client's every request the decoding of the same token.
	verified *lru.Cache[string, *Access]
}

// NewIssuer takes one secret for each kind of token.
func NewIssuer(accessSecret, refreshSecret []byte) (*Issuer, error) {
	verified, err := lru.New[string, *Access](rememberedTokens)
	return &Issuer{
		accessSecret:  accessSecret,
		refreshSecret: refreshSecret,
		verified:      verified,
		// An expired token still names its sign-in, which logout needs.
		parser: jwt.NewParser(
			jwt.WithValidMethods([]string{jwt.SigningMethodHS256.Alg()}),
			jwt.WithStrictDecoding(),
			jwt.WithoutClaimsValidation()),
	}, err
}

// SignAccess makes an access token. No two are the same.
func (i *Issuer) SignAccess(claims Access, issued, expires time.Time) (string, error) {
	claims.RegisteredClaims = lifetime(issued, expires)
	claims.ID = rand.Text()[:12]
	return jwt.NewWithClaims(jwt.SigningMethodHS256, claims).SignedString(i.accessSecret)
}

// SignRefresh makes a refresh token. The same arguments give the same token, so
// one can be handed out again without having been stored.
func (i *Issuer) SignRefresh(r Refresh, issued, expires time.Time) (string, error) {
	return jwt.NewWithClaims(jwt.SigningMethodHS256, refreshClaims{
		UserID:           r.UserID,
		TokenID:          fmt.Sprintf("%s.%d", r.SessionID, r.Generation),
		RegisteredClaims: lifetime(issued, expires),
	}).SignedString(i.refreshSecret)
}

// ParseAccess verifies an access token and that it has an expiry, but leaves
// comparing that with the time to the caller, who may hold the token for long.
// The claims must not be changed.
func (i *Issuer) ParseAccess(raw string) (*Access, error) {
	claims, ok := i.verified.Get(raw)
	if !ok {
		claims = &Access{}
		if !i.verify(raw, claims, i.accessSecret) || claims.SessionID == "" || claims.ExpiresAt == nil {
			return nil, ErrInvalid
		}
		// The token may be a slice of a far larger Cookie header.
		i.verified.Add(strings.Clone(raw), claims)
	}
	return claims, nil
}

// ParseRefresh verifies a refresh token.
func (i *Issuer) ParseRefresh(raw string, now time.Time) (Refresh, error) {
	var claims refreshClaims
	if !i.verify(raw, &claims, i.refreshSecret) || claims.ExpiresAt == nil {
		return Refresh{}, ErrInvalid
	}
	sessionID, number, _ := strings.Cut(claims.TokenID, ".")
	generation, err := strconv.ParseInt(number, 10, 64)
	if err != nil {
		return Refresh{}, ErrInvalid
	}
	refresh := Refresh{UserID: claims.UserID, SessionID: sessionID, Generation: generation}
	if !now.Before(claims.ExpiresAt.Time) {
		return refresh, ErrExpired
	}
	return refresh, nil
}

func (i *Issuer) verify(raw string, claims jwt.Claims, secret []byte) bool {
	_, err := i.parser.ParseWithClaims(raw, claims, func(*jwt.Token) (any, error) { return secret, nil })
	return err == nil
}

func lifetime(issued, expires time.Time) jwt.RegisteredClaims {
	return jwt.RegisteredClaims{IssuedAt: jwt.NewNumericDate(issued), ExpiresAt: jwt.NewNumericDate(expires)}
}
