package sso

import (
	"net/netip"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/taskwell/taskwell/server/problem"
)

var (
	errNotOurs = problem.Invalid("redirect",
		"must be a page on the origin of PUBLIC_URL, FRONTEND_URL or one that CORS_ORIGINS names")
	errNotListed = problem.Invalid("redirect", "must be one of SSO_REDIRECT_URLS")
)

// Redirects knows where a flow may end. Whoever can read that address can be sent a user's code.
type Redirects struct {
	public  *url.URL
	ownPage *regexp.Regexp
	origins []*url.URL
	exact   []*url.URL
}

// NewRedirects allows exactly the listed addresses or, without any, all on the origins of publicURL and of apps.
// The server's own page, at tokenPath and a token, is always allowed.
func NewRedirects(publicURL, tokenPath string, apps, listed []string) (*Redirects, error) {
	origins, err := parseAll(append([]string{publicURL}, apps...))
	if err != nil {
		return nil, err
	}
	exact, err := parseAll(listed)
	ownPage := regexp.MustCompile("^" + regexp.QuoteMeta(publicURL+tokenPath) + `\w+$`)
	return &Redirects{public: origins[0], ownPage: ownPage, origins: origins, exact: exact}, err
}

func parseAll(texts []string) ([]*url.URL, error) {
	var all []*url.URL
	for _, text := range texts {
		u, err := url.Parse(text)
		if err != nil {
			return nil, err
		}
		all = append(all, u)
	}
	return all, nil
}

// Allow returns the absolute form of an address, or refuses it.
func (r *Redirects) Allow(address string) (*url.URL, error) {
	u, err := r.public.Parse(address)
	// Browsers read a backslash as a slash, and so may see another host than Go does.
	if err != nil || u.Opaque != "" || u.User != nil || strings.Contains(address, `\`) {
		return nil, problem.Invalid("redirect", "must be a URL such as https://app.example.com/, without credentials")
	}
	if len(r.exact) > 0 && !r.ownPage.MatchString(address) {
		if !slices.ContainsFunc(r.exact, func(listed *url.URL) bool { return isExactly(listed, *u) }) {
			return nil, errNotListed
		}
		return u, nil
	}
	// What the API serves includes the files of users.
	isAPI := isOn(r.public, u) && strings.HasPrefix(path.Clean(u.Path), r.public.Path+"/api/")
	if isAPI || !slices.ContainsFunc(r.origins, func(origin *url.URL) bool { return isOn(origin, u) }) {
		return nil, errNotOurs
	}
	return u, nil
}

// isOn compares origins. An app's scheme that was given without a host is all the app's.
func isOn(origin, u *url.URL) bool {
	return origin.Scheme == u.Scheme && (origin.Host == "" && !isWeb(origin) || strings.EqualFold(origin.Host, u.Host))
}

func isWeb(u *url.URL) bool { return u.Scheme == "http" || u.Scheme == "https" }

// isExactly leaves the port open only on a loopback address without one, for programs that take a free port (RFC 8252).
func isExactly(listed *url.URL, u url.URL) bool {
	if ip, err := netip.ParseAddr(listed.Hostname()); err == nil && ip.IsLoopback() && listed.Port() == "" {
		u.Host = strings.TrimSuffix(u.Host, ":"+u.Port())
	}
	return withRoot(*listed) == withRoot(u)
}

func withRoot(u url.URL) string {
	if u.Path == "" {
		u.Path = "/"
	}
	return u.String()
}

// withOutcome adds the code or the error to an app's address, in place of any that it came with.
func withOutcome(app url.URL, name, value string) string {
	query := app.Query()
	query.Del("code")
	query.Del("error")
	query.Set(name, value)
	app.RawQuery = query.Encode()
	return app.String()
}
