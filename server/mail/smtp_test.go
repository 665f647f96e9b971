package mail

import (
	"bytes"
	"context"
	"crypto/tls"
	"crypto/x509"
	"io"
	"net"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/emersion/go-smtp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server/mail/mailtest"
)

const (
	testUser     = "tasks@example.com"
	testPassword = "p@ss/wörd: 100%?#$"
)

// loopbackTLS returns a server's settings for 127.0.0.1 and the roots that trust it.
func loopbackTLS() (*tls.Config, *x509.CertPool) {
	donor := httptest.NewTLSServer(nil)
	defer donor.Close()
	roots := x509.NewCertPool()
	roots.AddCert(donor.Certificate())
	return &tls.Config{Certificates: donor.TLS.Certificates, MinVersion: tls.VersionTLS12}, roots
}

func newTestSMTP(t *testing.T, rawURL string, roots *x509.CertPool) *SMTP {
	t.Helper()
	sender, err := NewSMTP(rawURL, testFrom)
	require.NoError(t, err)
	sender.roots = roots
	return sender
}

func dial(t *testing.T, server *mailtest.Server) net.Conn {
	t.Helper()
	conn, err := new(net.Dialer).DialContext(t.Context(), "tcp", server.Addr)
	require.NoError(t, err)
	t.Cleanup(func() { _ = conn.Close() })
	return conn
}

func requireRetryable(t *testing.T, err error, cause string) {
	t.Helper()
	require.ErrorContains(t, err, cause)
	require.NotErrorIs(t, err, ErrRejected)
	assert.NotContains(t, err.Error(), testPassword)
}

func TestSMTPDelivers(t *testing.T) {
	serverTLS, roots := loopbackTLS()
	for name, options := range map[string]mailtest.Options{
		"clear text":             {},
		"clear text with login":  {Username: testUser, Password: testPassword},
		"STARTTLS":               {TLS: serverTLS},
		"STARTTLS, PLAIN only":   {TLS: serverTLS, Username: testUser, Password: testPassword, Mechanisms: []string{"PLAIN"}},
		"STARTTLS, LOGIN only":   {TLS: serverTLS, Username: testUser, Password: testPassword, Mechanisms: []string{"LOGIN"}},
		"implicit TLS and login": {TLS: serverTLS, ImplicitTLS: true, Username: testUser, Password: testPassword},
	} {
		t.Run(name, func(t *testing.T) {
			server := mailtest.Start(t, options)

			require.NoError(t, newTestSMTP(t, server.URL(), roots).Send(t.Context(), testID, welcome))

			require.Len(t, server.Deliveries(), 1)
			got := server.Deliveries()[0]
			assert.Equal(t, options.TLS != nil, got.Encrypted)
			assert.Equal(t, "tasks@example.com", got.EnvelopeFrom)
			assert.Equal(t, ada.Email, got.EnvelopeTo)
			assert.Equal(t, welcome, Message{To: got.To, Subject: got.Subject, Text: got.Text, HTML: got.HTML})
			assert.Contains(t, string(got.Raw), "\r\n"+testLink+"\r\n")
		})
	}
}

func TestSMTPRetryAfterAnOutageKeepsTheMessageID(t *testing.T) {
	addr := mailtest.FreeAddr(t)
	sender := newTestSMTP(t, "smtp://"+addr, nil)
	requireRetryable(t, sender.Send(t.Context(), testID, welcome), "connect")

	server := mailtest.Start(t, mailtest.Options{Addr: addr})
	require.NoError(t, sender.Send(t.Context(), testID, welcome))

	assert.Equal(t, "<"+testID+"@example.com>", server.Wait(t, 1)[0].MessageID)
}

// distantConn is a loopback connection that claims to cross a network.
type distantConn struct{ net.Conn }

func (distantConn) RemoteAddr() net.Addr { return &net.TCPAddr{IP: net.IPv4(192, 0, 2, 1)} }

