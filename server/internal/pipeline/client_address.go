package pipeline

import (
	"net/netip"
	"slices"
	"strings"
)

// TrustedProxies is server.TrustProxy.
type TrustedProxies struct {
	OneHop   bool
	Networks []netip.Prefix
}

// clientAddress is the nearest address in the chain of hops that is not a trusted proxy.
func (c *Call) clientAddress() netip.Addr {
	trust, r := c.p.Proxies, c.Request
	client := parseAddress(r.RemoteAddr)
	if !trust.OneHop && !trust.covers(client) {
		return client
	}
	// A client can write anything at the front of the header. Proxies append.
	hops := strings.Split(strings.Join(r.Header.Values("X-Forwarded-For"), ","), ",")
	for _, hop := range slices.Backward(hops) {
		address := parseAddress(strings.TrimSpace(hop))
		if !address.IsValid() {
			break
		}
		if client = address; !trust.covers(client) {
			break
		}
	}
	return client
}

// clientNetwork names a client for rate limits. One IPv6 client owns a whole /64.
func (c *Call) clientNetwork() string {
	address := c.clientAddress()
	if address.Is6() {
		return netip.PrefixFrom(address, 64).Masked().String()
	}
	return address.String()
}

func (t TrustedProxies) covers(address netip.Addr) bool {
	return slices.ContainsFunc(t.Networks, func(network netip.Prefix) bool { return network.Contains(address) })
}

// parseAddress takes an address with or without a port.
func parseAddress(text string) netip.Addr {
	address, err := netip.ParseAddr(strings.Trim(text, "[]"))
	if err != nil {
		withPort, _ := netip.ParseAddrPort(text) // the zero value is not valid
		address = withPort.Addr()
	}
	return address.Unmap().WithZone("")
}
