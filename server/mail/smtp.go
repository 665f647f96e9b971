package mail

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"net"
	netmail "net/mail"
	"net/textproto"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/wneessen/go-mail/smtp"
)

// quitTimeout bounds the goodbye, which cannot change a mail's fate.
const quitTimeout = time.Second

// SMTP is a Sender that opens one connection per mail. It drives go-mail's
// protocol client itself, because the high-level one heeds a context only
// while it dials.
type SMTP struct {
	relay relay
	from  netmail.Address
	// ownName is how this machine introduces itself.
	ownName string
	// roots is nil for the system's certificate authorities.
	roots *x509.CertPool
}

var _ Sender = (*SMTP)(nil)

// NewSMTP checks its settings and does not connect. rawURL is
// smtp[s]://[user:password@]host[:port], with percent-encoded credentials.
//
// smtps (port 465) is TLS from the first byte. smtp (port 587) demands STARTTLS
// when credentials would leave this machine, and otherwise uses it if offered.
func NewSMTP(rawURL, from string) (*SMTP, error) {
	r, err := parseRelay(rawURL)
	if err != nil {
		return nil, err
	}
	sender, err := parseSender(from)
	if err != nil {
		return nil, err
	}
	ownName, err := os.Hostname()
	if err != nil {
		ownName = "localhost"
	}
	return &SMTP{relay: r, from: sender, ownName: ownName}, nil
}

// Send delivers m. It returns when ctx ends, whatever the server does, so give
// ctx a deadline.
func (s *SMTP) Send(ctx context.Context, id string, m Message) error {
	env, err := newEnvelope(id, s.from, m)
	if err != nil {
		return err
	}
	conn, err := new(net.Dialer).DialContext(ctx, "tcp", net.JoinHostPort(s.relay.host, s.relay.port))
	if err != nil {
		return fmt.Errorf("smtp: connect: %w", err)
	}
	hangUp := func() { _ = conn.Close() }
	defer hangUp()
	stop := context.AfterFunc(ctx, hangUp)
	defer stop()

	if err := s.deliver(conn, env); err != nil {
		if ctx.Err() != nil {
			return fmt.Errorf("smtp: %w: %w", ctx.Err(), err)
		}
		return fmt.Errorf("smtp: %w", err)
	}
	return nil
}

func (s *SMTP) deliver(conn net.Conn, env envelope) error {
	client, err := s.greet(conn)
	if err != nil {
		return err
	}
	if err := s.logIn(client); err != nil {
		return fmt.Errorf("log in: %w", err)
	}
	if err := transmit(client, env); err != nil {
		return err
	}
	// The server has the mail: reporting a failure now would send it twice.
	_ = conn.SetDeadline(time.Now().Add(quitTimeout))
	_ = client.Quit()
	return nil
}

// greet opens the session, encrypted wherever it can or must be.
func (s *SMTP) greet(conn net.Conn) (*smtp.Client, error) {
	needsTLS := s.relay.implicitTLS || (s.relay.username != "" && !isLoopback(conn))
	tlsConfig := &tls.Config{
		ServerName: s.relay.host,
		RootCAs:    s.roots,
		MinVersion: tls.VersionTLS12,
		// Where clear text would do, so does a self-signed certificate, the
		// default of most local relays (RFC 7435).
		InsecureSkipVerify: !needsTLS, //nolint:gosec // See above.
	}
	if s.relay.implicitTLS {
		conn = tls.Client(conn, tlsConfig)
	}
	client, err := smtp.NewClient(conn, s.relay.host)
	if err == nil {
		err = client.Hello(s.ownName)
	}
	if err != nil {
		return nil, fmt.Errorf("greet: %w", err)
	}
	switch {
	case s.relay.implicitTLS:
	case offers(client, "STARTTLS"):
		if err := client.StartTLS(tlsConfig); err != nil {
			return nil, fmt.Errorf("STARTTLS: %w", err)
		}
	case needsTLS:
		return nil, errors.New("the server does not offer STARTTLS, and credentials never cross a network unencrypted")
	}
	return client, nil
}

func (s *SMTP) logIn(client *smtp.Client) error {
	r := s.relay
	if r.username == "" {
		return nil
	}
	// greet has decided that the connection is fit for credentials.
	const allowUnencrypted = true
	_, offered := client.Extension("AUTH")
	switch mechanisms := strings.Fields(strings.ToUpper(offered)); {
	case slices.Contains(mechanisms, "PLAIN"):
		return client.Auth(smtp.PlainAuth("", r.username, r.password, r.host, allowUnencrypted))
	case slices.Contains(mechanisms, "LOGIN"):
		return client.Auth(smtp.LoginAuth(r.username, r.password, r.host, allowUnencrypted))
	default:
		return fmt.Errorf("the server offers neither AUTH PLAIN nor AUTH LOGIN (it offers %q)", offered)
	}
}

func transmit(client *smtp.Client, env envelope) error {
	if !isASCII(env.to.Address) && !offers(client, "SMTPUTF8") {
		return fmt.Errorf("%w: the server lacks SMTPUTF8, which the recipient's address needs", ErrRejected)
	}
	// A mail marked SMTPUTF8 can bounce at a later hop, so only one that needs it is.
	client.SkipSMTPUTF8(isASCII(env.from.Address + env.to.Address))

	if err := client.Mail(smtpPath(env.from)); err != nil {
		return fmt.Errorf("sender: %w", err)
	}
	if err := client.Rcpt(smtpPath(env.to)); err != nil {
		if refusesRecipient(err) {
			return fmt.Errorf("%w: recipient: %w", ErrRejected, err)
		}
		return fmt.Errorf("recipient: %w", err)
	}
	eightBit := offers(client, "8BITMIME")
	body, err := client.Data()
	if err == nil {
		err = env.write(body, eightBit)
	}
	if err == nil {
		err = body.Close()
	}
	if err != nil {
		return fmt.Errorf("message: %w", err)
	}
	return nil
}

// refusesRecipient reports whether a failed RCPT is final and about the
// recipient. Many servers hold back their objections to the client or the
// sender until RCPT, and those an operator can cure.
func refusesRecipient(err error) bool {
	reply, ok := errors.AsType[*textproto.Error](err)
	if !ok || reply.Code < 500 {
		return false
	}
	status, _, _ := strings.Cut(reply.Msg, " ") // RFC 3463
	switch {
	case reply.Code/10 == 53: // Not logged in.
		return false
	case strings.HasPrefix(status, "5.7."): // Policy, such as relaying denied.
		return false
	case status == "5.1.7", status == "5.1.8": // Bad sender.
		return false
	}
	return true
}

// smtpPath is the address in angle brackets, quoted where it must be.
func smtpPath(a netmail.Address) string {
	a.Name = ""
	return a.String()
}

func offers(client *smtp.Client, extension string) bool {
	ok, _ := client.Extension(extension)
	return ok
}

func isLoopback(conn net.Conn) bool {
	remote, ok := conn.RemoteAddr().(*net.TCPAddr)
	return ok && remote.IP.IsLoopback()
}
