package mailtest

import (
	"cmp"
	"crypto/tls"
	"io"
	"log"
	"net"
	"net/url"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/emersion/go-smtp"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/store/storetest"
)

const anyLoopbackPort = "127.0.0.1:0"

// Options shape a Server. The zero value accepts any mail, in clear text, on a free port.
type Options struct {
	// Addr is where to listen; see FreeAddr.
	Addr string

	// Username and Password, when set, must be presented before a mail.
	Username, Password string
	// Mechanisms is what AUTH offers. The default is PLAIN and LOGIN.
	Mechanisms []string

	// TLS is offered by STARTTLS, or with ImplicitTLS spoken from the first byte.
	TLS         *tls.Config
	ImplicitTLS bool
	SMTPUTF8    bool

	// These answer MAIL, RCPT and the end of DATA in place of success.
	SenderError, RecipientError, DataError *smtp.SMTPError
}

// Delivery is a mail and how it arrived.
type Delivery struct {
	Mail

	// ClientName is what the client said in EHLO.
	ClientName               string
	EnvelopeFrom, EnvelopeTo string
	Encrypted                bool
	SMTPUTF8                 bool
}

// Server is an SMTP server that records what it accepts.
type Server struct {
	// Addr is the host and port it listens on.
	Addr string

	options    Options
	mu         sync.Mutex
	deliveries []Delivery
}

// FreeAddr returns a loopback address where nothing listens yet, for a test
// whose mail server is down at first.
func FreeAddr(tb testing.TB) string {
	tb.Helper()
	return "127.0.0.1:" + storetest.FreePort(tb)
}

// Start runs a Server until the test ends.
func Start(tb testing.TB, options Options) *Server {
	tb.Helper()
	listener, err := new(net.ListenConfig).Listen(tb.Context(), "tcp", cmp.Or(options.Addr, anyLoopbackPort))
	require.NoError(tb, err)
	if options.ImplicitTLS {
		listener = tls.NewListener(listener, options.TLS)
	}
	s := &Server{Addr: listener.Addr().String(), options: options}

	server := smtp.NewServer(smtp.BackendFunc(func(conn *smtp.Conn) (smtp.Session, error) {
		return &session{server: s, conn: conn}, nil
	}))
	server.Domain = "localhost"
	server.TLSConfig = options.TLS
	server.EnableSMTPUTF8 = options.SMTPUTF8
	server.AllowInsecureAuth = true // Guarding credentials is the client's job, and under test.
	server.ErrorLog = log.New(io.Discard, "", 0)
	go func() { _ = server.Serve(listener) }()
	tb.Cleanup(func() {
		_ = server.Close()
		_ = listener.Close() // Serve may not have taken it over yet.
	})
	return s
}

// URL returns the SMTP URL that reaches s, with its credentials.
func (s *Server) URL() string {
	u := url.URL{Scheme: "smtp", Host: s.Addr}
	if s.options.ImplicitTLS {
		u.Scheme = "smtps"
	}
	if s.options.Username != "" {
		u.User = url.UserPassword(s.options.Username, s.options.Password)
	}
	return u.String()
}

// Deliveries returns what s has accepted so far, oldest first.
func (s *Server) Deliveries() []Delivery {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.deliveries)
}

// Wait returns the deliveries once there are at least n, or fails the test.
func (s *Server) Wait(tb testing.TB, n int) []Delivery {
	tb.Helper()
	require.Eventually(tb, func() bool { return len(s.Deliveries()) >= n },
		30*time.Second, 5*time.Millisecond, "fewer than %d mails arrived", n)
	return s.Deliveries()
}

func (s *Server) record(d Delivery) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.deliveries = append(s.deliveries, d)
}
