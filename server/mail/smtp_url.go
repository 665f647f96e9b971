package mail

import (
	"cmp"
	"errors"
	"net/url"
	"strconv"
	"strings"
)

const (
	startTLSPort    = "587"
	implicitTLSPort = "465"
)

// relay is the mail server that an SMTP URL names.
type relay struct {
	host, port         string
	implicitTLS        bool
	username, password string
}

// parseRelay quotes no part of rawURL in an error: in a mistyped URL, any part
// may be the password.
func parseRelay(rawURL string) (relay, error) {
	u, err := url.Parse(rawURL)
	if err != nil || u.Hostname() == "" || strings.Trim(u.Path, "/") != "" || u.RawQuery != "" || u.Fragment != "" {
		return relay{}, errors.New("the SMTP URL must look like smtp://user:password@host:port with nothing after it; " +
			"percent-encode special characters in the user and password (/ as %2F, # as %23, ? as %3F, % as %25)")
	}

	r := relay{host: u.Hostname(), username: u.User.Username()}
	switch u.Scheme {
	case "smtp":
		r.port = cmp.Or(u.Port(), startTLSPort)
		// That port never speaks in the clear; waiting for a greeting would only hang.
		r.implicitTLS = r.port == implicitTLSPort
	case "smtps":
		r.port = cmp.Or(u.Port(), implicitTLSPort)
		r.implicitTLS = true
	default:
		return relay{}, errors.New("the SMTP URL must start with smtp:// or smtps://")
	}
	if port, err := strconv.ParseUint(r.port, 10, 16); err != nil || port == 0 {
		return relay{}, errors.New("the SMTP URL's port must be between 1 and 65535")
	}
	r.password, _ = u.User.Password()
	if (r.username == "") != (r.password == "") {
		return relay{}, errors.New("the SMTP URL must have both a user and a password, or neither")
	}
	return r, nil
}
