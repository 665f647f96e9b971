package webhook

import (
	"context"
	"encoding/base64"
	"io"
	"log"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"
	"testing/synctest"
	"time"

	standardwebhooks "github.com/standard-webhooks/standard-webhooks/libraries/go"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const privatePath = "/hidden-path?key=hidden-query"

func newMessage(origin string) Message {
	return Message{
		ID:     "msg_1",
		URL:    origin + privatePath,
		Secret: NewSecret(),
		Body:   []byte(`{"type":"task.created","data":{"title":"École 🎒"}}`),
		SentAt: time.Now(),
	}
}

func newReceiver(t *testing.T, handler http.HandlerFunc) *httptest.Server {
	t.Helper()
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	return server
}

func loopbackSender() *Sender {
	return NewSender(Options{AllowPrivate: true, Resolver: &answers{}})
}

// pipedSender talks to serve in memory, where synctest can move the clock.
func pipedSender(serve func(net.Conn)) *Sender {
	sender := NewSender(Options{Resolver: &answers{publicIPv4}})
	sender.guard.connect = func(context.Context, string, string) (net.Conn, error) {
		client, server := net.Pipe()
		go serve(server)
		return client, nil
	}
	return sender
}

// replyThenStall sends its text once a request begins, and leaves the connection open.
func replyThenStall(reply string) func(net.Conn) {
	return func(conn net.Conn) {
		_, _ = conn.Read(make([]byte, 4096))
		_, _ = io.WriteString(conn, reply)
		_, _ = io.Copy(io.Discard, conn)
	}
}

func assertFails(ctx context.Context, t *testing.T, sender *Sender, origin string, wantStatus int, cause string) {
	t.Helper()
	message := newMessage(origin)
	status, err := sender.Send(ctx, message)
	assert.Equal(t, wantStatus, status)
	require.ErrorContains(t, err, cause)
	for _, private := range []string{"hidden", message.Secret, "127.0.0.1", "10.0.0."} {
		assert.NotContains(t, err.Error(), private)
	}
}

func TestNewSecret(t *testing.T) {
	encoded, prefixed := strings.CutPrefix(NewSecret(), "whsec_")
	require.True(t, prefixed)
	key, err := base64.StdEncoding.DecodeString(encoded)
	require.NoError(t, err)
	assert.Len(t, key, 32)
	assert.NotContains(t, NewSecret(), encoded)
}

func TestSendIsVerifiableWithItsSecretAlone(t *testing.T) {
	requests, bodies := make(chan *http.Request, 1), make(chan []byte, 1)
	server := newReceiver(t, func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		requests <- r
		bodies <- body
		w.WriteHeader(http.StatusNoContent)
	})
	message := newMessage(server.URL)

	status, err := loopbackSender().Send(t.Context(), message)
	require.NoError(t, err)
	assert.Equal(t, http.StatusNoContent, status)

	request, body := <-requests, <-bodies
	assert.Equal(t, "POST "+privatePath, request.Method+" "+request.RequestURI)
	assert.Equal(t, message.Body, body)
	assert.Equal(t, "application/json", request.Header.Get("Content-Type"))
	assert.Equal(t, message.ID, request.Header.Get("Webhook-Id"))
	assert.NotContains(t, request.Header, "Idempotency-Key")
	verify := func(secret string) error {
		verifier, err := standardwebhooks.NewWebhook(secret)
		require.NoError(t, err)
		return verifier.Verify(body, request.Header)
	}
	require.NoError(t, verify(message.Secret))
	require.ErrorIs(t, verify(NewSecret()), standardwebhooks.ErrNoMatchingSignature)
}

func TestSendFailsOnOtherStatusesAndFollowsNoRedirect(t *testing.T) {
	var followed atomic.Bool
	elsewhere := newReceiver(t, func(http.ResponseWriter, *http.Request) { followed.Store(true) })
	for status, cause := range map[int]string{302: "redirects", 307: "redirects", 410: "answered 410", 500: "answered 500"} {
		server := newReceiver(t, func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Location", elsewhere.URL)
			http.Error(w, "hidden reply", status)
		})
		assertFails(t.Context(), t, loopbackSender(), server.URL, status, cause)
	}
	assert.False(t, followed.Load())
}

