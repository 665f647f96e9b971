package pipeline

import (
	"net/http"
	"net/url"
	"slices"

	"github.com/rs/cors"

	"github.com/taskwell/taskwell/server/problem"
)

const anyOrigin = "*"

func namedOrigins(origins []string) []string {
	return slices.DeleteFunc(slices.Clone(origins), func(origin string) bool { return origin == anyOrigin })
}

// trustedOrigins are those whose pages may write with cookies.
func trustedOrigins(own *url.URL, corsOrigins []string) (*http.CrossOriginProtection, error) {
	protection := http.NewCrossOriginProtection()
	// Our own origin needs naming too: a proxy may rewrite the Host header.
	for _, origin := range append(namedOrigins(corsOrigins), own.Scheme+"://"+own.Host) {
		if err := protection.AddTrustedOrigin(origin); err != nil {
			return nil, err
		}
	}
	return protection, nil
}

// checkOrigin refuses a write that a page on another origin made a browser send.
func (c *Call) checkOrigin() error {
	if c.p.origins.Check(c.Request) != nil {
		return problem.New(problem.Forbidden, "Cookies are not accepted from this origin. Name it in CORS_ORIGINS, or use a Bearer token.")
	}
	return nil
}

// requireKnownOrigin is stricter than checkOrigin: it does not take a page's word
// for the Host, which is its own after DNS rebinding.
func (c *Call) requireKnownOrigin() error {
	origin, allowed := c.Request.Header.Get("Origin"), c.p.CORSOrigins
	if origin == "" || origin == c.p.public.Scheme+"://"+c.p.public.Host || slices.Contains(allowed, origin) || slices.Contains(allowed, anyOrigin) {
		return nil
	}
	return problem.New(problem.Forbidden, "Requests are not accepted from this origin. Name it in CORS_ORIGINS.")
}

// withCORS lets pages on the given origins read replies, and named ones send cookies.
func withCORS(origins []string, next http.Handler) http.Handler {
	if len(origins) == 0 {
		return next
	}
	named := namedOrigins(origins)
	isNamed := func(origin string) bool { return slices.Contains(named, origin) }
	options := cors.Options{
		AllowedMethods: []string{
			http.MethodGet, http.MethodHead, http.MethodPost, http.MethodPut, http.MethodPatch, http.MethodDelete,
			"PROPFIND", "PROPPATCH", "REPORT", "MKCOL", "MKCALENDAR", "MOVE",
		},
		AllowedHeaders: []string{"*"},
		ExposedHeaders: []string{
			"ETag", "Idempotency-Replayed", "Link", "Location", "Retry-After", "X-Request-Id", "X-Total-Count",
			"X-RateLimit-Limit", "X-RateLimit-Remaining", "X-RateLimit-Reset",
			"Accept-Ranges", "Content-Disposition", "Content-Range",
		},
		MaxAge: 7200,
	}
	forAnyone := cors.New(options).Handler(next)
	options.AllowOriginFunc, options.AllowCredentials = isNamed, true
	forNamed := cors.New(options).Handler(next)
	if len(named) == len(origins) {
		return forNamed
	}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if isNamed(r.Header.Get("Origin")) {
			forNamed.ServeHTTP(w, r)
		} else {
			forAnyone.ServeHTTP(w, r)
		}
	})
}
