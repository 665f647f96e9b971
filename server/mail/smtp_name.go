package mail

import (
	"net"
	"net/netip"
	"net/url"
	"regexp"
	"strings"

	"golang.org/x/net/idna"
)

var (
	dottedName = regexp.MustCompile(`^([a-z0-9-]{1,63}\.)+[a-z][a-z0-9-]{1,62}$`)
	// privateName matches the names that a relay cannot look up.
	privateName = regexp.MustCompile(`\.(localhost|localdomain|local|internal|lan|home|arpa)$`)
)

// SetPublicURL offers the URL's host as the name to greet the server with, for
// a machine that has no full name of its own. Call it before the first Send.
func (s *SMTP) SetPublicURL(publicURL string) {
	if u, err := url.Parse(publicURL); err == nil {
		s.publicHost = u.Hostname()
	}
}

// ownName is what EHLO says. Strict servers take only a fully qualified name or
// an address literal (RFC 5321, section 4.1.4).
func (s *SMTP) ownName(local net.Addr) string {
	_, senderDomain := splitAddress(s.from.Address)
	for _, candidate := range []string{s.machineName, s.publicHost, senderDomain} {
		name, err := idna.Lookup.ToASCII(strings.TrimSuffix(candidate, "."))
		if err == nil && dottedName.MatchString(name) && !privateName.MatchString(name) {
			return name
		}
	}
	endpoint, _ := netip.ParseAddrPort(local.String()) // A TCP address always parses.
	address := endpoint.Addr().WithZone("")
	if address.Is6() {
		return "[IPv6:" + address.String() + "]"
	}
	return "[" + address.String() + "]"
}
