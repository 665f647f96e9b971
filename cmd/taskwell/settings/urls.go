package settings

import (
	"errors"
	"fmt"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/taskwell/taskwell/server/mail"
	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/cache"
)

// No error here quotes a URL: in a mistyped one, any part may be the password.
type (
	// baseURL is an origin and an optional path, without a trailing slash.
	baseURL     string
	origins     []string
	databaseURL string
	redisURL    string
	smtpURL     string
	mailFrom    string
)

var defaultPorts = map[string]port{"http": 80, "https": 443}

// splitOrigin returns a URL's origin, spelled as browsers send it, and its path.
// It refuses a URL with any other part.
func splitOrigin(s string) (origin, path string, ok bool) {
	u, err := url.Parse(s)
	if err != nil || u.Scheme == "" || u.User != nil || strings.ContainsAny(s, "?#") {
		return "", "", false
	}
	h, err := parseHost(u.Hostname())
	if err != nil || strings.Contains(string(h), "%") {
		return "", "", false
	}
	if strings.Contains(string(h), ":") {
		h = "[" + h + "]"
	}
	origin = u.Scheme + "://" + string(h)
	if u.Port() != "" {
		p, err := parsePort(u.Port())
		if err != nil {
			return "", "", false
		}
		if p != defaultPorts[u.Scheme] {
			origin += ":" + strconv.Itoa(int(p))
		}
	}
	return origin, strings.TrimRight(u.EscapedPath(), "/"), true
}

func parseBaseURL(s string) (baseURL, error) {
	origin, path, ok := splitOrigin(s)
	if scheme, _, _ := strings.Cut(origin, ":"); !ok || (scheme != "http" && scheme != "https") {
		return "", errors.New("must be an http:// or https:// URL without credentials, ? or #")
	}
	return baseURL(origin + path), nil
}

// parseOrigins takes any scheme, for apps such as capacitor://localhost.
func parseOrigins(s string) (origins, error) {
	var list origins
	for i, entry := range splitList(s) {
		if entry != "*" {
			origin, path, ok := splitOrigin(entry)
			if !ok || path != "" {
				return nil, fmt.Errorf("entry %d must be * alone, or scheme://host[:port] without a path or a wildcard", i+1)
			}
			entry = origin
		}
		if !slices.Contains(list, entry) {
			list = append(list, entry)
		}
	}
	return list, nil
}

func parseDatabaseURL(s string) (databaseURL, error) {
	u, err := url.Parse(s)
	switch {
	case strings.Contains(s, "://") && err == nil && u.Scheme != "mysql" && u.Scheme != "mariadb":
		return "", errors.New("must start with mysql:// or mariadb://, or be unset for the embedded database")
	case err == nil && u.Host != "" && (u.Fragment != "" || strings.Contains(u.EscapedPath()+u.RawQuery, "@")):
		return "", errors.New("not a valid URL; percent-encode special characters in the password (/ as %2F, # as %23, ? as %3F, % as %25)")
	}
	cfg, err := store.MySQLConfig(s)
	if err == nil && strings.Trim(cfg.DBName, "/") == "" {
		return "", errors.New("must name a host and a database")
	}
	return databaseURL(s), err
}

func parseRedisURL(s string) (redisURL, error) {
	return redisURL(s), cache.CheckRedisURL(s)
}

// The mail package has the rules for the next two. NewSMTP does not connect, and
// each gives it a sound partner so that an error is about one setting.

func parseSMTPURL(s string) (smtpURL, error) {
	_, err := mail.NewSMTP(s, fileMailFrom)
	return smtpURL(s), err
}

func parseMailFrom(s string) (mailFrom, error) {
	if _, err := mail.NewSMTP("smtp://localhost", s); err != nil {
		return "", errors.New("must be one address, alone or as Name <address>")
	}
	return mailFrom(s), nil
}
