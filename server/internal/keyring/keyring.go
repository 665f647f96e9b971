// Package keyring signs access tokens with key pairs, so that other services can check
// them without being able to make them.
//
// The newest key waits: it is published but signs nothing, so that those who cache the
// key set know it before a rotation puts it to use. The one before it signs. Older ones
// are retired, and published until their last token has expired.
package keyring

import (
	"context"
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/sha256"
	"encoding/base64"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"
	"time"

	"github.com/golang-jwt/jwt/v5"
	lru "github.com/hashicorp/golang-lru/v2"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/vault"
	"github.com/taskwell/taskwell/store"
)

const (
	// maxAge is how long an instance goes by the keys that it has read.
	maxAge = 5 * time.Second
	// retirementSlack covers maxAge, and clocks that disagree.
	retirementSlack = time.Minute

	// Counted from the newest key.
	waiting, signing = 0, 1
	keysInService    = 2

	rememberedTokens = 4096
)

var errForeignKey = errors.New(`the signing keys were sealed with another DATA_SECRET; ` +
	`set that one, or replace them with "taskwell keys rotate --revoke"`)

// Options are what a Ring works with.
type Options struct {
	Store *store.Store
	Vault *vault.Vault
	Now   func() time.Time

	Issuer, Audience string
	// TokenTTL is the life of an access token.
	TokenTTL time.Duration
}

// Ring is safe for concurrent use. It reads nothing until it is first used.
type Ring struct {
	Options
	latest atomic.Pointer[keySet]
	parser *jwt.Parser
	// verified spares a client's every request the check of the same signature.
	verified *lru.Cache[string, *verifiedToken]
}

// New makes a Ring.
func New(options Options) (*Ring, error) {
	verified, err := lru.New[string, *verifiedToken](rememberedTokens)
	return &Ring{
		Options: options, verified: verified,
		parser: jwt.NewParser(jwt.WithValidMethods([]string{method.Alg()}), jwt.WithStrictDecoding(), jwt.WithoutClaimsValidation()),
	}, err
}

type key struct {
	jwk    api.JSONWebKey
	public *ecdsa.PublicKey
	// private is nil once the key is retired, or if the vault cannot open it.
	private *ecdsa.PrivateKey
	// until is when a retired key's tokens stop counting, whatever they say.
	until *time.Time
}

// keySet is the table at one time, newest key first.
type keySet struct {
	keys   []key
	readAt time.Time
}

func (s *keySet) find(kid string) *key {
	if i := slices.IndexFunc(s.keys, func(k key) bool { return k.jwk.Kid == kid }); i >= 0 {
		return &s.keys[i]
	}
	return nil
}

// Published returns the keys whose tokens can be valid, now or after the next rotation. It always
// asks SQL: a service that was shown an outdated set would keep it for a while.
func (r *Ring) Published(ctx context.Context) ([]api.JSONWebKey, error) {
	set, err := r.read(ctx)
	if err != nil {
		return nil, err
	}
	published := []api.JSONWebKey{}
	for _, k := range set.keys {
		if k.until == nil || set.readAt.Before(*k.until) {
			published = append(published, k.jwk)
		}
	}
	return published, nil
}

// recent returns keys that are at most maxAge old.
func (r *Ring) recent(ctx context.Context) (*keySet, error) {
	if set := r.latest.Load(); set != nil && r.Now().Sub(set.readAt) < maxAge {
		return set, nil
	}
	return r.read(ctx)
}

func (r *Ring) read(ctx context.Context) (*keySet, error) {
	set := &keySet{readAt: r.Now()}
	rows, err := r.Store.SigningKeys(ctx)
	if err != nil {
		return nil, err
	}
	set.keys = make([]key, len(rows))
	for i := range rows {
		if set.keys[i], err = r.open(&rows[i]); err != nil {
			return nil, fmt.Errorf("signing key %d: %w", rows[i].ID, err)
		}
	}
	r.latest.Store(set)
	return set, nil
}

func (r *Ring) open(row *store.SigningKey) (k key, err error) {
	if k.public, err = ecdsa.ParseUncompressedPublicKey(elliptic.P256(), row.PublicKey); err != nil {
		return k, err
	}
	k.jwk = jwkOf(row.PublicKey)
	switch {
	case row.Revoked:
		k.until = new(time.Unix(0, 0))
	case row.RetiredAt != nil:
		k.until = new(row.RetiredAt.Add(r.TokenTTL + retirementSlack).UTC())
	default:
		if plain, foreign := r.Vault.Open(row.SealedPrivate); foreign == nil {
			k.private, err = ecdsa.ParseRawPrivateKey(elliptic.P256(), plain)
		}
	}
	return k, err
}

// jwkOf describes an uncompressed point. Its kid is the thumbprint of RFC 7638.
func jwkOf(point []byte) api.JSONWebKey {
	const size = 32
	encode := base64.RawURLEncoding.EncodeToString
	x, y := encode(point[1:1+size]), encode(point[1+size:])
	thumbprint := sha256.Sum256(fmt.Appendf(nil, `{"crv":"P-256","kty":"EC","x":%q,"y":%q}`, x, y))
	return api.JSONWebKey{Kty: "EC", Crv: "P-256", Alg: method.Alg(), Use: "sig", Kid: encode(thumbprint[:]), X: x, Y: y}
}
