package pipeline

import (
	"net/http"
	"strings"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
)

const (
	accessCookie  = "access_token"
	refreshCookie = "refresh_token"
)

// cookie returns a token cookie, or "". Browsers attach cookies unasked, so a
// write that relies on one must come from a trusted origin.
func (c *Call) cookie(name string) (string, error) {
	cookies := c.Request.CookiesNamed(name)
	if len(cookies) == 0 || cookies[0].Value == "" {
		return "", nil
	}
	if err := c.checkOrigin(); err != nil {
		return "", err
	}
	return cookies[0].Value, nil
}

// MoveToCookies sets both cookies and takes the refresh token out of the reply.
func (c *Call) MoveToCookies(tokens *api.Tokens) {
	// The access cookie outlives its token, so that the client is told to refresh
	// rather than treated as anonymous.
	maxAge := fields.WholeSeconds(c.p.CookieLifetime)
	c.setCookie(accessCookie, tokens.AccessToken, maxAge)
	c.setCookie(refreshCookie, *tokens.RefreshToken, maxAge)
	tokens.RefreshToken = nil
}

// ClearCookies does nothing for a foreign page, which could otherwise sign a
// visitor out by posting a token of its own.
func (c *Call) ClearCookies() {
	if c.checkOrigin() != nil {
		return
	}
	c.setCookie(accessCookie, "", -1)
	c.setCookie(refreshCookie, "", -1)
}

func (c *Call) setCookie(name, value string, maxAge int) {
	http.SetCookie(c.Writer(), &http.Cookie{
		Name: name, Value: value, Path: "/", MaxAge: maxAge,
		HttpOnly: true, SameSite: c.p.CookieSameSite, Secure: strings.HasPrefix(c.p.PublicURL, "https:"),
	})
}
