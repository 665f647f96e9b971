package sso

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"net/url"
	"strconv"

	"github.com/go-json-experiment/json"
	"golang.org/x/oauth2"
)

// gitHub speaks plain OAuth, and then asks GitHub's API who the user is.
type gitHub struct {
	oauth          *oauth2.Config
	issuer, apiURL string
	client         *http.Client
}

func newGitHub(settings Settings, callbackURL string, client *http.Client) *gitHub {
	g := &gitHub{issuer: settings.Issuer + "/login/oauth", apiURL: settings.Issuer + "/api/v3", client: client}
	// Only an Enterprise Server has its API on its own host.
	if settings.Issuer == "https://github.com" {
		g.apiURL = "https://api.github.com"
	}
	g.oauth = &oauth2.Config{
		ClientID: settings.ClientID, ClientSecret: settings.ClientSecret, RedirectURL: callbackURL, Scopes: []string{"user:email"},
		Endpoint: oauth2.Endpoint{AuthURL: g.issuer + "/authorize", TokenURL: g.issuer + "/access_token", AuthStyle: oauth2.AuthStyleInParams},
	}
	return g
}

func (g *gitHub) loginURL(_ context.Context, state string, with secrets, more ...oauth2.AuthCodeOption) (string, error) {
	return g.oauth.AuthCodeURL(state, append(more, oauth2.S256ChallengeOption(with.Verifier))...), nil
}

func (g *gitHub) identify(ctx context.Context, callback url.Values, with secrets) (Identity, error) {
	if callback.Has("iss") && callback.Get("iss") != g.issuer {
		return Identity{}, errOtherIssuer
	}
	token, err := g.oauth.Exchange(context.WithValue(ctx, oauth2.HTTPClient, g.client), callback.Get("code"), oauth2.VerifierOption(with.Verifier))
	if err != nil {
		return Identity{}, err
	}
	var user struct {
		ID    int64  `json:"id"`
		Login string `json:"login"`
		Name  string `json:"name"`
	}
	// The profile's own address is often hidden, and does not say whether it is verified.
	var addresses []struct {
		Email    string `json:"email"`
		Primary  bool   `json:"primary"`
		Verified bool   `json:"verified"`
	}
	if err := g.get(ctx, token, "/user", &user); err != nil {
		return Identity{}, err
	}
	if user.ID <= 0 {
		return Identity{}, errors.New("the user has no id")
	}
	if err := g.get(ctx, token, "/user/emails?per_page=100", &addresses); err != nil {
		return Identity{}, err
	}
	// A login can be given up and taken by someone else. The id cannot.
	identity := Identity{Subject: strconv.FormatInt(user.ID, 10), Name: cmp.Or(user.Name, user.Login)}
	for _, address := range addresses {
		if address.Primary {
			identity.Email, identity.EmailVerified = address.Email, address.Verified
		}
	}
	return identity, nil
}

func (g *gitHub) get(ctx context.Context, token *oauth2.Token, path string, into any) error {
	body, _, err := fetch(ctx, g.client, token, g.apiURL+path, "application/vnd.github+json")
	if err != nil {
		return err
	}
	return json.Unmarshal(body, into)
}
