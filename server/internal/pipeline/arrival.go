package pipeline

import (
	"context"
	"net/http"
	"strings"
)

// Routes and handlers see one spelling of a request: no prefix, no trailing slash,
// and GET for HEAD. So cursors and idempotency keys, which are bound to the path,
// hold whichever way a request comes.

// arrival is what respelling took from a request. It is zero if nothing was changed.
type arrival struct{ withPrefix, asHead bool }

type arrivalKey struct{}

func arrivalOf(r *http.Request) arrival {
	arrived, _ := r.Context().Value(arrivalKey{}).(arrival)
	return arrived
}

func respelling(known *paths, next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		path, arrived := r.URL.Path, arrival{asHead: r.Method == http.MethodHead}
		// An encoded slash at the end is part of an id, and no trailing slash.
		if !strings.HasSuffix(strings.ToUpper(r.URL.RawPath), "%2F") {
			path, arrived.withPrefix = known.resolve(path)
		}
		if path == r.URL.Path && !arrived.asHead {
			next.ServeHTTP(w, r)
			return
		}

		ctx := context.WithValue(r.Context(), arrivalKey{}, arrived)
		if arrived.asHead {
			var end context.CancelFunc
			ctx, end = context.WithCancel(ctx)
			defer end()
			w = headWriter{w, end}
		}
		r = r.Clone(ctx)
		r.URL.Path, r.URL.RawPath = path, ""
		if arrived.asHead {
			r.Method = http.MethodGet
		}
		next.ServeHTTP(w, r)
	})
}

// headWriter ends a request once its headers are sent, or a stream would go on
// unseen and block the connection. net/http drops the body for us.
type headWriter struct {
	http.ResponseWriter
	end context.CancelFunc
}

func (w headWriter) Flush() {
	_ = http.NewResponseController(w.ResponseWriter).Flush() // fails only if the client has gone
	w.end()
}

// Unwrap lets http.ResponseController reach the connection.
func (w headWriter) Unwrap() http.ResponseWriter { return w.ResponseWriter }

// SentMethod is the method that the client used.
func (c *Call) SentMethod() string {
	if arrivalOf(c.Request).asHead {
		return http.MethodHead
	}
	return c.Request.Method
}

// Prefix is the path of PUBLIC_URL as written in a URL, such as "/tasks", or "".
func (p *Pipeline) Prefix() string { return p.public.EscapedPath() }

// PublicPath is the request's path under PUBLIC_URL, for use in a reply.
func (c *Call) PublicPath() string { return c.p.Prefix() + c.Request.URL.Path }
