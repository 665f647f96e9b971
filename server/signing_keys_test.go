package server_test

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"net/http"
	"strconv"
	"sync"
	"testing"
	"time"

	"github.com/golang-jwt/jwt/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store/storetest"
)

// keyDelay is how long an instance may take to see a rotation.
const keyDelay = 5 * time.Second

var withKeyPair = st.With(func(cfg *server.Config) { cfg.SignWithKeyPair = true })

func publishedKids(t *testing.T, env *st.Env) []string {
	t.Helper()
	var kids []string
	for _, key := range st.Call(env.Anonymous.GetKeySetWithResponse(t.Context())).Is(t, http.StatusOK).JSON200.Keys {
		kids = append(kids, key.Kid)
	}
	return kids
}

func headerOfJWT(t *testing.T, raw string) map[string]any {
	t.Helper()
	parsed, _, err := jwt.NewParser().ParseUnverified(raw, jwt.MapClaims{})
	require.NoError(t, err)
	return parsed.Header
}

func rotateKey(t *testing.T, env *st.Env, revoke bool) string {
	t.Helper()
	kid, err := env.Server.Operator().RotateSigningKey(t.Context(), revoke)
	require.NoError(t, err)
	return kid
}

// refreshAt renews a user's tokens at an instance, and returns the access token.
func refreshAt(t *testing.T, env *st.Env, user *st.User) string {
	t.Helper()
	tokens := attemptRefresh(t, env.Anonymous, user.RefreshToken).Is(t, http.StatusOK).JSON200
	user.RefreshToken = *tokens.RefreshToken
	return tokens.AccessToken
}

func requireAccepted(t *testing.T, token string, instances ...*st.Env) {
	t.Helper()
	for _, env := range instances {
		attemptGetMe(t, env.Anonymous.WithToken(token)).Is(t, http.StatusOK)
	}
}

func TestSwitchingTheAlgorithmSignsNobodyOut(t *testing.T) {
	t.Parallel()
	plain := st.New(t)
	ada := plain.User("ada")
	assert.Equal(t, map[string]any{"alg": "HS256", "typ": "JWT"}, headerOfJWT(t, ada.AccessToken))
	assert.NotContains(t, claimsOfJWT(t, ada.AccessToken), "iss")
	assert.Empty(t, publishedKids(t, plain))

	paired := plain.Another(withKeyPair)
	requireAccepted(t, ada.AccessToken, paired)
	signed := refreshAt(t, paired, ada)
	requireAccepted(t, signed, plain, paired)
	attemptGetMe(t, plain.Anonymous.WithHeader("Cookie", "access_token=other; access_token="+signed)).Is(t, http.StatusOK)

	assert.Equal(t, map[string]any{"alg": "ES256", "typ": "JWT", "kid": publishedKids(t, plain)[1]}, headerOfJWT(t, signed))
	assert.Subset(t, claimsOfJWT(t, signed), jwt.MapClaims{
		"iss": paired.URL, "aud": []any{"taskwell"}, "sub": strconv.FormatInt(ada.ID, 10), "email": ada.Email, "emailVerified": false,
	})

	back := refreshAt(t, plain, ada)
	assert.Equal(t, "HS256", headerOfJWT(t, back)["alg"])
	requireAccepted(t, back, plain, paired)

	st.Call(plain.Anonymous.WithToken(signed).Send(http.MethodPost, "/api/v1/auth/logout", "")).Is(t, http.StatusOK)
	attemptGetMe(t, paired.Anonymous.WithToken(signed)).Fails(t, http.StatusUnauthorized, "REFRESH_TOKEN_EXPIRED")
}

func TestThePublishedKeysVouchForNoSignInThatLacksARequiredFactor(t *testing.T) {
	t.Parallel()
	env := st.New(t, withKeyPair, withPasskeys, secondFactorForAll)
	ada := env.User("ada")
	assert.Equal(t, "HS256", headerOfJWT(t, ada.AccessToken)["alg"])
	key := newKeyring(t, env, ada)
	assert.Equal(t, "ES256", headerOfJWT(t, refreshAt(t, env, ada))["alg"])
	assert.Equal(t, "ES256", headerOfJWT(t, key.signIn().AccessToken)["alg"])

	passwordOnly := env.Anonymous.SignIn(ada.Email)
	assert.Equal(t, "HS256", headerOfJWT(t, passwordOnly.AccessToken)["alg"])
	assert.Equal(t, "HS256", headerOfJWT(t, refreshAt(t, env, passwordOnly))["alg"])
}

func TestRotationUsesAKeyThatWasPublishedBefore(t *testing.T) {
	t.Parallel()
	one := st.New(t, withKeyPair, realTokenLives)
	two := one.Another()
	ada := one.User("ada")
	requireAccepted(t, ada.AccessToken, two)
	before := publishedKids(t, two)
	require.Len(t, before, 2)

	assert.Equal(t, before[0], rotateKey(t, one, false))
	assert.Equal(t, before, publishedKids(t, one)[1:])
	one.Clock.Advance(keyDelay)
	renewed := refreshAt(t, two, ada)
	assert.Equal(t, before[0], headerOfJWT(t, renewed)["kid"])
	requireAccepted(t, renewed, one, two)
	requireAccepted(t, ada.AccessToken, one, two)

	one.Clock.Advance(16 * time.Minute)
	assert.NotContains(t, publishedKids(t, two), before[1])
	attemptGetMe(t, ada.Client).Fails(t, http.StatusUnauthorized, "ACCESS_TOKEN_EXPIRED")
	requireAccepted(t, refreshAt(t, one, ada), one, two)

	var private int
	require.NoError(t, storetest.SQL(t, one.Database).QueryRow("SELECT COUNT(sealed_private) FROM signing_keys").Scan(&private))
	assert.Equal(t, 2, private, "a retired key has no private half")
}

