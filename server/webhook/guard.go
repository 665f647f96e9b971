package webhook

import (
	"context"
	"errors"
	"net"
	"net/netip"
	"slices"
	"time"
)

var (
	errForbidden  = errors.New("the URL must point to a public address, not a loopback, private or reserved one")
	errUnresolved = errors.New("the host name could not be resolved")
)

var (
	// globalIPv6 is all the IPv6 space in public use. Loopback, link-local, unique local,
	// multicast and IPv4-compatible addresses lie outside it.
	globalIPv6 = netip.MustParsePrefix("2000::/3")
	nat64      = netip.MustParsePrefix("64:ff9b::/96")

	specialPurpose = []netip.Prefix{
		netip.MustParsePrefix("0.0.0.0/8"),        // this network
		netip.MustParsePrefix("10.0.0.0/8"),       // private
		netip.MustParsePrefix("100.64.0.0/10"),    // carrier-grade NAT
		netip.MustParsePrefix("127.0.0.0/8"),      // loopback
		netip.MustParsePrefix("168.63.129.16/32"), // Azure's host services
		netip.MustParsePrefix("169.254.0.0/16"),   // link-local, and so cloud metadata
		netip.MustParsePrefix("172.16.0.0/12"),    // private
		netip.MustParsePrefix("192.0.0.0/24"),     // protocol assignments
		netip.MustParsePrefix("192.0.2.0/24"),     // documentation
		netip.MustParsePrefix("192.88.99.0/24"),   // 6to4 relays
		netip.MustParsePrefix("192.168.0.0/16"),   // private
		netip.MustParsePrefix("198.18.0.0/15"),    // benchmarking
		netip.MustParsePrefix("198.51.100.0/24"),  // documentation
		netip.MustParsePrefix("203.0.113.0/24"),   // documentation
		netip.MustParsePrefix("224.0.0.0/4"),      // multicast
		netip.MustParsePrefix("240.0.0.0/4"),      // reserved, and broadcast
		netip.MustParsePrefix("2001::/23"),        // protocol assignments, Teredo among them
		netip.MustParsePrefix("2001:db8::/32"),    // documentation
		netip.MustParsePrefix("2002::/16"),        // 6to4
		netip.MustParsePrefix("3fff::/20"),        // documentation
	}
)

// isPublic reports whether addr belongs to the open internet. IPv4-mapped and NAT64
// addresses count as the IPv4 address inside, since resolvers return them for ordinary hosts.
func isPublic(addr netip.Addr) bool {
	addr = addr.Unmap()
	if nat64.Contains(addr) {
		addr = netip.AddrFrom4([4]byte(addr.AsSlice()[12:]))
	}
	if !addr.Is4() && !globalIPv6.Contains(addr) {
		return false
	}
	return !slices.ContainsFunc(specialPurpose, func(prefix netip.Prefix) bool { return prefix.Contains(addr) })
}

// Resolver finds the addresses of a host, as *net.Resolver does.
type Resolver interface {
	LookupNetIP(ctx context.Context, network, host string) ([]netip.Addr, error)
}

// guard opens connections to permitted addresses only.
type guard struct {
	allowPrivate bool
	resolver     Resolver
	connect      func(ctx context.Context, network, address string) (net.Conn, error)
}

// dial resolves once and connects to the very addresses it checked, so a name
// that changes its answer in between gains nothing.
func (g *guard) dial(ctx context.Context, network, address string) (net.Conn, error) {
	// The transport lets a dial outlive its request, so it needs a deadline of its own.
	deadline := time.Now().Add(timeout)
	ctx, cancel := context.WithDeadline(ctx, deadline)
	defer cancel()

	host, port, err := net.SplitHostPort(address)
	if err != nil {
		return nil, err
	}
	addrs, err := g.resolve(ctx, host)
	if err != nil {
		return nil, err
	}
	addrs = slices.DeleteFunc(slices.Clone(addrs), g.forbids)

	lastErr := errForbidden
	for i, addr := range addrs {
		// An address that stays silent must leave time for the others.
		attempt, cancel := context.WithTimeout(ctx, max(time.Until(deadline)/time.Duration(len(addrs)-i), minConnectTime))
		conn, err := g.connect(attempt, network, net.JoinHostPort(addr.Unmap().String(), port))
		cancel()
		if err == nil {
			return conn, nil
		}
		lastErr = err
	}
	return nil, lastErr
}

func (g *guard) resolve(ctx context.Context, host string) ([]netip.Addr, error) {
	if addr, err := netip.ParseAddr(host); err == nil {
		return []netip.Addr{addr}, nil
	}
	addrs, err := g.resolver.LookupNetIP(ctx, "ip", host)
	if err != nil || len(addrs) == 0 {
		return nil, errUnresolved
	}
	return addrs, nil
}

func (g *guard) forbids(addr netip.Addr) bool {
	return !g.allowPrivate && !isPublic(addr)
}
