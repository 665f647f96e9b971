package webhook

import (
	"context"
	"errors"
	"net"
	"net/http"
	"net/netip"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// These addresses are only ever given to pure functions and fake diallers.
const (
	publicIPv4 = "93.184.215.14"
	publicIPv6 = "2606:2800:21f::1"
)

// answers is a resolver that gives its space-separated lists in turn, and then fails.
type answers []string

func (a *answers) LookupNetIP(context.Context, string, string) ([]netip.Addr, error) {
	if len(*a) == 0 {
		return nil, errors.New("lookup on 10.0.0.53:53: no such host")
	}
	var addrs []netip.Addr
	for text := range strings.FieldsSeq((*a)[0]) {
		addrs = append(addrs, netip.MustParseAddr(text))
	}
	*a = (*a)[1:]
	return addrs, nil
}

// offlineSender records the addresses it would connect to, and opens no socket.
func offlineSender(allowPrivate bool, resolver answers) (*Sender, *[]string) {
	sender := NewSender(Options{AllowPrivate: allowPrivate, Resolver: &resolver})
	var dialled []string
	sender.guard.connect = func(_ context.Context, _, address string) (net.Conn, error) {
		dialled = append(dialled, address)
		return nil, errors.New("offline")
	}
	return sender, &dialled
}

func TestIsPublic(t *testing.T) {
	for text := range strings.FieldsSeq(`
		0.0.0.0 0.1.2.3 10.0.0.1 100.64.0.0 100.127.255.255 127.0.0.1 127.255.255.254
		168.63.129.16 169.254.169.254 172.16.0.0 172.31.255.255 192.0.0.192 192.0.2.1
		192.88.99.1 192.168.1.1 198.19.255.255 198.51.100.1 203.0.113.1 224.0.0.1
		239.255.255.250 240.0.0.1 255.255.255.255
		:: ::1 fe80::1 fe80::1%eth0 fec0::1 fc00::1 fd00:ec2::254 ff02::1 100::1
		2001::1 2001:db8::1 2001:db8::1%eth0 3fff::1
		::ffff:127.0.0.1 ::ffff:169.254.169.254 ::127.0.0.1 ::ffff:0:10.0.0.1
		64:ff9b::10.0.0.1 64:ff9b::10.0.0.1%eth0 64:ff9b:1::10.0.0.1 2002:7f00:1::1`) {
		assert.False(t, isPublic(netip.MustParseAddr(text)), text)
	}
	assert.False(t, isPublic(netip.Addr{}))

	for text := range strings.FieldsSeq(`
		9.255.255.255 11.0.0.0 100.63.255.255 100.128.0.0 172.15.255.255 172.32.0.0
		198.20.0.0 223.255.255.255 2001:200::1 2606:2800:21f::1
		::ffff:93.184.215.14 64:ff9b::93.184.215.14`) {
		assert.True(t, isPublic(netip.MustParseAddr(text)), text)
	}
}

func TestSendDialsOnlyCheckedAddresses(t *testing.T) {
	for name, c := range map[string]struct {
		url      string
		resolver answers
		dialled  []string
		cause    string
	}{
		"private name":    {"http://hook.test", answers{"10.0.0.1 ::1 ::ffff:127.0.0.1"}, nil, "public address"},
		"private literal": {"http://10.0.0.1", nil, nil, "public address"},
		"unknown name":    {"http://hook.test", nil, nil, "could not be resolved"},
		"empty answer":    {"http://hook.test", answers{""}, nil, "could not be resolved"},
		"public literal":  {"http://" + publicIPv4, nil, []string{publicIPv4 + ":80"}, "connection failed"},
		"mixed answer": {
			"https://hook.test", answers{"127.0.0.1 " + publicIPv6 + " 10.0.0.1 ::ffff:" + publicIPv4},
			[]string{"[" + publicIPv6 + "]:443", publicIPv4 + ":443"}, "connection failed",
		},
	} {
		t.Run(name, func(t *testing.T) {
			sender, dialled := offlineSender(false, c.resolver)
			assertFails(t.Context(), t, sender, c.url, 0, c.cause)
			assert.Equal(t, c.dialled, *dialled)
		})
	}
}

func TestSendChecksANameAgainAtEachConnection(t *testing.T) {
	sender, dialled := offlineSender(false, answers{publicIPv4, "127.0.0.1"})
	assertFails(t.Context(), t, sender, "http://hook.test:8080", 0, "connection failed")
	assertFails(t.Context(), t, sender, "http://hook.test:8080", 0, "public address")
	assert.Equal(t, []string{publicIPv4 + ":8080"}, *dialled)
}

func TestSendFallsBackToTheNextAddressAndKeepsTheHostName(t *testing.T) {
	hosts := make(chan string, 1)
	server := newReceiver(t, func(_ http.ResponseWriter, r *http.Request) { hosts <- r.Host })
	sender := NewSender(Options{Resolver: &answers{publicIPv6 + " " + publicIPv4}})
	sender.guard.connect = func(ctx context.Context, network, address string) (net.Conn, error) {
		if address != publicIPv4+":80" {
			return nil, errors.New("no route")
		}
		return new(net.Dialer).DialContext(ctx, network, server.Listener.Addr().String())
	}

	_, err := sender.Send(t.Context(), newMessage("http://hook.test"))
	require.NoError(t, err)
	assert.Equal(t, "hook.test", <-hosts)
}

func TestSendIgnoresTheEnvironmentsProxy(t *testing.T) {
	sender, _ := offlineSender(false, nil)
	// net/http reads the proxy variables once per process, so setting them here would prove nothing.
	assert.Nil(t, sender.transport.Proxy)
}

func TestCheckURL(t *testing.T) {
	strict, strictDials := offlineSender(false, nil)
	lenient, _ := offlineSender(true, nil)

	for _, url := range []string{
		"https://example.com", "HTTP://Example.com.:8080/a%20b?c=d#e", "https://bücher.example/hook",
		"https://ada:pw@example.com", "https://1.notlocalhost", "http://" + publicIPv4, "https://[" + publicIPv6 + "]:65535/",
	} {
		assert.NoError(t, strict.CheckURL(url), url)
	}
	for _, url := range []string{
		"http://localhost:3000", "http://LOCALHOST./", "http://app.localhost", "http://127.0.0.1.",
		"http://example.com:pw@localhost", "http://192.168.1.10", "http://[::1]/", "http://[::ffff:7f00:1]", "http://[fe80::1%25eth0]",
	} {
		require.ErrorIs(t, strict.CheckURL(url), errForbidden, url)
		assert.NoError(t, lenient.CheckURL(url), url)
	}
	for url, cause := range map[string]string{
		"":                             "http or https",
		"example.com/hook":             "http or https",
		"ftp://example.com":            "http or https",
		"https:example.com":            "http or https",
		"https://:443":                 "http or https",
		"https://example.com/\r\nX: y": "http or https",
		"https://example.com/?a=b c":   "%20",
		"https://ada:p/w@example.com":  "percent-encoded",
		"https://a%3Ab:pw@example.com": "colon",
		"https://example.com:0":        "port",
		"https://example.com:65536":    "port",
		"http://2130706433":            "four numbers",
		"http://127.1":                 "four numbers",
		"http://0X7F000001":            "four numbers",
		"http://0177.0.0.1":            "four numbers",
	} {
		require.ErrorContains(t, strict.CheckURL(url), cause, url)
		require.ErrorContains(t, lenient.CheckURL(url), cause, url)
	}
	assert.Empty(t, *strictDials)
}
