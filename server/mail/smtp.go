package mail

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"log/slog"
	"net"
	netmail "net/mail"
	"os"
	"slices"
	"strings"
	"sync"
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
	// Either of these may be empty, or unfit for EHLO.
	machineName, publicHost string
	// roots is nil for the system's certificate authorities.
	roots *x509.CertPool

	warnOfClearText sync.Once
}

var _ Sender = (*SMTP)(nil)

// NewSMTP checks its settings and does not connect. rawURL is
// smtp[s]://[user:password@]host[:port], with percent-encoded credentials.
//
// smtps (port 465) is TLS from the first byte. smtp (port 587) demands STARTTLS
// when credentials would leave this machine, and otherwise uses it if it works.
func NewSMTP(rawURL, from string) (*SMTP, error) {
	r, err := parseRelay(rawURL)
	if err != nil {
		return nil, err
	}
	sender, err := parseSender(from)
	if err != nil {
		return nil, err
	}
	machineName, _ := os.Hostname() // There are other names to go by.
	return &SMTP{relay: r, from: sender, machineName: machineName}, nil
}

// Send delivers m. It returns when ctx ends, whatever the server does, so give
// ctx a deadline.
func (s *SMTP) Send(ctx context.Context, id string, m Message) error {
	env, err := newEnvelope(id, s.from, m)
	if err != nil {
		return err
	}
	err = s.connected(ctx, env, s.deliver)
	if !errors.Is(err, errOptionalTLS) || ctx.Err() != nil {
		return err
	}
	// A failed handshake leaves its connection unusable.
	if again := s.connected(ctx, env, s.deliverInClear); again != nil {
		return fmt.Errorf("%w; then in clear text: %w", err, again)
	}
	s.warnOfClearText.Do(func() { slog.WarnContext(ctx, "mail goes to the SMTP server in clear text", "error", err) })
	return nil
}

// connected runs deliver on a new connection, which ends with ctx.
func (s *SMTP) connected(ctx context.Context, env envelope, deliver func(net.Conn, envelope) error) error {
	conn, err := new(net.Dialer).DialContext(ctx, "tcp", net.JoinHostPort(s.relay.host, s.relay.port))
	if err != nil {
		return fmt.Errorf("smtp: connect: %w", err)
	}
	hangUp := func() { _ = conn.Close() }
	defer hangUp()
	stop := context.AfterFunc(ctx, hangUp)
	defer stop()

	if err := deliver(conn, env); err != nil {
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
	if err := s.startTLS(conn, client); err != nil {
		return err
	}
	return s.handOver(conn, client, env)
}

func (s *SMTP) deliverInClear(conn net.Conn, env envelope) error {
	// The host's name may lead elsewhere than it did a moment ago.
	if s.needsTLS(conn) {
		return s.deliver(conn, env)
	}
	client, err := s.greet(conn)
	if err != nil {
		return err
	}
	return s.handOver(conn, client, env)
}

func (s *SMTP) handOver(conn net.Conn, client *smtp.Client, env envelope) error {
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

func (s *SMTP) greet(conn net.Conn) (*smtp.Client, error) {
	if s.relay.implicitTLS {
		encrypted := tls.Client(conn, s.strictTLS())
		if err := encrypted.Handshake(); err != nil {
			return nil, fmt.Errorf("TLS: %w", explainStrictTLS(err))
		}
		conn = encrypted
	}
	client, err := smtp.NewClient(conn, s.relay.host)
	if err == nil {
		err = client.Hello(s.ownName(conn.LocalAddr()))
	}
	if err != nil {
		return nil, fmt.Errorf("greet: %w", err)
	}
	return client, nil
}

// startTLS encrypts the session wherever it can or must be.
func (s *SMTP) startTLS(conn net.Conn, client *smtp.Client) error {
	switch offered, needed := offers(client, "STARTTLS"), s.needsTLS(conn); {
	case s.relay.implicitTLS:
	case offered && needed:
		if err := client.StartTLS(s.strictTLS()); err != nil {
			return fmt.Errorf("STARTTLS: %w", explainStrictTLS(err))
		}
	case offered:
		if err := client.StartTLS(s.opportunisticTLS()); err != nil {
			return fmt.Errorf("%w: %w", errOptionalTLS, err)
		}
	case needed:
		return errors.New("the server does not offer STARTTLS, and credentials never cross a network unencrypted")
	}
	return nil
}

func (s *SMTP) logIn(client *smtp.Client) error {
	r := s.relay
	if r.username == "" {
		return nil
	}
	// needsTLS has decided that the connection is fit for credentials.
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
		return atRecipient.failure(err, env)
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
		return atMessage.failure(err, env)
	}
	return nil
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
