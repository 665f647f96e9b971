// Package webhook signs events by the Standard Webhooks scheme and posts them to
// URLs chosen by users, without letting those URLs reach the server's own network.
package webhook

import (
	"bytes"
	"context"
	"crypto/rand"
	"crypto/tls"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"strconv"
	"syscall"
	"time"

	standardwebhooks "github.com/standard-webhooks/standard-webhooks/libraries/go"

	"github.com/taskwell/taskwell/server/internal/receiver"
)

const (
	timeout        = 10 * time.Second
	minConnectTime = 2 * time.Second
	maxReplyBytes  = 64 << 10
)

// NewSecret returns a signing secret of 256 random bits.
func NewSecret() string {
	var key [32]byte
	rand.Read(key[:])
	return "whsec_" + base64.StdEncoding.EncodeToString(key[:])
}

// Options configures a Sender.
type Options struct {
	// AllowPrivate lets webhooks reach any address, loopback and private ones included.
	AllowPrivate bool
	// Resolver is the system's when nil.
	Resolver Resolver
}

// Sender delivers webhooks. It is safe for concurrent use.
type Sender struct {
	guard *guard
	// A bare transport follows no redirect and uses no proxy.
	transport *http.Transport
}

// NewSender returns a Sender with its own pool of connections.
func NewSender(options Options) *Sender {
	g := &guard{allowPrivate: options.AllowPrivate, resolver: options.Resolver, connect: new(net.Dialer).DialContext}
	if g.resolver == nil {
		g.resolver = net.DefaultResolver
	}
	return &Sender{guard: g, transport: &http.Transport{
		DialContext:            g.dial,
		TLSHandshakeTimeout:    timeout,
		MaxIdleConns:           100,
		IdleConnTimeout:        30 * time.Second,
		MaxResponseHeaderBytes: maxReplyBytes,
		DisableCompression:     true,
	}}
}

// Message is one attempt to deliver an event.
type Message struct {
	// ID stays the same across attempts, so that receivers can drop repeats.
	ID string
	// URL may hold a user name and password, which are sent as Basic auth.
	URL    string
	Secret string
	Body   []byte
	// SentAt is the time of this attempt. Receivers refuse one that is minutes old.
	SentAt time.Time
}

// Send posts m and returns the status of the reply, or 0 if none came within ten
// seconds. It fails unless the status is 2xx. The error is fit to show to the
// webhook's owner: it holds nothing of the URL, the secret or the reply's text.
func (s *Sender) Send(ctx context.Context, m Message) (status int, err error) {
	if err := s.CheckURL(m.URL); err != nil {
		return 0, err
	}
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()

	request, err := signedRequest(ctx, m)
	if err != nil {
		return 0, errors.New("the request could not be signed; create the webhook again")
	}
	reply, err := s.transport.RoundTrip(request)
	if err != nil {
		return 0, describe(err)
	}
	defer reply.Body.Close()

	switch status = reply.StatusCode; status / 100 {
	case 2:
		// Reading a short reply to its end keeps the connection for the next event.
		_, _ = io.CopyN(io.Discard, reply.Body, maxReplyBytes)
		return status, nil
	case 3:
		return status, fmt.Errorf("the receiver answered %d, and redirects are not followed", status)
	default:
		if busy := receiver.BusyIn(reply, m.SentAt); busy != nil {
			return status, busy
		}
		return status, fmt.Errorf("the receiver answered %d", status)
	}
}

func signedRequest(ctx context.Context, m Message) (*http.Request, error) {
	signer, err := standardwebhooks.NewWebhook(m.Secret)
	if err != nil {
		return nil, err
	}
	signature, err := signer.Sign(m.ID, m.SentAt, m.Body)
	if err != nil {
		return nil, err
	}
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, m.URL, bytes.NewReader(m.Body))
	if err != nil {
		return nil, err
	}
	if user := request.URL.User; user != nil {
		password, _ := user.Password()
		request.SetBasicAuth(user.Username(), password)
	}
	request.Header.Set("Content-Type", "application/json")
	request.Header.Set("User-Agent", "Taskwell-Webhook")
	request.Header.Set(standardwebhooks.HeaderWebhookID, m.ID)
	request.Header.Set(standardwebhooks.HeaderWebhookTimestamp, strconv.FormatInt(m.SentAt.Unix(), 10))
	request.Header.Set(standardwebhooks.HeaderWebhookSignature, signature)
	// A nil value is not sent. It lets the transport retry when a kept connection has gone stale.
	request.Header["Idempotency-Key"] = nil
	return request, nil
}

// describe replaces a transport error, which may quote internal addresses or the receiver's bytes.
func describe(err error) error {
	var netErr net.Error
	var certificateErr *tls.CertificateVerificationError
	var recordErr tls.RecordHeaderError
	switch {
	case errors.Is(err, errForbidden):
		return errForbidden
	case errors.Is(err, errUnresolved):
		return errUnresolved
	case errors.Is(err, context.Canceled):
		return fmt.Errorf("the delivery was interrupted: %w", context.Canceled)
	case errors.As(err, &netErr) && netErr.Timeout():
		return errors.New("the receiver did not answer in time")
	case errors.Is(err, syscall.ECONNREFUSED):
		return errors.New("the receiver refused the connection")
	case errors.As(err, &certificateErr):
		return errors.New("the receiver's TLS certificate is expired, untrusted or for another host")
	case errors.As(err, &recordErr):
		return errors.New("the receiver does not speak TLS on that port")
	default:
		return errors.New("the connection failed before a valid HTTP reply came")
	}
}
