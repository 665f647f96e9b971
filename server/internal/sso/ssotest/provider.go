// Package ssotest is an identity provider on loopback, which speaks both OpenID
// Connect and GitHub's OAuth, and checks its client as a real one does.
package ssotest

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"encoding/json"
	"io"
	"maps"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/go-jose/go-jose/v4"
	"github.com/golang-jwt/jwt/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/oauth2"
)

// The provider's only client.
const (
	ClientID     = "taskwell"
	ClientSecret = "secret: of/the client"
)

// Claims is a JSON object.
type Claims = map[string]any

// Visitor is who logs in next, and what the provider says of them.
type Visitor struct {
	// IDToken goes over the standard claims.
	IDToken Claims
	// UserInfo goes over the subject. It is also GitHub's user.
	UserInfo Claims
	// Emails are those that GitHub lists.
	Emails []Claims
	// Callback goes over the callback's query.
	Callback url.Values
	// UnpublishedKey signs the ID token with a key that is not the provider's.
	UnpublishedKey bool
	// SignedUserInfo sends userinfo as a JWT, and ForgedUserInfo signs that with such a key.
	SignedUserInfo, ForgedUserInfo bool
}

// Verified is a visitor with a verified address.
func Verified(subject, email string) Visitor {
	return Visitor{IDToken: Claims{"sub": subject, "email": email, "email_verified": true}}
}

// Provider approves every login at once.
type Provider struct {
	URL string

	t       testing.TB
	mu      sync.Mutex
	issuer  string
	down    bool
	key     jose.JSONWebKey
	visitor Visitor
	// grants are by code, and visitors by access token.
	grants   map[string]grant
	visitors map[string]Visitor
}

type grant struct {
	Visitor
	asked url.Values
}

// New starts a provider, until the test ends.
func New(t testing.TB) *Provider {
	p := &Provider{t: t, key: newKey(t), grants: map[string]grant{}, visitors: map[string]Visitor{}}
	mux := http.NewServeMux()
	mux.HandleFunc("GET /.well-known/openid-configuration", p.discovery)
	mux.HandleFunc("GET /keys", func(w http.ResponseWriter, _ *http.Request) { p.reply(w, Claims{"keys": []any{p.key.Public()}}) })
	mux.HandleFunc("GET /authorize", func(w http.ResponseWriter, r *http.Request) { p.authorize(w, r, p.issuer) })
	mux.HandleFunc("POST /token", p.token)
	mux.HandleFunc("GET /userinfo", p.about(userInfo))
	mux.HandleFunc("GET /login/oauth/authorize", func(w http.ResponseWriter, r *http.Request) { p.authorize(w, r, p.URL+"/login/oauth") })
	mux.HandleFunc("POST /login/oauth/access_token", p.token)
	mux.HandleFunc("GET /api/v3/user", p.about(userInfo))
	mux.HandleFunc("GET /api/v3/user/emails", p.about(func(v Visitor) any { return v.Emails }))
	listener := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		p.locked(func() {
			if p.down {
				w.WriteHeader(http.StatusServiceUnavailable)
			} else {
				mux.ServeHTTP(w, r)
			}
		})
	}))
	t.Cleanup(listener.Close)
	p.URL = listener.URL
	p.SetIssuer(listener.URL)
	return p
}

// Expect says who logs in from now on.
func (p *Provider) Expect(visitor Visitor) { p.locked(func() { p.visitor = visitor }) }

// SetIssuer changes what the provider calls itself.
func (p *Provider) SetIssuer(issuer string) { p.locked(func() { p.issuer = issuer }) }

// SetDown makes every request fail, or work again.
func (p *Provider) SetDown(down bool) { p.locked(func() { p.down = down }) }

// RotateKey replaces the signing key without warning.
func (p *Provider) RotateKey() { p.locked(func() { p.key = newKey(p.t) }) }

func (p *Provider) locked(fn func()) {
	p.mu.Lock()
	defer p.mu.Unlock()
	fn()
}

func newKey(t testing.TB) jose.JSONWebKey {
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	require.NoError(t, err)
	return jose.JSONWebKey{Key: key, KeyID: rand.Text()}
}

