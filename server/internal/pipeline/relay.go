package pipeline

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"maps"
	"net/http"
	"net/url"

	"github.com/taskwell/taskwell/server/contract"
	"github.com/taskwell/taskwell/server/internal/refusal"
)

// MountRelay adds a POST route that does its work through Call.Relay. It takes any
// live Bearer token, and no cookie. Scopes and the caller's budget are left to the
// relayed requests, so that each counts once; only a refused token is counted here.
func (p *Pipeline) MountRelay(pattern, id string, serve func(*Call) error) {
	counted := &contract.Operation{ID: id}
	free := &contract.Operation{
		ID: id, MaxBodyBytes: contract.DefaultMaxBodyBytes, Rules: contract.Rules{RateClass: contract.RateNone},
	}
	open := *free
	open.Auth = contract.AuthNone

	p.Mount(http.MethodPost, pattern, open, func(c *Call) error {
		if err := c.requireKnownOrigin(); err != nil {
			return err
		}
		c.Request.Header.Del("Cookie")
		c.op = free
		err := c.authenticate()
		if err == nil && c.Caller.ID != 0 {
			return serve(c)
		}
		if err != nil && !refusal.Is(err) {
			return err
		}
		c.op = counted
		return cmp.Or(c.limitRate(), err, c.authorise())
	})
}

// Relayed is a request of the contract that a route makes for its caller.
type Relayed struct {
	Method, Path string
	Query        url.Values
	Header       http.Header
	Body         []byte
}

type relayedKey struct{}

// Relay passes a request through every step, with the token, address and id of
// this one. It is safe for concurrent use.
func (c *Call) Relay(r *Relayed) (status int, body []byte) {
	header := http.Header{
		"Authorization":   c.Request.Header.Values("Authorization"),
		"X-Forwarded-For": c.Request.Header.Values("X-Forwarded-For"),
		"X-Request-Id":    {c.id},
	}
	maps.Copy(header, r.Header)
	request := &http.Request{
		Method: r.Method, URL: &url.URL{Path: r.Path, RawQuery: r.Query.Encode()}, Header: header,
		Body: io.NopCloser(bytes.NewReader(r.Body)), ContentLength: int64(len(r.Body)),
		Host: c.Request.Host, RemoteAddr: c.Request.RemoteAddr,
	}
	reply := &keptReply{header: http.Header{}}
	c.p.router.ServeHTTP(reply, request.WithContext(context.WithValue(c.Context, relayedKey{}, true)))
	return reply.status, reply.Bytes()
}

// IsRelayed says whether Relay made this request.
func (c *Call) IsRelayed() bool { return c.Value(relayedKey{}) != nil }

type keptReply struct {
	bytes.Buffer
	header http.Header
	status int
}

func (r *keptReply) Header() http.Header    { return r.header }
func (r *keptReply) WriteHeader(status int) { r.status = status }
