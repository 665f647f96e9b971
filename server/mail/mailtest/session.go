package mailtest

import (
	"errors"
	"io"
	"slices"

	"github.com/emersion/go-sasl"
	"github.com/emersion/go-smtp"
)

var errAuthRequired = &smtp.SMTPError{Code: 530, EnhancedCode: smtp.EnhancedCode{5, 7, 0}, Message: "Log in first"}

// session is one client's connection to a Server.
type session struct {
	server   *Server
	conn     *smtp.Conn
	loggedIn bool
	delivery Delivery
}

var _ smtp.AuthSession = (*session)(nil)

func (s *session) AuthMechanisms() []string {
	if offered := s.server.options.Mechanisms; offered != nil {
		return offered
	}
	return []string{sasl.Plain, sasl.Login}
}

func (s *session) Auth(mechanism string) (sasl.Server, error) {
	if slices.Contains(s.AuthMechanisms(), mechanism) {
		switch mechanism {
		case sasl.Plain:
			return sasl.NewPlainServer(func(_, username, password string) error { return s.logIn(username, password) }), nil
		case sasl.Login:
			return &loginServer{logIn: s.logIn}, nil
		}
	}
	return nil, smtp.ErrAuthUnknownMechanism
}

func (s *session) logIn(username, password string) error {
	if username != s.server.options.Username || password != s.server.options.Password {
		return smtp.ErrAuthFailed
	}
	s.loggedIn = true
	return nil
}

func (s *session) Mail(from string, options *smtp.MailOptions) error {
	if s.server.options.Username != "" && !s.loggedIn {
		return errAuthRequired
	}
	if err := s.server.options.SenderError; err != nil {
		return err
	}
	_, encrypted := s.conn.TLSConnectionState()
	s.delivery = Delivery{ClientName: s.conn.Hostname(), EnvelopeFrom: from, Encrypted: encrypted, SMTPUTF8: options.UTF8}
	return nil
}

func (s *session) Rcpt(to string, _ *smtp.RcptOptions) error {
	if err := s.server.options.RecipientError; err != nil {
		return err
	}
	if s.delivery.EnvelopeTo != "" {
		return errors.New("one recipient per mail")
	}
	s.delivery.EnvelopeTo = to
	return nil
}

// Data demands a Message-ID and a Date, as strict servers do.
func (s *session) Data(r io.Reader) error {
	if err := s.server.options.DataError; err != nil {
		return err
	}
	raw, err := io.ReadAll(r)
	if err != nil {
		return err
	}
	if s.delivery.Mail, err = Parse(raw); err != nil {
		return err
	}
	if _, err := s.delivery.Header.Date(); err != nil || s.delivery.MessageID == "" {
		return errors.New("a mail needs a Date and a Message-ID")
	}
	s.server.record(s.delivery)
	return nil
}

func (s *session) Reset()        { s.delivery = Delivery{} }
func (s *session) Logout() error { return nil }

// loginServer is the server side of AUTH LOGIN, which go-sasl lacks.
type loginServer struct {
	logIn    func(username, password string) error
	username string
}

func (l *loginServer) Next(response []byte) (challenge []byte, done bool, err error) {
	switch {
	case response == nil:
		return []byte("Username:"), false, nil
	case l.username == "":
		l.username = string(response)
		return []byte("Password:"), false, nil
	default:
		return nil, true, l.logIn(l.username, string(response))
	}
}
