package pipeline

import (
	"cmp"
	"crypto/rand"
	"net/http"
	"time"

	"github.com/taskwell/taskwell/server/internal/fields"
)

// BrowserSecret tells a browser from all others, or is "" if it has none or a foreign page made it post.
func (c *Call) BrowserSecret() string {
	if values := c.cookieValues(c.p.browserCookie()); len(values) > 0 && c.checkOrigin() == nil {
		return values[0]
	}
	return ""
}

// KeepBrowserSecret gives the browser a secret for a while. One that it has stays, for its other tabs.
func (c *Call) KeepBrowserSecret(lifetime time.Duration) string {
	secret := cmp.Or(c.BrowserSecret(), rand.Text())
	http.SetCookie(c.Writer(), &http.Cookie{
		Name: c.p.browserCookie(), Value: secret, Path: "/", MaxAge: fields.WholeSeconds(lifetime),
		// A strict cookie would not come back with the browser from another site.
		HttpOnly: true, SameSite: http.SameSiteLaxMode, Secure: c.p.public.Scheme == "https",
	})
	return secret
}

func (p *Pipeline) browserCookie() string {
	if p.public.Scheme == "https" {
		return "__Host-sso_browser" // which a neighbouring subdomain cannot plant
	}
	return "sso_browser"
}
