package keyring

import (
	"context"
	"crypto/rand"
	"encoding/base64"
	"errors"
	"strconv"
	"strings"
	"time"

	"github.com/golang-jwt/jwt/v5"

	"github.com/taskwell/taskwell/server/token"
)

var (
	method = jwt.SigningMethodES256
	// headerStart is whole groups of three bytes, so that what follows does not change its encoding.
	headerStart = base64.RawURLEncoding.EncodeToString([]byte(`{"alg":"ES256",`))
)

// Claims are those of any access token, and what a service needs that cannot look the account up.
type Claims struct {
	token.Access
	EmailVerified bool `json:"emailVerified"`
}

type verifiedToken struct {
	Claims
	kid string
}

// Handles says whether a token is one for Parse, without decoding it.
func Handles(raw string) bool { return strings.HasPrefix(raw, headerStart) }

// Sign makes an access token. Call it outside a write, since it may have to make the first keys.
func (r *Ring) Sign(ctx context.Context, claims Claims, issued, expires time.Time) (string, error) {
	signer, err := r.signer(ctx)
	if err != nil {
		return "", err
	}
	claims.RegisteredClaims = jwt.RegisteredClaims{
		Issuer: r.Issuer, Audience: jwt.ClaimStrings{r.Audience}, Subject: strconv.FormatInt(claims.UserID, 10),
		IssuedAt: jwt.NewNumericDate(issued), ExpiresAt: jwt.NewNumericDate(expires), ID: rand.Text()[:12],
	}
	unsigned := jwt.NewWithClaims(method, claims)
	unsigned.Header["kid"] = signer.jwk.Kid
	return unsigned.SignedString(signer.private)
}

// Parse is token.Issuer.ParseAccess for these tokens. One whose key is revoked or long retired
// comes back as expired, so that its client refreshes. Any error but token.ErrInvalid is the store's.
//
// The keys sign nothing but this installation's access tokens. So iss and aud would prove no
// more than the signature does, and changing either setting voids no token here.
func (r *Ring) Parse(ctx context.Context, raw string) (*token.Access, error) {
	verified, ok := r.verified.Get(raw)
	if !ok {
		var err error
		if verified, err = r.verify(ctx, raw); err != nil {
			return nil, err
		}
		// The token may be a slice of a far larger Cookie header.
		r.verified.Add(strings.Clone(raw), verified)
	}
	signer, err := r.key(ctx, verified.kid)
	if err != nil {
		return nil, err
	}
	if signer.until == nil || signer.until.After(verified.ExpiresAt.Time) {
		return &verified.Access, nil
	}
	shortened := verified.Access
	shortened.ExpiresAt = jwt.NewNumericDate(*signer.until)
	return &shortened, nil
}

func (r *Ring) verify(ctx context.Context, raw string) (*verifiedToken, error) {
	var found verifiedToken
	var lookupErr error
	_, err := r.parser.ParseWithClaims(raw, &found.Claims, func(t *jwt.Token) (any, error) {
		if found.kid, _ = t.Header["kid"].(string); found.SessionID == "" || found.ExpiresAt == nil {
			return nil, token.ErrInvalid
		}
		var signer *key
		if signer, lookupErr = r.key(ctx, found.kid); lookupErr != nil {
			return nil, lookupErr
		}
		return signer.public, nil
	})
	if lookupErr != nil && !errors.Is(lookupErr, token.ErrInvalid) {
		return nil, lookupErr
	}
	if err != nil {
		return nil, token.ErrInvalid
	}
	return &found, nil
}

// key asks SQL before it calls a kid unknown, because another instance may have just made the key.
func (r *Ring) key(ctx context.Context, kid string) (*key, error) {
	for _, source := range [...]func(context.Context) (*keySet, error){r.recent, r.read} {
		set, err := source(ctx)
		if err != nil {
			return nil, err
		}
		if found := set.find(kid); found != nil {
			return found, nil
		}
	}
	return nil, token.ErrInvalid
}
