// Package mysqlurl reads the database URLs that hosts and other programs hand out.
package mysqlurl

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"net"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/go-sql-driver/mysql"
)

// The errors are worded here, because those of the parsers repeat the password.
var (
	errForm = errors.New("the database URL must look like mysql://user:password@host:3306/database, " +
		"with special characters in the password percent-encoded")
	errDSN = errors.New("the database URL is a DSN of the Go driver; write user:password@tcp(host:3306)/database as " +
		"mysql://user:password@host:3306/database, and @unix(/path)/database as @localhost/database?socket=/path")

	dsnAddress = regexp.MustCompile(`(^|@|://)(tcp[46]?|unix)\(`)
	separators = strings.NewReplacer("-", "", "_", "", " ", "")
)

// Parse returns the address, the account and the TLS settings in a URL.
func Parse(raw string) (*mysql.Config, error) {
	u, err := url.Parse(raw)
	if err != nil || (u.Scheme != "mysql" && u.Scheme != "mariadb") || u.Opaque != "" || strings.ContainsAny(u.Host, "()") {
		if dsnAddress.MatchString(raw) {
			return nil, errDSN
		}
		return nil, errForm
	}
	// Not u.Query, which would drop a demand for TLS that it cannot read.
	query, err := url.ParseQuery(u.RawQuery)
	if err != nil {
		return nil, errors.New("the options of the database URL must be name=value, percent-encoded and joined by &")
	}
	var socket string
	var secure tlsOptions
	for _, name := range slices.Sorted(maps.Keys(query)) {
		switch value := query.Get(name); plain(name) {
		case "socket", "unixsocket", "socketpath":
			// MySQL's own URLs put a path in parentheses.
			socket = strings.Trim(value, "()")
		default:
			if err := secure.set(name, value); err != nil {
				return nil, err
			}
		}
	}

	cfg := mysql.NewConfig()
	switch {
	case socket != "":
		cfg.Net, cfg.Addr = "unix", socket
	case u.Hostname() != "":
		cfg.Net, cfg.Addr = "tcp", net.JoinHostPort(u.Hostname(), cmp.Or(u.Port(), "3306"))
	default:
		return nil, errForm
	}
	cfg.User = u.User.Username()
	cfg.Passwd, _ = u.User.Password()
	cfg.DBName = strings.TrimPrefix(u.Path, "/")
	if err := secure.apply(cfg, cmp.Or(u.Hostname(), "localhost")); err != nil {
		return nil, fmt.Errorf("in the database URL, %w", err)
	}
	return cfg, nil
}

// plain makes ssl-mode, ssl_mode and sslMode one word.
func plain(word string) string { return separators.Replace(strings.ToLower(word)) }
