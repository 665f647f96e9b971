package pipeline

import (
	"fmt"
	"net/http"
	"net/netip"
	"slices"
	"sync"
	"time"

	"github.com/taskwell/taskwell/store/cache"
)

// adviceInterval keeps a flood out of the log, yet a stray visitor cannot use up the only warning.
const adviceInterval = time.Hour

// advice remembers when the operator was last told that a setting may be wrong.
type advice struct {
	mu    sync.Mutex
	given map[string]time.Time
}

func (a *advice) isDue(setting string, now time.Time) bool {
	a.mu.Lock()
	defer a.mu.Unlock()
	if last, ok := a.given[setting]; ok && now.Sub(last) < adviceInterval {
		return false
	}
	a.given[setting] = now
	return true
}

// carrierNAT holds the addresses of Tailscale and of some container networks.
var carrierNAT = netip.MustParsePrefix("100.64.0.0/10")

// adviseOnProxy notices what looks like a proxy that nobody has told us about.
func (p *Pipeline) adviseOnProxy(r *http.Request) {
	if p.Proxies.OneHop || r.Header.Get("X-Forwarded-For") == "" {
		return
	}
	peer := parseAddress(r.RemoteAddr)
	isNear := peer.IsPrivate() || peer.IsLoopback() || peer.IsLinkLocalUnicast() || carrierNAT.Contains(peer)
	if isNear && !p.Proxies.covers(peer) && p.advice.isDue("TRUST_PROXY", p.Now()) {
		p.Log.Warn("X-Forwarded-For is ignored, so all clients of this peer share its rate limits; if it is your proxy, add it to TRUST_PROXY",
			"peer", peer.String())
	}
}

// adviseOnOrigin notices a page that is kept from reading our replies, which only its browser would report.
func (p *Pipeline) adviseOnOrigin(r *http.Request) {
	origin := r.Header.Get("Origin")
	if origin == "" || slices.Contains(p.CORSOrigins, anyOrigin) {
		return
	}
	asWrite := &http.Request{Method: http.MethodPost, Host: r.Host, URL: r.URL, Header: r.Header} // reads always pass
	if p.origins.Check(asWrite) != nil && p.advice.isDue("CORS_ORIGINS", p.Now()) {
		p.Log.Warn("a page on another origin was refused; if it is your app, add its origin to CORS_ORIGINS",
			"origin", fmt.Sprintf("%.200s", origin))
	}
}

// adviseOnBudget names the setting behind a 429.
func (c *Call) adviseOnBudget(spent cache.Limit) {
	if setting := c.settingOf(spent); setting != "" && c.p.advice.isDue(setting, c.p.Now()) {
		c.p.Log.Warn("a client hit a rate limit; if that is ordinary use, raise "+setting,
			"limit", fmt.Sprintf("%d/%s", spent.Count, spent.Window), "user", c.Caller.ID, "client", c.clientAddress().String())
	}
}
