package sso

import (
	"context"
	"crypto/rand"
	"fmt"
	"net/url"
	"time"

	"github.com/go-json-experiment/json"
	"golang.org/x/oauth2"

	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// A provider's callback is Path, its name and CallbackSuffix. As each has its own, one cannot answer for another.
const (
	Path           = "/api/v1/auth/oidc/"
	CallbackSuffix = "/callback"
)

const (
	stateTTL = 10 * time.Minute
	codeTTL  = 5 * time.Minute
	// FlowTTL is the longest that a flow can take.
	FlowTTL = stateTTL + codeTTL

	accessDenied   = "ACCESS_DENIED"
	providerFailed = "PROVIDER_FAILED"
)

var (
	errUnknownState = problem.New(problem.InvalidCode,
		"This login is over, took too long or was begun in another browser. Allow cookies, go back to the app and start again.")
	errUnknownCode = problem.New(problem.InvalidCode,
		"The code is wrong, used, expired or for another app. Log in at the provider again.")
)

// Request is an app's wish to have a provider identify its user.
type Request struct {
	Provider string
	Redirect string
	// Challenge is the app's PKCE challenge. Without one, the code is good only with Browser.
	Challenge string
	Prompt    string
	// Browser is a secret that the user's browser keeps.
	Browser string
}

// pending is kept while the user is at the provider.
type pending struct {
	Secrets   secrets
	Redirect  string
	Challenge string
}

// Start returns where to send the browser: to the provider or, if that is down, back to the app.
func (s *Service) Start(ctx context.Context, asked Request) (string, error) {
	provider, err := s.named(asked.Provider)
	if err != nil {
		return "", err
	}
	app, err := s.options.Redirects.Allow(asked.Redirect)
	if err != nil {
		return "", err
	}
	if asked.Challenge == "" && !isWeb(app) {
		return "", problem.Field(problem.MissingField, "codeChallenge", "is required to return to an app's own scheme")
	}
	var more []oauth2.AuthCodeOption
	if asked.Prompt != "" {
		more = append(more, oauth2.SetAuthURLParam("prompt", asked.Prompt))
	}
	state := rand.Text()
	flow := pending{Secrets: secrets{Nonce: rand.Text(), Verifier: oauth2.GenerateVerifier()}, Redirect: app.String(), Challenge: asked.Challenge}
	location, err := provider.protocol.loginURL(ctx, state, flow.Secrets, more...)
	if err != nil {
		return s.failed(provider, app, err), nil
	}
	return location, s.keep(ctx, s.stateKey(provider, state, asked.Browser), flow, stateTTL)
}

// Finish takes the query of a provider's callback, and returns the app's address with a code or an error.
func (s *Service) Finish(ctx context.Context, name string, callback url.Values, browser string) (string, error) {
	provider, err := s.named(name)
	if err != nil {
		return "", err
	}
	var flow pending
	err = s.options.Store.Write(ctx, func(tx *store.Tx) error {
		return s.take(ctx, tx, s.stateKey(provider, callback.Get("state"), browser), &flow)
	})
	if err != nil {
		return "", refusal.IfMissing(err, errUnknownState)
	}
	app, err := url.Parse(flow.Redirect)
	if err != nil {
		return "", err
	}
	if reason := callback.Get("error"); reason == "access_denied" {
		return withOutcome(*app, "error", accessDenied), nil
	} else if reason != "" {
		return s.failed(provider, app, fmt.Errorf("%s: %s", reason, callback.Get("error_description"))), nil
	}

	identity, err := provider.protocol.identify(ctx, callback, flow.Secrets)
	if err == nil {
		err = identity.tidy()
	}
	if err != nil {
		return s.failed(provider, app, err), nil
	}
	identity.Provider, identity.Issuer = provider.Name, provider.Issuer
	code := rand.Text()
	return withOutcome(*app, "code", code), s.keep(ctx, s.codeKey(code, flow.Challenge, browser), identity, codeTTL)
}

// Grant is what an app holds at the end of a flow.
type Grant struct {
	Code string
	// Verifier is that of the Request's Challenge, if it had one.
	Verifier string
	Browser  string
}

// Redeem spends a code. If the transaction fails, the code stays good.
func (s *Service) Redeem(ctx context.Context, tx *store.Tx, grant Grant) (Identity, error) {
	var challenge string
	if grant.Verifier != "" {
		challenge = oauth2.S256ChallengeFromVerifier(grant.Verifier)
	}
	var identity Identity
	err := s.take(ctx, tx, s.codeKey(grant.Code, challenge, grant.Browser), &identity)
	return identity, refusal.IfMissing(err, errUnknownCode)
}

// A step is kept under a hash of all that must come together, so a state or a
// code in the wrong hands finds nothing and spoils nothing.

func (s *Service) stateKey(provider *Provider, state, browser string) []byte {
	return s.options.Vault.Hash("sso state", provider.Name, state, browser)
}

func (s *Service) codeKey(code, challenge, browser string) []byte {
	if challenge != "" {
		return s.options.Vault.Hash("sso code for an app", code, challenge)
	}
	return s.options.Vault.Hash("sso code for a browser", code, browser)
}

func (s *Service) keep(ctx context.Context, key []byte, value any, ttl time.Duration) error {
	plain, err := json.Marshal(value)
	if err != nil {
		return err
	}
	return s.options.Store.Write(ctx, func(tx *store.Tx) error {
		return tx.InsertSignOnStep(ctx, &store.SignOnStep{Hash: key, Sealed: s.options.Vault.Seal(plain), ExpiresAt: tx.Now.Add(ttl)})
	})
}

func (s *Service) take(ctx context.Context, tx *store.Tx, key []byte, into any) error {
	step, err := tx.TakeSignOnStep(ctx, key)
	if err != nil {
		return err
	}
	plain, err := s.options.Vault.Open(step.Sealed)
	if err != nil {
		return err
	}
	return json.Unmarshal(plain, into)
}

// failed tells the operator why, and the app only that.
func (s *Service) failed(provider *Provider, app *url.URL, cause error) string {
	s.options.Log.Warn("single sign-on failed", "provider", provider.Name, "error", fmt.Sprintf("%.500s", cause))
	return withOutcome(*app, "error", providerFailed)
}