func TestARetiredKeyVouchesForNoLongerThanATokenLives(t *testing.T) {
	t.Parallel()
	longLived := st.New(t, withKeyPair)
	env := longLived.Another(realTokenLives)
	token := longLived.User("ada").AccessToken
	rotateKey(t, env, false)

	env.Clock.Advance(15 * time.Minute)
	requireAccepted(t, token, env)
	env.Clock.Advance(time.Minute)
	attemptGetMe(t, env.Anonymous.WithToken(token)).Fails(t, http.StatusUnauthorized, "ACCESS_TOKEN_EXPIRED")
}

func TestRevokingTheKeysMakesClientsRefresh(t *testing.T) {
	t.Parallel()
	one := st.New(t, withKeyPair)
	two := one.Another()
	ada := one.User("ada")
	requireAccepted(t, ada.AccessToken, one, two)
	rotateKey(t, one, false)
	before := publishedKids(t, two)

	kid := rotateKey(t, one, true)
	after := publishedKids(t, one)
	require.Len(t, after, 2)
	assert.Equal(t, kid, after[1])
	assert.NotContains(t, before, kid)
	// The other instance has not yet heard of the key.
	requireAccepted(t, refreshAt(t, one, ada), two)

	rotateKey(t, one, false)
	one.Clock.Advance(keyDelay)
	for _, env := range []*st.Env{one, two} {
		attemptGetMe(t, ada.At(env.URL)).Fails(t, http.StatusUnauthorized, "ACCESS_TOKEN_EXPIRED")
	}
	assert.Equal(t, []string{"signing_key.rotated operator"}, summaries(wholeLog(t, one.UserWithRole("root", "admin"), "actor=operator")[1:2]))
}

func TestInstancesThatStartOrRotateTogetherAgreeOnTheKeys(t *testing.T) {
	t.Parallel()
	first := st.New(t, withKeyPair)
	instances := []*st.Env{first, first.Another(), first.Another()}
	together := func(do func(server.Operator) error) {
		var all sync.WaitGroup
		for _, env := range instances {
			all.Go(func() { assert.NoError(t, do(env.Server.Operator())) })
		}
		all.Wait()
	}

	together(func(o server.Operator) error { return o.PrepareSigningKeys(t.Context()) })
	assert.Len(t, publishedKids(t, first), 2)
	together(func(o server.Operator) error {
		_, err := o.RotateSigningKey(t.Context(), false)
		return err
	})
	assert.Len(t, publishedKids(t, first), 5)
	requireAccepted(t, first.User("ada").AccessToken, instances...)
}

func TestKeysOfAnotherDataSecretAreReplacedOnlyOnRequest(t *testing.T) {
	t.Parallel()
	env := st.New(t, withKeyPair)
	ada := env.User("ada")
	other := env.Another(st.With(func(cfg *server.Config) { cfg.DataSecret = []byte(rand.Text() + rand.Text()) }))

	require.ErrorContains(t, other.Server.Operator().PrepareSigningKeys(t.Context()), "another DATA_SECRET")
	_, err := other.Server.Operator().RotateSigningKey(t.Context(), false)
	require.ErrorContains(t, err, "--revoke")
	assert.Len(t, publishedKids(t, env), 2)

	rotateKey(t, other, true)
	env.Clock.Advance(keyDelay)
	requireAccepted(t, refreshAt(t, other, ada), other)
}

func TestOnlyOurKeysMakeAnAccessToken(t *testing.T) {
	t.Parallel()
	env := st.New(t, withKeyPair)
	ada := env.User("ada")
	ours := st.Call(env.Anonymous.GetKeySetWithResponse(t.Context())).Is(t, http.StatusOK).JSON200.Keys[1]
	theirs, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	require.NoError(t, err)
	sign := func(method jwt.SigningMethod, kid, key any) string {
		token := jwt.NewWithClaims(method, claimsOfJWT(t, ada.AccessToken))
		token.Header["kid"] = kid
		raw, err := token.SignedString(key)
		require.NoError(t, err)
		return raw
	}

	for name, token := range map[string]string{
		"another key under our kid":  sign(jwt.SigningMethodES256, ours.Kid, theirs),
		"an unknown kid":             sign(jwt.SigningMethodES256, "unknown", theirs),
		"a kid that is no text":      sign(jwt.SigningMethodES256, 1, theirs),
		"the public key as a secret": sign(jwt.SigningMethodHS256, ours.Kid, []byte(ours.X+ours.Y)),
		"no signature":               sign(jwt.SigningMethodNone, ours.Kid, jwt.UnsafeAllowNoneSignatureType),
		"one cut short":              ada.AccessToken[:len(ada.AccessToken)-2],
		"a refresh token":            ada.RefreshToken,
	} {
		t.Run(name, func(t *testing.T) {
			attemptGetMe(t, env.Anonymous.WithToken(token)).Fails(t, http.StatusUnauthorized, "INVALID_TOKEN")
		})
	}
	st.Call(env.Anonymous.RefreshWithResponse(t.Context(), client.RefreshTokenInput{RefreshToken: &ada.AccessToken})).
		Fails(t, http.StatusUnauthorized, "INVALID_TOKEN")
}