func TestSendKeepsARefusedMessageToItself(t *testing.T) {
	var reached atomic.Bool
	server := newReceiver(t, func(http.ResponseWriter, *http.Request) { reached.Store(true) })

	for _, origin := range []string{server.URL, strings.Replace(server.URL, "127.0.0.1", "hook.test", 1)} {
		assertFails(t.Context(), t, NewSender(Options{Resolver: &answers{"127.0.0.1"}}), origin, 0, "public address")
	}

	unsigned := newMessage(server.URL)
	unsigned.Secret = ""
	_, err := loopbackSender().Send(t.Context(), unsigned)
	require.ErrorContains(t, err, "could not be signed")

	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = loopbackSender().Send(cancelled, newMessage(server.URL))
	require.ErrorIs(t, err, context.Canceled)

	assert.False(t, reached.Load())
}

func TestSendChecksTLS(t *testing.T) {
	secure := httptest.NewUnstartedServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) {}))
	secure.Config.ErrorLog = log.New(io.Discard, "", 0)
	secure.StartTLS()
	t.Cleanup(secure.Close)
	assertFails(t.Context(), t, loopbackSender(), secure.URL, 0, "TLS certificate")

	trusting := loopbackSender()
	trusting.transport.TLSClientConfig = secure.Client().Transport.(*http.Transport).TLSClientConfig
	_, err := trusting.Send(t.Context(), newMessage(secure.URL))
	require.NoError(t, err)

	plain := newReceiver(t, http.NotFound)
	assertFails(t.Context(), t, loopbackSender(), "https://"+plain.Listener.Addr().String(), 0, "does not speak TLS")
}

func TestSendSurvivesAStaleConnection(t *testing.T) {
	var requests atomic.Int32
	server := newReceiver(t, func(http.ResponseWriter, *http.Request) {
		if requests.Add(1) == 2 {
			panic(http.ErrAbortHandler)
		}
	})
	sender := loopbackSender()
	for range 2 {
		_, err := sender.Send(t.Context(), newMessage(server.URL))
		require.NoError(t, err)
	}
	assert.EqualValues(t, 3, requests.Load())
}

func TestSendIsNotHeldByTheReceiver(t *testing.T) {
	const endless = "HTTP/1.1 200 OK\r\nContent-Length: 999999999\r\n\r\n"
	flood := strings.Repeat("x", 2*maxReplyBytes)
	for name, c := range map[string]struct {
		reply  string
		status int
		cause  string
		waits  time.Duration
	}{
		"silence":         {"", 0, "in time", 10 * time.Second},
		"stalled body":    {endless, 200, "", 10 * time.Second},
		"endless body":    {endless + flood, 200, "", 0},
		"endless header":  {"HTTP/1.1 200 OK\r\nX: " + flood, 0, "valid HTTP reply", 0},
		"not HTTP":        {"hidden banner\r\n", 0, "valid HTTP reply", 0},
		"protocol switch": {"HTTP/1.1 101 OK\r\nConnection: upgrade\r\nUpgrade: x\r\n\r\n", 101, "answered 101", 0},
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				sender, start := pipedSender(replyThenStall(c.reply)), time.Now()
				if c.cause == "" {
					status, err := sender.Send(t.Context(), newMessage("http://hook.test"))
					require.NoError(t, err)
					assert.Equal(t, c.status, status)
				} else {
					assertFails(t.Context(), t, sender, "http://hook.test", c.status, c.cause)
				}
				assert.Equal(t, c.waits, time.Since(start), "on the fake clock")
			})
		})
	}
}

func TestSendOutlastsASilentAddress(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		sender := pipedSender(replyThenStall("HTTP/1.1 204 No Content\r\nConnection: close\r\n\r\n"))
		sender.guard.resolver = &answers{publicIPv6 + " " + publicIPv4}
		connect := sender.guard.connect
		sender.guard.connect = func(ctx context.Context, network, address string) (net.Conn, error) {
			if strings.Contains(address, publicIPv6) {
				<-ctx.Done()
				return nil, ctx.Err()
			}
			return connect(ctx, network, address)
		}
		_, err := sender.Send(t.Context(), newMessage("http://hook.test"))
		require.NoError(t, err)
	})
}

func TestSendNamesARefusedConnection(t *testing.T) {
	sender := NewSender(Options{Resolver: &answers{publicIPv4}})
	sender.guard.connect = func(context.Context, string, string) (net.Conn, error) {
		return nil, &net.OpError{Op: "dial", Err: syscall.ECONNREFUSED}
	}
	assertFails(t.Context(), t, sender, "http://hook.test", 0, "refused the connection")
}
