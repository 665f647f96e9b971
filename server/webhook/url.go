package webhook

import (
	"errors"
	"net/netip"
	"net/url"
	"regexp"
	"strconv"
	"strings"
)

// numericHost matches hosts like 2130706433 and 0x7f.1, which some resolvers read as IPv4 addresses.
var numericHost = regexp.MustCompile(`(^|\.)([0-9]+|0x[0-9a-f]*)$`)

// CheckURL refuses a URL that can be seen not to work without asking the network,
// in words meant for its author. What a name points to is checked at each connection.
func (s *Sender) CheckURL(raw string) error {
	target, err := url.Parse(raw)
	switch {
	case err != nil && strings.Contains(raw, "@"):
		return errors.New("the URL must look like https://user:password@example.com/hook, " +
			"with special characters in the user name and password percent-encoded")
	case err != nil || (target.Scheme != "http" && target.Scheme != "https") || target.Hostname() == "":
		return errors.New("the URL must be a full http or https one, like https://example.com/hook")
	case strings.Contains(target.User.Username(), ":"):
		return errors.New("the URL's user name must not hold a colon, which Basic auth cannot carry")
	case strings.Contains(target.RawQuery, " "):
		return errors.New("write a space in the URL as %20")
	}
	if port := target.Port(); port != "" {
		if number, err := strconv.ParseUint(port, 10, 16); err != nil || number == 0 {
			return errors.New("the URL's port must be from 1 to 65535")
		}
	}
	return s.guard.checkHost(target.Hostname())
}

func (g *guard) checkHost(host string) error {
	host = strings.TrimSuffix(strings.ToLower(host), ".")
	addr, err := netip.ParseAddr(host)
	isAddress := err == nil
	isLocalhost := strings.HasSuffix("."+host, ".localhost")
	switch {
	case isAddress && g.forbids(addr), isLocalhost && !g.allowPrivate:
		return errForbidden
	case !isAddress && numericHost.MatchString(host):
		return errors.New("write the URL's IPv4 address as four numbers from 0 to 255, without leading zeros")
	}
	return nil
}
