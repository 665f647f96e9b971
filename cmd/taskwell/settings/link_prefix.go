package settings

import (
	"cmp"
	"errors"
	"net/url"
	"slices"
	"strings"
)

// linkPrefix is what a link has before a path such as /verify-email/TOKEN.
type linkPrefix string

// notApps are the schemes that run code, show local content or reach no app's screen.
var notApps = []string{
	"javascript", "vbscript", "livescript", "data", "blob", "file", "filesystem", "about", "view-source", "jar",
	"mailto", "tel", "sms", "ftp", "ws", "wss",
}

var errLinkPrefix = errors.New("must be an http:// or https:// URL, or one with your app's own scheme such as myapp://auth; " +
	"without credentials, and with a ? only before a #")

func parseLinkPrefix(s string) (linkPrefix, error) {
	if base, err := parseBaseURL(s); err == nil {
		return linkPrefix(base), nil
	}
	u, err := url.Parse(s)
	if err != nil || u.Scheme == "" || u.Opaque != "" || u.User != nil || strings.ContainsAny(s, " \"<>\\") {
		return "", errLinkPrefix
	}
	if slices.Contains(notApps, u.Scheme) {
		return "", errors.New("must lead to a web page or an app, which " + u.Scheme + ": does not")
	}
	page, route, hasRoute := strings.Cut(s, "#")
	address, query, hasQuery := strings.Cut(page, "?")
	// The path that is added must not land in a query.
	if (hasQuery && !hasRoute) || strings.ContainsAny(route, "?#") {
		return "", errLinkPrefix
	}

	if _, isWeb := defaultPorts[u.Scheme]; isWeb {
		origin, _, ok := splitOrigin(address)
		if !ok {
			return "", errLinkPrefix
		}
		address = origin + cmp.Or(u.EscapedPath(), "/")
	} else if address = u.Scheme + address[len(u.Scheme):]; !strings.HasPrefix(address, u.Scheme+":/") {
		return "", errLinkPrefix
	}
	if hasQuery {
		address += "?" + query
	}
	if hasRoute {
		address += "#" + u.EscapedFragment()
	}
	// The added path brings one slash: myapp:// becomes myapp:/, for myapp://verify-email/TOKEN.
	return linkPrefix(strings.TrimSuffix(address, "/")), nil
}
