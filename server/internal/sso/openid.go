package sso

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"sync/atomic"
	"time"

	"github.com/coreos/go-oidc/v3/oidc"
	"golang.org/x/oauth2"
	"golang.org/x/sync/singleflight"
)

// discoveryTTL is also how long a key that was withdrawn can still be believed. A new key is fetched on first sight.
const discoveryTTL = time.Hour

// openID speaks OpenID Connect's code flow.
type openID struct {
	Settings
	callbackURL string
	client      *http.Client
	now         func() time.Time

	latest      atomic.Pointer[discovery]
	discovering singleflight.Group
}

// discovery is what a provider publishes about itself.
type discovery struct {
	metadata
	provider *oidc.Provider
	oauth    *oauth2.Config
	// keys check userinfo that comes signed.
	keys      *oidc.RemoteKeySet
	expiresAt time.Time
}

type metadata struct {
	oidc.ProviderConfig
	// NamesItself promises an iss in each callback (RFC 9207).
	NamesItself bool `json:"authorization_response_iss_parameter_supported"`
}

func (o *openID) discovered(ctx context.Context) (*discovery, error) {
	if known := o.latest.Load(); known != nil && o.now().Before(known.expiresAt) {
		return known, nil
	}
	_, err, _ := o.discovering.Do("", func() (any, error) { return nil, o.discover(context.WithoutCancel(ctx)) })
	if err != nil {
		return nil, fmt.Errorf("discovery: %w", err)
	}
	return o.latest.Load(), nil
}

func (o *openID) discover(ctx context.Context) (err error) {
	ctx, found := oidc.ClientContext(ctx, o.client), &discovery{expiresAt: o.now().Add(discoveryTTL)}
	found.provider, err = oidc.NewProvider(ctx, o.Issuer)
	// Some issuers end in a slash, and the setting is not expected to know which.
	if mismatch, ok := errors.AsType[*oidc.IssuerMismatchError](err); ok && mismatch.Discovered == o.Issuer+"/" {
		found.provider, err = oidc.NewProvider(ctx, mismatch.Discovered)
	}
	if err != nil {
		return err
	}
	if err := found.provider.Claims(&found.metadata); err != nil {
		return err
	}
	for _, endpoint := range []string{found.AuthURL, found.TokenURL, found.JWKSURL, cmp.Or(found.UserInfoURL, o.Issuer)} {
		bothPlain := strings.HasPrefix(endpoint, "http://") && strings.HasPrefix(o.Issuer, "http://")
		if !strings.HasPrefix(endpoint, "https://") && !bothPlain {
			return fmt.Errorf("the endpoint %q is not an https URL", endpoint)
		}
	}
	found.oauth = &oauth2.Config{
		ClientID: o.ClientID, ClientSecret: o.ClientSecret, Endpoint: found.provider.Endpoint(), RedirectURL: o.callbackURL,
		Scopes: []string{oidc.ScopeOpenID, oidc.ScopeEmail, oidc.ScopeProfile},
	}
	found.keys = oidc.NewRemoteKeySet(ctx, found.JWKSURL)
	o.latest.Store(found)
	return nil
}

func (o *openID) loginURL(ctx context.Context, state string, with secrets, more ...oauth2.AuthCodeOption) (string, error) {
	found, err := o.discovered(ctx)
	if err != nil {
		return "", err
	}
	return found.oauth.AuthCodeURL(state, append(more, oidc.Nonce(with.Nonce), oauth2.S256ChallengeOption(with.Verifier))...), nil
}

func (o *openID) identify(ctx context.Context, callback url.Values, with secrets) (Identity, error) {
	found, err := o.discovered(ctx)
	if err != nil {
		return Identity{}, err
	}
	if (found.NamesItself || callback.Has("iss")) && callback.Get("iss") != found.IssuerURL {
		return Identity{}, errOtherIssuer
	}
	ctx = oidc.ClientContext(ctx, o.client)
	tokens, err := found.oauth.Exchange(ctx, callback.Get("code"), oauth2.VerifierOption(with.Verifier))
	if err != nil {
		return Identity{}, err
	}
	said, err := o.readIDToken(ctx, found, tokens, with.Nonce)
	if err != nil {
		return Identity{}, err
	}
	if _, known := said.verdict(); found.UserInfoURL != "" && (said.Email == "" || !known) {
		more, err := o.readUserInfo(ctx, found, tokens)
		if err == nil {
			err = said.addUserInfo(more)
		}
		if err != nil {
			return Identity{}, fmt.Errorf("userinfo: %w", err)
		}
	}
	verified, known := said.verdict()
	return Identity{Subject: said.Subject, Email: said.Email, EmailVerified: verified || !known && o.TrustEmail, Name: said.Name}, nil
}

func (o *openID) readIDToken(ctx context.Context, found *discovery, tokens *oauth2.Token, nonce string) (*claims, error) {
	raw, _ := tokens.Extra("id_token").(string) // a missing one fails as malformed
	token, err := found.provider.Verifier(&oidc.Config{ClientID: o.ClientID, Now: o.now}).Verify(ctx, raw)
	if err != nil {
		return nil, err
	}
	var said claims
	if err := token.Claims(&said); err != nil {
		return nil, err
	}
	switch {
	case token.Nonce != nonce:
		return nil, errors.New("the ID token has another flow's nonce")
	case said.AuthorizedParty != o.ClientID && (said.AuthorizedParty != "" || len(token.Audience) > 1):
		return nil, errors.New("the ID token was issued to another client")
	}
	return &said, nil
}

// readUserInfo stands in for the library's, which refuses an email_verified such as null or "True".
func (o *openID) readUserInfo(ctx context.Context, found *discovery, tokens *oauth2.Token) (*claims, error) {
	body, mediaType, err := fetch(ctx, o.client, tokens, found.UserInfoURL, "*/*")
	if err == nil && mediaType == "application/jwt" {
		body, err = found.keys.VerifySignature(ctx, string(body))
	}
	if err != nil {
		return nil, err
	}
	var said claims
	return &said, json.Unmarshal(body, &said)
}