func TestSMTPGuardsCredentialsOnANetwork(t *testing.T) {
	serverTLS, roots := loopbackTLS()
	for name, tc := range map[string]struct {
		options mailtest.Options
		roots   *x509.CertPool
		refusal string
	}{
		"login, trusted certificate":    {options: mailtest.Options{Username: testUser, Password: testPassword, TLS: serverTLS}, roots: roots},
		"login, unknown certificate":    {options: mailtest.Options{Username: testUser, Password: testPassword, TLS: serverTLS}, refusal: "certificate"},
		"login, no STARTTLS":            {options: mailtest.Options{Username: testUser, Password: testPassword}, refusal: "does not offer STARTTLS"},
		"no login, unknown certificate": {options: mailtest.Options{TLS: serverTLS}},
		"no login, no STARTTLS":         {},
		"smtps, unknown certificate":    {options: mailtest.Options{TLS: serverTLS, ImplicitTLS: true}, refusal: "certificate"},
	} {
		t.Run(name, func(t *testing.T) {
			server := mailtest.Start(t, tc.options)

			err := newTestSMTP(t, server.URL(), tc.roots).deliver(distantConn{dial(t, server)}, seal(t, welcome))

			if tc.refusal != "" {
				requireRetryable(t, err, tc.refusal)
				assert.Empty(t, server.Deliveries())
				return
			}
			require.NoError(t, err)
			assert.Equal(t, tc.options.TLS != nil, server.Wait(t, 1)[0].Encrypted)
		})
	}
}

func TestSMTPLoginFailuresCanBeRetried(t *testing.T) {
	server := mailtest.Start(t, mailtest.Options{Username: testUser, Password: testPassword})
	wrongPassword := strings.Replace(server.URL(), "100", "200", 1)
	requireRetryable(t, newTestSMTP(t, wrongPassword, nil).Send(t.Context(), testID, welcome), "log in: 535")
	requireRetryable(t, newTestSMTP(t, "smtp://"+server.Addr, nil).Send(t.Context(), testID, welcome), "530")
	assert.Empty(t, server.Deliveries())

	oauthOnly := mailtest.Start(t, mailtest.Options{Username: testUser, Password: testPassword, Mechanisms: []string{"XOAUTH2"}})
	requireRetryable(t, newTestSMTP(t, oauthOnly.URL(), nil).Send(t.Context(), testID, welcome), "XOAUTH2")
}

func TestSMTPRejectsOnlyWhatNoRetryCures(t *testing.T) {
	reply := func(code int, status smtp.EnhancedCode) *smtp.SMTPError {
		return &smtp.SMTPError{Code: code, EnhancedCode: status, Message: "the server's reason"}
	}
	unknownUser := reply(550, smtp.NoEnhancedCode)
	unknownUser.Message += ": unknown user"
	for name, tc := range map[string]struct {
		options  mailtest.Options
		rejected bool
	}{
		"no such user":               {mailtest.Options{RecipientError: reply(550, smtp.EnhancedCode{5, 1, 1})}, true},
		"no such user, bare code":    {mailtest.Options{RecipientError: unknownUser}, true},
		"no such user, at the last":  {mailtest.Options{DataError: reply(550, smtp.EnhancedCode{5, 1, 1})}, true},
		"no cause given":             {mailtest.Options{RecipientError: reply(550, smtp.NoEnhancedCode)}, false},
		"no such sender":             {mailtest.Options{SenderError: unknownUser}, false},
		"greylisted":                 {mailtest.Options{RecipientError: reply(450, smtp.EnhancedCode{4, 2, 0})}, false},
		"login demanded late":        {mailtest.Options{RecipientError: reply(530, smtp.NoEnhancedCode)}, false},
		"relaying denied":            {mailtest.Options{RecipientError: reply(554, smtp.EnhancedCode{5, 7, 1})}, false},
		"sender refused late":        {mailtest.Options{RecipientError: reply(550, smtp.EnhancedCode{5, 1, 8})}, false},
		"sender refused":             {mailtest.Options{SenderError: reply(550, smtp.EnhancedCode{5, 1, 0})}, false},
		"sender refused at the last": {mailtest.Options{DataError: reply(550, smtp.NoEnhancedCode)}, false},
	} {
		t.Run(name, func(t *testing.T) {
			server := mailtest.Start(t, tc.options)

			err := newTestSMTP(t, server.URL(), nil).Send(t.Context(), testID, welcome)

			require.ErrorContains(t, err, "the server's reason")
			if tc.rejected {
				require.ErrorIs(t, err, ErrRejected)
			} else {
				require.NotErrorIs(t, err, ErrRejected)
			}
		})
	}
}

