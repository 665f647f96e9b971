package settings

import (
	"errors"
	"fmt"
	"math"
	"net"
	"net/netip"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/idna"

	"github.com/taskwell/taskwell/server"
)

type (
	// host is a name or an IP address, without brackets.
	host       string
	listenAddr string
)

var (
	parsePort = between[port](1, math.MaxUint16)

	// hostNames maps a name as browsers do, which allows underscores.
	hostNames = idna.New(idna.MapForLookup(), idna.StrictDomainName(false), idna.CheckHyphens(false))
	asciiName = regexp.MustCompile(`^[a-z0-9_-]+(\.[a-z0-9_-]+)*\.?$`)
)

func parseHost(s string) (host, error) {
	if addr, err := netip.ParseAddr(strings.Trim(s, "[]")); err == nil {
		return host(addr.String()), nil
	}
	name, err := hostNames.ToASCII(s)
	if err != nil || !utf8.ValidString(s) || !asciiName.MatchString(name) {
		return "", errors.New("must be an IP address or a host name, without a port")
	}
	return host(name), nil
}

func parseListenAddr(s string) (listenAddr, error) {
	if strings.EqualFold(s, "off") {
		return "", nil
	}
	hostText, portText, err := net.SplitHostPort(s)
	var h host
	if err == nil && hostText != "" {
		h, err = parseHost(hostText)
	}
	p, portErr := parsePort(portText)
	if err != nil || portErr != nil {
		return "", errors.New("must be off, host:port, or :port for every interface")
	}
	return listenAddr(net.JoinHostPort(string(h), strconv.Itoa(int(p)))), nil
}

func parseTrustProxy(s string) (server.TrustProxy, error) {
	if oneHop, err := parseBool(s); err == nil {
		return server.TrustProxy{OneHop: oneHop}, nil
	}
	var networks []netip.Prefix
	for i, entry := range splitList(s) {
		network, err := parseNetwork(entry)
		if err != nil {
			return server.TrustProxy{}, fmt.Errorf("must be true, false or a list of CIDR ranges, but entry %d is not a range", i+1)
		}
		networks = append(networks, network)
	}
	return server.TrustProxy{Networks: networks}, nil
}

// parseNetwork takes a lone address as the range that holds only it.
func parseNetwork(s string) (netip.Prefix, error) {
	if addr, err := netip.ParseAddr(s); err == nil {
		addr = addr.Unmap()
		return addr.Prefix(addr.BitLen())
	}
	network, err := netip.ParsePrefix(s)
	return network.Masked(), err
}
