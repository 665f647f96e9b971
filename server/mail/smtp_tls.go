package mail

import (
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"net/textproto"
	"slices"
)

// errOptionalTLS marks a failed STARTTLS on a connection that may do without.
var errOptionalTLS = errors.New("STARTTLS failed")

// needsTLS reports whether the URL asks for TLS, or credentials would cross a network.
func (s *SMTP) needsTLS(conn net.Conn) bool {
	remote, ok := conn.RemoteAddr().(*net.TCPAddr)
	isLoopback := ok && remote.IP.IsLoopback()
	return s.relay.implicitTLS || (s.relay.username != "" && !isLoopback)
}

func (s *SMTP) strictTLS() *tls.Config {
	return &tls.Config{ServerName: s.relay.host, RootCAs: s.roots, MinVersion: tls.VersionTLS12}
}

// opportunisticTLS is for where clear text would do. So then does an old cipher,
// or the self-signed certificate that most local relays have (RFC 7435).
func (s *SMTP) opportunisticTLS() *tls.Config {
	config := &tls.Config{ServerName: s.relay.host, MinVersion: tls.VersionTLS10, InsecureSkipVerify: true} //nolint:gosec // See above.
	for _, suite := range slices.Concat(tls.CipherSuites(), tls.InsecureCipherSuites()) {
		config.CipherSuites = append(config.CipherSuites, suite.ID)
	}
	return config
}

// explainStrictTLS adds the likely cause to a failed handshake, of which a
// server says no more than "handshake failure", if it does not just hang up.
func explainStrictTLS(err error) error {
	_, badCertificate := errors.AsType[*tls.CertificateVerificationError](err)
	_, notTLS := errors.AsType[tls.RecordHeaderError](err)
	_, refused := errors.AsType[*textproto.Error](err)
	if badCertificate || notTLS || refused || errors.Is(err, net.ErrClosed) {
		return err
	}
	return fmt.Errorf("%w; TLS is required here, so the server must offer TLS 1.3, or TLS 1.2 with an ECDHE cipher", err)
}