func TestSMTPUnusualAddresses(t *testing.T) {
	for to, want := range map[string]string{
		"o'brien%x=y/z@example.com":  "o'brien%x=y/z@example.com",
		`"ada lovelace"@example.com`: "ada lovelace@example.com",
		"ada@bücher.example":         "ada@xn--bcher-kva.example",
		"zoë@example.com":            "zoë@example.com",
	} {
		t.Run(to, func(t *testing.T) {
			server := mailtest.Start(t, mailtest.Options{SMTPUTF8: true})

			require.NoError(t, newTestSMTP(t, server.URL(), nil).Send(t.Context(), testID, TokenTheft(Recipient{Email: to})))

			got := server.Wait(t, 1)[0]
			assert.Equal(t, want, got.EnvelopeTo)
			assert.Equal(t, want, got.To)
			assert.Equal(t, strings.HasPrefix(to, "zoë"), got.SMTPUTF8)
		})
	}

	t.Run("a server without SMTPUTF8", func(t *testing.T) {
		sender := newTestSMTP(t, mailtest.Start(t, mailtest.Options{}).URL(), nil)
		require.ErrorIs(t, sender.Send(t.Context(), testID, TokenTheft(Recipient{Email: "zoë@example.com"})), ErrRejected)
	})
}

// sevenBitConn hides the server's 8BITMIME, which go-smtp always offers.
type sevenBitConn struct{ net.Conn }

func (c sevenBitConn) Read(p []byte) (int, error) {
	n, err := c.Conn.Read(p)
	copy(p, bytes.ReplaceAll(p[:n], []byte("8BITMIME"), []byte("X-HIDDEN")))
	return n, err
}

func TestSMTPEncodesForASevenBitServer(t *testing.T) {
	server := mailtest.Start(t, mailtest.Options{})

	require.NoError(t, newTestSMTP(t, server.URL(), nil).deliver(sevenBitConn{dial(t, server)}, seal(t, welcome)))

	got := server.Wait(t, 1)[0]
	assert.Equal(t, welcome.Text, got.Text)
	assert.NotRegexp(t, `[^[:ascii:]]|Encoding: 8bit`, string(got.Raw))
}

// stallAt forwards one connection to server until the client writes marker.
// Then it calls stalled and stays silent. It returns its own address.
func stallAt(t *testing.T, server *mailtest.Server, marker string, stalled func()) string {
	t.Helper()
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	require.NoError(t, err)
	t.Cleanup(func() { _ = listener.Close() })
	upstream := dial(t, server)
	go func() {
		client, err := listener.Accept()
		if err != nil {
			return
		}
		defer func() { _ = client.Close() }()
		if marker != "" {
			go func() { _, _ = io.Copy(client, upstream) }()
		}
		for chunk, n := make([]byte, 1<<16), 0; !bytes.Contains(chunk[:n], []byte(marker)); {
			_, _ = upstream.Write(chunk[:n])
			if n, err = client.Read(chunk); err != nil {
				return
			}
		}
		stalled()
		_, _ = io.Copy(io.Discard, client)
	}()
	return listener.Addr().String()
}

func TestSMTPContextEndsAHangingExchange(t *testing.T) {
	serverTLS, _ := loopbackTLS()
	for name, tc := range map[string]struct {
		options mailtest.Options
		marker  string
	}{
		"greeting":  {marker: ""},
		"EHLO":      {marker: "EHLO"},
		"handshake": {marker: "\x16\x03", options: mailtest.Options{TLS: serverTLS}},
		"recipient": {marker: "RCPT"},
		"message":   {marker: "Message-ID"},
	} {
		t.Run(name, func(t *testing.T) {
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			server := mailtest.Start(t, tc.options)

			err := newTestSMTP(t, "smtp://"+stallAt(t, server, tc.marker, cancel), nil).Send(ctx, testID, welcome)

			require.ErrorIs(t, err, context.Canceled)
			require.NotErrorIs(t, err, ErrRejected)
			assert.Empty(t, server.Deliveries())
		})
	}
}

func TestSMTPAcceptedMailIsSentEvenIfTheGoodbyeHangs(t *testing.T) {
	server := mailtest.Start(t, mailtest.Options{})

	err := newTestSMTP(t, "smtp://"+stallAt(t, server, "QUIT", func() {}), nil).Send(t.Context(), testID, welcome)

	require.NoError(t, err)
	assert.Len(t, server.Deliveries(), 1)
}
