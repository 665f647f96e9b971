package client

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"encoding/base64"
	"net/url"
)

// The Codes of a login at a provider that came back without a code.
const (
	CodeAccessDenied   ErrorCode = "ACCESS_DENIED"
	CodeProviderFailed ErrorCode = "PROVIDER_FAILED"
)

// SignOn is a login at a provider that has begun. Keep it until the browser comes back.
type SignOn struct {
	// URL is where to send the user's browser.
	URL          string
	CodeVerifier string
}

// BeginSignOn begins a login at one of the providers from API.ListProvidersWithResponse.
// The browser comes back to redirect, which the server must allow.
func BeginSignOn(provider IdentityProvider, redirect string) SignOn {
	verifier := rand.Text() + rand.Text()
	hash := sha256.Sum256([]byte(verifier))
	query := url.Values{"redirect": {redirect}, "codeChallenge": {base64.RawURLEncoding.EncodeToString(hash[:])}}
	return SignOn{URL: provider.StartURL + "?" + query.Encode(), CodeVerifier: verifier}
}

// Finish reads the address that the browser came back to, for LoginWithProvider. Its
// Code and CodeVerifier can link the identity instead, with API.LinkIdentityWithResponse.
func (s SignOn) Finish(returnedTo *url.URL) (ProviderLogin, error) {
	switch query := returnedTo.Query(); {
	case query.Get("code") != "":
		return ProviderLogin{Code: query.Get("code"), CodeVerifier: &s.CodeVerifier}, nil
	case query.Get("error") == CodeAccessDenied:
		return ProviderLogin{}, &APIError{Code: CodeAccessDenied, Message: "The login was cancelled or refused at the provider."}
	}
	return ProviderLogin{}, &APIError{
		Code: CodeProviderFailed, Message: "The provider could not be reached, or its answer could not be used. The server's log has the cause.",
	}
}

// LoginWithProvider signs in, to a new account if the identity has none.
func (t *Taskwell) LoginWithProvider(ctx context.Context, login ProviderLogin) (*User, error) {
	login.Device, login.Transport = t.deviceOr(login.Device), nil
	reply, err := t.anonymous.LoginWithProviderWithResponse(ctx, login)
	if err != nil {
		return nil, err
	}
	return t.keepSignIn(*login.Device, reply.JSON200)
}
