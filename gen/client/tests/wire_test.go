package tests_test

import (
	"io"
	"net/http"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
)

const (
	accessTTL    = 15 * time.Minute
	refreshRoute = "POST /api/v1/auth/refresh"
	createRoute  = "POST /api/v2/tasks"
	meRoute      = "GET /api/v1/users/me"
	eventsRoute  = "GET /api/v2/events"
)

// fault stands in for the network on one request.
type fault func(*http.Request) (*http.Response, error)

// wire is the network between a client and the real server. It records requests and spoils chosen ones.
type wire struct {
	mu     sync.Mutex
	seen   map[string][]http.Header
	faults map[string][]fault
}

func (w *wire) RoundTrip(request *http.Request) (*http.Response, error) {
	route, send := request.Method+" "+request.URL.Path, fault(deliver)
	w.mu.Lock()
	w.seen[route] = append(w.seen[route], request.Header)
	if queued := w.faults[route]; len(queued) > 0 {
		send, w.faults[route] = queued[0], queued[1:]
	}
	w.mu.Unlock()
	return send(request)
}

// spoil applies one fault to each of the next requests on a route, and forgets the earlier ones.
func (w *wire) spoil(route string, faults ...fault) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.faults[route], w.seen[route] = faults, nil
}

func (w *wire) sent(route string) []http.Header {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.seen[route]
}

func deliver(request *http.Request) (*http.Response, error) {
	return http.DefaultTransport.RoundTrip(request)
}

func unreachable(*http.Request) (*http.Response, error) { return nil, io.ErrUnexpectedEOF }

// loseReply lets the server do the work first.
func loseReply(request *http.Request) (*http.Response, error) {
	if response, err := deliver(request); err == nil {
		_ = response.Body.Close()
	}
	return unreachable(request)
}

// rewriteBody passes the real reply through a reader.
func rewriteBody(rewrite func(io.Reader) io.Reader) fault {
	return func(request *http.Request) (*http.Response, error) {
		response, err := deliver(request)
		if err == nil {
			response.Body = struct {
				io.Reader
				io.Closer
			}{rewrite(response.Body), response.Body}
		}
		return response, err
	}
}

// answer replies in the server's place, with headers as names and values in turn.
func answer(status int, body string, headers ...string) fault {
	return func(request *http.Request) (*http.Response, error) {
		header := http.Header{}
		for i := 0; i < len(headers); i += 2 {
			header.Set(headers[i], headers[i+1])
		}
		return &http.Response{StatusCode: status, Header: header, Body: io.NopCloser(strings.NewReader(body)), Request: request}, nil
	}
}

func newEnv(t *testing.T, options ...st.Option) *st.Env {
	return st.New(t, append(options, st.With(func(cfg *server.Config) { cfg.AccessTTL = accessTTL }))...)
}

func connect(t *testing.T, serverURL string, options client.Options) (*client.Taskwell, *wire) {
	t.Helper()
	network := &wire{seen: map[string][]http.Header{}, faults: map[string][]fault{}}
	options.HTTPClient = &http.Client{Transport: network}
	taskwell, err := client.New(serverURL, options)
	require.NoError(t, err)
	return taskwell, network
}

var adaLogin = client.Login{Email: new("ada@example.com"), Password: st.Password}

func signUp(t *testing.T, env *st.Env, options client.Options) (*client.Taskwell, *wire) {
	t.Helper()
	taskwell, network := connect(t, env.URL, options)
	_, err := taskwell.Register(t.Context(), client.Registration{Email: *adaLogin.Email, Password: st.Password})
	require.NoError(t, err)
	return taskwell, network
}

func create(t *testing.T, taskwell *client.Taskwell, title string) *client.Task {
	t.Helper()
	reply, err := taskwell.API.CreateTaskWithResponse(t.Context(), nil, client.TaskInput{Title: &title})
	require.NoError(t, err)
	require.NotNil(t, reply.JSON201)
	return reply.JSON201
}

func createMany(t *testing.T, taskwell *client.Taskwell, count int) {
	t.Helper()
	var batch client.Batch
	for range count {
		batch.Operations = append(batch.Operations, client.BatchOperation{Op: client.BatchOpCreate, Task: &client.TaskPatch{Title: new("One of many")}})
	}
	_, err := taskwell.API.BatchTasksWithResponse(t.Context(), nil, batch)
	require.NoError(t, err)
}

func getMe(t *testing.T, taskwell *client.Taskwell) error {
	_, err := taskwell.API.GetMeWithResponse(t.Context())
	return err
}

func collect[T any](t *testing.T, all func(func(T, error) bool)) []T {
	t.Helper()
	var found []T
	for item, err := range all {
		require.NoError(t, err)
		found = append(found, item)
	}
	return found
}