func (p *Provider) reply(w http.ResponseWriter, value any) {
	w.Header().Set("Content-Type", "application/json")
	assert.NoError(p.t, json.NewEncoder(w).Encode(value))
}

func (p *Provider) discovery(w http.ResponseWriter, _ *http.Request) {
	p.reply(w, Claims{
		"issuer": p.issuer, "authorization_endpoint": p.URL + "/authorize", "token_endpoint": p.URL + "/token",
		"jwks_uri": p.URL + "/keys", "userinfo_endpoint": p.URL + "/userinfo",
		"id_token_signing_alg_values_supported": []string{"ES256"}, "authorization_response_iss_parameter_supported": true,
	})
}

func (p *Provider) authorize(w http.ResponseWriter, r *http.Request, issuer string) {
	asked, code := r.URL.Query(), rand.Text()
	assert.Equal(p.t, []string{ClientID, "code", "S256"}, []string{asked.Get("client_id"), asked.Get("response_type"), asked.Get("code_challenge_method")})
	p.grants[code] = grant{p.visitor, asked}
	// Real providers add parameters of their own.
	callback := url.Values{"code": {code}, "state": asked["state"], "iss": {issuer}, "session_state": {"1"}}
	maps.Copy(callback, p.visitor.Callback)
	http.Redirect(w, r, asked.Get("redirect_uri")+"?"+callback.Encode(), http.StatusFound)
}

func (p *Provider) token(w http.ResponseWriter, r *http.Request) {
	id, secret := r.FormValue("client_id"), r.FormValue("client_secret")
	if user, password, ok := r.BasicAuth(); ok {
		id = user
		secret, _ = url.QueryUnescape(password) // a malformed one is a wrong one
	}
	granted := p.grants[r.FormValue("code")]
	delete(p.grants, r.FormValue("code"))
	if id != ClientID || secret != ClientSecret || r.FormValue("redirect_uri") != granted.asked.Get("redirect_uri") ||
		oauth2.S256ChallengeFromVerifier(r.FormValue("code_verifier")) != granted.asked.Get("code_challenge") {
		p.reply(w, Claims{"error": "invalid_grant"}) // with status 200, as GitHub does
		return
	}
	accessToken := "at-" + rand.Text()
	p.visitors[accessToken] = granted.Visitor
	tokens := Claims{"access_token": accessToken, "token_type": "bearer"}
	if strings.Contains(granted.asked.Get("scope"), "openid") {
		tokens["id_token"] = p.idToken(granted)
	}
	p.reply(w, tokens)
}

func (p *Provider) idToken(granted grant) string {
	farFuture := time.Date(2100, time.January, 1, 0, 0, 0, 0, time.UTC) // by the clock of any test
	claims := jwt.MapClaims{"iss": p.issuer, "aud": ClientID, "exp": farFuture.Unix(), "nonce": granted.asked.Get("nonce")}
	maps.Copy(claims, granted.IDToken)
	return p.sign(claims, granted.UnpublishedKey)
}

func (p *Provider) sign(claims jwt.MapClaims, unpublishedKey bool) string {
	token, key := jwt.NewWithClaims(jwt.SigningMethodES256, claims), p.key
	token.Header["kid"] = key.KeyID
	if unpublishedKey {
		key = newKey(p.t)
	}
	signed, err := token.SignedString(key.Key)
	assert.NoError(p.t, err)
	return signed
}

func userInfo(visitor Visitor) any {
	info := Claims{"sub": visitor.IDToken["sub"]}
	maps.Copy(info, visitor.UserInfo)
	return info
}

func (p *Provider) about(tell func(Visitor) any) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		switch visitor, ok := p.visitors[strings.TrimPrefix(r.Header.Get("Authorization"), "Bearer ")]; {
		case !ok:
			w.WriteHeader(http.StatusUnauthorized)
		case visitor.SignedUserInfo:
			w.Header().Set("Content-Type", "application/jwt")
			_, err := io.WriteString(w, p.sign(tell(visitor).(Claims), visitor.ForgedUserInfo))
			assert.NoError(p.t, err)
		default:
			p.reply(w, tell(visitor))
		}
	}
}
