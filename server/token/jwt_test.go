package token_test

import (
	"maps"
	"testing"
	"time"

	"github.com/golang-jwt/jwt/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server/token"
)

var (
	accessSecret  = []byte("the secret for the access tokens")
	refreshSecret = []byte("the secret for the refresh tokens")

	issued  = time.Date(2027, time.January, 15, 9, 30, 0, 0, time.UTC)
	expires = issued.Add(time.Hour)

	access  = token.Access{UserID: 7, Email: "ada@example.com", Role: "user", SessionID: "sign-in"}
	refresh = token.Refresh{UserID: 7, SessionID: "sign-in", Generation: 3}
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestAccessTokensCarryTheirClaimsAndDiffer(t *testing.T) {
	issuer := must(token.NewIssuer(accessSecret, refreshSecret))
	raw := must(issuer.SignAccess(access, issued, expires))
	assert.NotEqual(t, raw, must(issuer.SignAccess(access, issued, expires)))

	for _, reading := range []string{"verified", "remembered"} {
		claims := *must(issuer.ParseAccess(raw))
		assert.True(t, claims.ExpiresAt.Equal(expires), reading)
		claims.RegisteredClaims = jwt.RegisteredClaims{}
		assert.Equal(t, access, claims, reading)
	}
}

func TestRefreshTokenCanBeMadeAgainAndNamesItsSignInWhenExpired(t *testing.T) {
	issuer := must(token.NewIssuer(accessSecret, refreshSecret))
	raw := must(issuer.SignRefresh(refresh, issued, expires))
	assert.Equal(t, raw, must(issuer.SignRefresh(refresh, issued, expires)))
	assert.Equal(t, refresh, must(issuer.ParseRefresh(raw, expires.Add(-time.Millisecond))))

	late, err := issuer.ParseRefresh(raw, expires)
	require.ErrorIs(t, err, token.ErrExpired)
	assert.Equal(t, refresh, late)
}

func TestOneKindNeverPassesAsTheOtherEvenUnderOneSecret(t *testing.T) {
	issuer := must(token.NewIssuer(accessSecret, accessSecret))
	_, err := issuer.ParseAccess(must(issuer.SignRefresh(refresh, issued, expires)))
	require.ErrorIs(t, err, token.ErrInvalid)
	_, err = issuer.ParseRefresh(must(issuer.SignAccess(access, issued, expires)), issued)
	require.ErrorIs(t, err, token.ErrInvalid)
}

func TestOnlyHS256WithTheRightSecretAndAnExpiryIsValid(t *testing.T) {
	issuer := must(token.NewIssuer(accessSecret, refreshSecret))
	complete := jwt.MapClaims{"userId": 7, "sid": "sign-in", "tokenId": "sign-in.3", "exp": expires.Unix()}
	endless := maps.Clone(complete)
	delete(endless, "exp")

	for kind, c := range map[string]struct {
		secret, otherSecret []byte
		parse               func(string) error
	}{
		"access":  {accessSecret, refreshSecret, func(raw string) error { _, err := issuer.ParseAccess(raw); return err }},
		"refresh": {refreshSecret, accessSecret, func(raw string) error { _, err := issuer.ParseRefresh(raw, issued); return err }},
	} {
		good := must(jwt.NewWithClaims(jwt.SigningMethodHS256, complete).SignedString(c.secret))
		require.NoError(t, c.parse(good), kind)

		for fault, raw := range map[string]string{
			"empty":           "",
			"cut short":       good[:len(good)-1],
			"padded":          good + "=",
			"other secret":    must(jwt.NewWithClaims(jwt.SigningMethodHS256, complete).SignedString(c.otherSecret)),
			"other algorithm": must(jwt.NewWithClaims(jwt.SigningMethodHS512, complete).SignedString(c.secret)),
			"unsigned":        must(jwt.NewWithClaims(jwt.SigningMethodNone, complete).SignedString(jwt.UnsafeAllowNoneSignatureType)),
			"no expiry":       must(jwt.NewWithClaims(jwt.SigningMethodHS256, endless).SignedString(c.secret)),
		} {
			assert.ErrorIs(t, c.parse(raw), token.ErrInvalid, "%s: %s", kind, fault)
		}
	}
}
