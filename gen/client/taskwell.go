// Package client is Taskwell's Go SDK. Start with [New], which puts sign-in,
// retries and iterators over the client that is generated from openapi.yaml.
package client

import (
	"cmp"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"time"
)

const (
	defaultTimeout       = 30 * time.Second
	defaultMaxAttempts   = 4
	defaultMaxRetryWait  = time.Minute
	defaultStreamSilence = 45 * time.Second
)

// Options configure New. The zero value suits a client that logs in on each run.
type Options struct {
	// APIToken is used in place of a sign-in.
	APIToken string
	// Store keeps the sign-in from one run to the next.
	Store CredentialStore
	// HTTPClient is copied. Its Timeout, 30 seconds if zero, bounds each attempt
	// but not the event stream, Upload or Download. Redirects are never followed.
	HTTPClient *http.Client
	// MaxAttempts is how often a request is tried: 4 if zero, and 1 for no retries.
	MaxAttempts int
	// MaxRetryWait is the longest wait between attempts, a minute if zero. A reply
	// whose Retry-After asks for more is returned as an error at once.
	MaxRetryWait time.Duration
	// StreamSilence is how long an event stream may send nothing before it is
	// replaced: 45 seconds, or three heartbeats, if zero.
	StreamSilence time.Duration
}

// Taskwell is a client that stays signed in and retries what is safe to retry.
// It is safe for concurrent use.
type Taskwell struct {
	// API has every operation. A refusal is returned as an *APIError, and what a
	// create made is in JSON201, even if it took a retry to hear of it.
	API *ClientWithResponses

	// anonymous sends no token. untimed is for streams and files.
	anonymous     *ClientWithResponses
	untimed       *ClientWithResponses
	keeper        *credentialKeeper
	retries       retryPolicy
	streamSilence time.Duration
}

// New makes a client for the server at an address such as "https://tasks.example.com".
func New(serverURL string, options Options) (*Taskwell, error) {
	base, err := url.Parse(serverURL)
	switch {
	case err != nil, base.Scheme != "http" && base.Scheme != "https", base.Host == "":
		return nil, fmt.Errorf("taskwell: the server's address must be like https://tasks.example.com, not %q", serverURL)
	case options.APIToken != "" && options.Store != nil:
		return nil, errors.New("taskwell: give APIToken or Store, not both")
	case options.MaxAttempts < 0, options.MaxRetryWait < 0, options.StreamSilence < 0:
		return nil, errors.New("taskwell: MaxAttempts, MaxRetryWait and StreamSilence cannot be negative")
	}
	base.Path = strings.TrimRight(base.Path, "/")

	t := &Taskwell{
		retries: retryPolicy{
			maxAttempts: cmp.Or(options.MaxAttempts, defaultMaxAttempts),
			maxWait:     cmp.Or(options.MaxRetryWait, defaultMaxRetryWait),
		},
		streamSilence: cmp.Or(options.StreamSilence, defaultStreamSilence),
	}
	if t.keeper, err = newCredentialKeeper(options); err != nil {
		return nil, err
	}

	given := *cmp.Or(options.HTTPClient, &http.Client{})
	timeout := cmp.Or(given.Timeout, defaultTimeout)
	connect := func(keeper *credentialKeeper, timeout time.Duration) *ClientWithResponses {
		httpClient := given
		httpClient.Timeout = timeout
		// Following a 301 would turn a create into a read that looks like a success.
		httpClient.CheckRedirect = func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
		return &ClientWithResponses{&Client{
			Server: base.String() + "/",
			Client: &sender{http: &httpClient, basePath: base.Path, keeper: keeper, retries: t.retries},
		}}
	}
	t.API, t.anonymous, t.untimed = connect(t.keeper, timeout), connect(nil, timeout), connect(t.keeper, 0)
	t.keeper.api = connect(nil, min(timeout, refreshTimeout))
	return t, nil
}
