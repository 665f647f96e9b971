package pipeline

import (
	"cmp"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/refusal"
)

const (
	accessCookie  = "access_token"
	refreshCookie = "refresh_token"
)

// cookie returns a token cookie, or "". Browsers attach cookies unasked, so a
// write that relies on one must come from a trusted origin.
func (c *Call) cookie(name string) (string, error) {
	values := c.cookieValues(name)
	if len(values) == 0 {
		return "", nil
	}
	if err := c.checkOrigin(); err != nil {
		return "", err
	}
	// Another app on the domain may use the same name. If none is ours, the first gets the refusal.
	ours := slices.IndexFunc(values, func(value string) bool { return c.isOurs(name, value) })
	return values[max(ours, 0)], nil
}

func (c *Call) hasCookie(name string) bool { return len(c.cookieValues(name)) > 0 }

// cookieValues keeps the browser's order, in which longer paths come first.
func (c *Call) cookieValues(name string) []string {
	var values []string
	for _, cookie := range c.Request.CookiesNamed(name) {
		if cookie.Value != "" {
			values = append(values, cookie.Value)
		}
	}
	return values
}

// isOurs says whether a cookie holds a token of this installation, live or not.
func (c *Call) isOurs(name, value string) bool {
	if name == refreshCookie {
		_, genuine := c.p.Accounts.SessionOf(value)
		return genuine
	}
	// If the keys cannot be read, the request must fail for that reason.
	_, err := c.p.Accounts.ParseCredential(c, value)
	return err == nil || !refusal.Is(err)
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
	set := func(path, value string, maxAge int) {
		http.SetCookie(c.Writer(), &http.Cookie{
			Name: name, Value: value, Path: path, MaxAge: maxAge,
			HttpOnly: true, SameSite: c.p.CookieSameSite, Secure: c.p.public.Scheme == "https",
		})
	}
	path, otherPath := "/", c.p.Prefix()
	if c.isUnderPrefix() {
		path, otherPath = otherPath, path
	}
	// The removal goes first, for clients that keep cookies by name alone.
	if otherPath != "" && c.mayHoldStray(name) {
		set(otherPath, "", -1)
	}
	set(path, value, maxAge)
}

// isUnderPrefix says whether the client is known to use the prefix. Its cookies
// are then kept to it, away from the host's other apps. A client that comes by
// another way, such as a front end's dev server, would never send those back.
func (c *Call) isUnderPrefix() bool {
	if c.p.Prefix() == "" {
		return false
	}
	r := c.Request
	asked := url.URL{Host: cmp.Or(r.Header.Get("X-Forwarded-Host"), r.Host)}
	return arrivalOf(r).withPrefix ||
		r.Header.Get("X-Forwarded-For") != "" && strings.EqualFold(asked.Hostname(), c.p.public.Hostname())
}

// mayHoldStray says whether the browser may hold our cookie under another path, as
// after an upgrade or a change of proxy. It does not send paths, and the cookie at
// "/", which comes last, must be left alone if it is another app's.
func (c *Call) mayHoldStray(name string) bool {
	values := c.cookieValues(name)
	ours := 0
	for i, value := range values {
		if c.isOurs(name, value) {
			if ours++; ours > 1 || i == len(values)-1 {
				return true
			}
		}
	}
	return false
}
