//go:build faults

package faults_test

import (
	"net"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/store/storetest"
)

// proxy is the network between an instance and a server.
type proxy struct {
	t            *testing.T
	addr, target string

	mu       sync.Mutex
	listener net.Listener
	links    []*link
	hanging  bool
}

// link is one connection through the proxy.
type link struct {
	near, far net.Conn
	// lost means that neither end hears of the other again, not even that it has closed.
	lost atomic.Bool
}

func startProxy(t *testing.T, target string) *proxy {
	p := &proxy{t: t, addr: "127.0.0.1:" + storetest.FreePort(t), target: target}
	p.restore()
	t.Cleanup(p.refuse)
	return p
}

// refuse closes every connection and takes no new one, like a server that has stopped.
func (p *proxy) refuse() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.listener != nil {
		p.listener.Close()
	}
	for _, l := range p.links {
		l.close()
	}
	p.listener, p.links = nil, nil
}

// hang loses every connection, and those made until restore, like a firewall that drops packets.
func (p *proxy) hang() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.hanging = true
	for _, l := range p.links {
		l.lost.Store(true)
	}
}

// restore lets new connections through.
func (p *proxy) restore() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.hanging = false
	if p.listener != nil {
		return
	}
	listener, err := net.Listen("tcp", p.addr)
	require.NoError(p.t, err)
	p.listener = listener
	go func() {
		for {
			near, err := listener.Accept()
			if err != nil {
				return
			}
			p.connect(near)
		}
	}()
}

func (p *proxy) connect(near net.Conn) {
	p.mu.Lock()
	defer p.mu.Unlock()
	l := &link{near: near}
	p.links = append(p.links, l)
	if p.hanging {
		return
	}
	var err error
	if l.far, err = net.Dial("tcp", p.target); err != nil || p.listener == nil {
		l.close()
		return
	}
	go l.carry(l.near, l.far)
	go l.carry(l.far, l.near)
}

func (l *link) carry(from, to net.Conn) {
	buffer := make([]byte, 32<<10)
	for {
		n, err := from.Read(buffer)
		if l.lost.Load() {
			return
		}
		if err == nil {
			_, err = to.Write(buffer[:n])
		}
		if err != nil {
			l.close()
			return
		}
	}
}

func (l *link) close() {
	l.near.Close()
	if l.far != nil {
		l.far.Close()
	}
}
