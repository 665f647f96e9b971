package cache

import (
	"context"
	"crypto/tls"
	"net"
	"syscall"

	"github.com/taskwell/taskwell/store/internal/trust"
)

// tlsDialer connects to the server that a URL names, and to those that it leads to.
// A node may have a certificate of its own, or share the one for the URL's host.
func tlsDialer(ofURL *tls.Config) func(ctx context.Context, network, addr string) (net.Conn, error) {
	return func(ctx context.Context, network, addr string) (net.Conn, error) {
		host, _, err := net.SplitHostPort(addr)
		if err != nil {
			return nil, err
		}
		config := ofURL.Clone()
		if net.ParseIP(host) == nil {
			config.ServerName = host
		}
		if !config.InsecureSkipVerify {
			trust.AnyOf(config, ofURL.ServerName, host)
		}
		dialer := tls.Dialer{NetDialer: &net.Dialer{Timeout: connectTimeout}, Config: config}
		conn, err := dialer.DialContext(ctx, network, addr)
		if err != nil {
			return nil, err
		}
		return peekable{conn.(*tls.Conn)}, nil
	}
}

// peekable shows go-redis the socket under TLS. Only then does it notice that the
// server has closed an idle connection, and take another instead of failing a command.
type peekable struct{ *tls.Conn }

func (c peekable) SyscallConn() (syscall.RawConn, error) {
	return c.NetConn().(syscall.Conn).SyscallConn()
}
