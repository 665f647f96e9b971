package servertest

import (
	"encoding/json"
	"io"
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
)

// Client is the generated client, with headers that it sends on every request.
type Client struct {
	*client.ClientWithResponses
	URL string
	// HTTP checks every reply against the contract. Set its Jar to keep cookies.
	HTTP *http.Client

	t      testing.TB
	header http.Header
}

// NewClient makes a client that sends no token.
func NewClient(t testing.TB, url string) *Client { return newClient(t, url, http.Header{}) }

func newClient(t testing.TB, url string, header http.Header) *Client {
	c := &Client{URL: url, t: t, header: header}
	c.HTTP = &http.Client{
		Transport:     &checkingTransport{t: t, baseURL: url, header: header},
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}
	var err error
	c.ClientWithResponses, err = client.NewClientWithResponses(url, client.WithHTTPClient(c.HTTP))
	require.NoError(t, err)
	return c
}

// WithHeader returns a copy that also sends this header, and shares any cookie jar.
func (c *Client) WithHeader(name, value string) *Client {
	header := c.header.Clone()
	header.Set(name, value)
	copied := newClient(c.t, c.URL, header)
	copied.HTTP.Jar = c.HTTP.Jar
	return copied
}

// WithToken returns a copy that sends this Bearer token.
func (c *Client) WithToken(token string) *Client {
	return c.WithHeader("Authorization", "Bearer "+token)
}

// At returns a copy that talks to another instance.
func (c *Client) At(url string) *Client { return newClient(c.t, url, c.header) }

// Raw is the reply to a request that the generated client cannot make.
type Raw struct {
	HTTPResponse *http.Response
	Body         []byte
}

// StatusCode is as on the generated replies.
func (r *Raw) StatusCode() int { return r.HTTPResponse.StatusCode }

// GetBody is as on the generated replies.
func (r *Raw) GetBody() []byte { return r.Body }

// Send makes a request exactly as given. A body is JSON unless a header of the client says otherwise.
func (c *Client) Send(method, path, body string) (*Raw, error) {
	request, err := http.NewRequestWithContext(c.t.Context(), method, c.URL+path, strings.NewReader(body))
	if err != nil {
		return nil, err
	}
	if body != "" {
		request.Header.Set("Content-Type", "application/json")
	}
	response, err := c.HTTP.Do(request)
	if err != nil {
		return nil, err
	}
	defer func() { _ = response.Body.Close() }()
	read, err := io.ReadAll(response.Body)
	return &Raw{HTTPResponse: response, Body: read}, err
}

// Reply is what Raw and all generated replies have in common.
type Reply interface {
	StatusCode() int
	GetBody() []byte
}

// Result is a call that has yet to be judged.
type Result[R Reply] struct {
	reply R
	err   error
}

// Call wraps a call, as in Call(ada.GetTaskWithResponse(ctx, id, nil)).Is(t, 200).JSON200.
func Call[R Reply](reply R, err error) Result[R] { return Result[R]{reply, err} }

// Is requires this status, and returns the reply.
func (r Result[R]) Is(t testing.TB, status int) R {
	t.Helper()
	require.NoError(t, r.err)
	require.Equal(t, status, r.reply.StatusCode(), "%s", r.reply.GetBody())
	return r.reply
}

// Fails requires this status and error code, and returns the error.
func (r Result[R]) Fails(t testing.TB, status int, code string) client.ErrorBody {
	t.Helper()
	failure := Decode[client.Error](t, r.Is(t, status)).Error
	require.Equal(t, code, failure.Code, failure.Message)
	return failure
}

// Decode reads a reply's JSON.
func Decode[T any](t testing.TB, reply Reply) T {
	t.Helper()
	var value T
	require.NoError(t, json.Unmarshal(reply.GetBody(), &value), "%s", reply.GetBody())
	return value
}

// Fields lists the fields that an error's details name.
func Fields(failure client.ErrorBody) []string {
	var fields []string
	if failure.Details != nil {
		for _, detail := range *failure.Details {
			fields = append(fields, detail.Field)
		}
	}
	return fields
}
