package cache

import (
	"cmp"
	"errors"
	"fmt"
	"net"
	"net/url"
	"strings"
	"time"

	"github.com/redis/go-redis/v9"
	"github.com/redis/go-redis/v9/maintnotifications"

	"github.com/taskwell/taskwell/store/internal/trust"
)

// target is a parsed Redis URL.
type target struct {
	node  redis.Options
	seeds []string
	// These apply where the seeds are Sentinels.
	masterName, sentinelUser, sentinelPassword string
}

// CheckRedisURL returns the error that NewRedis would, without connecting.
func CheckRedisURL(rawURL string) error {
	_, err := parseTarget(rawURL)
	return err
}

// parseTarget words its own errors: those of the parsers quote the password.
func parseTarget(rawURL string) (target, error) {
	u, err := url.Parse(rawURL)
	if strings.Contains(rawURL, "://") && (err != nil || u.Fragment != "") {
		return target{}, errors.New("not a valid URL; percent-encode special characters in the password")
	}
	if err != nil || (u.Scheme != "redis" && u.Scheme != "rediss") || u.Hostname() == "" {
		return target{}, errors.New("must start with redis:// or rediss:// and name a host, which may be a node of a Cluster or a Sentinel")
	}

	query := u.Query()
	seeds := query["addr"]
	for _, seed := range seeds {
		if host, port, err := net.SplitHostPort(seed); err != nil || host == "" || port == "" {
			return target{}, errors.New("each addr must be host:port")
		}
	}
	query.Del("addr")
	take := func(option string) string {
		defer query.Del(option)
		return query.Get(option)
	}
	t := target{masterName: take("master_name"), sentinelUser: take("sentinel_username"), sentinelPassword: take("sentinel_password")}
	ca := take("ssl-ca")
	u.RawQuery = query.Encode()
	node, err := redis.ParseURL(u.String())
	if err != nil {
		return target{}, errors.New("has a path that is not a database number, or an unknown option")
	}
	if ca != "" {
		if node.TLSConfig == nil {
			return target{}, errors.New("ssl-ca needs rediss://")
		}
		if node.TLSConfig.RootCAs, err = trust.Authorities(ca); err != nil {
			return target{}, fmt.Errorf("ssl-ca: %w", err)
		}
	}
	if node.TLSConfig != nil {
		node.Dialer = tlsDialer(node.TLSConfig)
	}
	// Load balancers forget an idle connection after some minutes, and tell neither end.
	node.ConnMaxIdleTime = cmp.Or(node.ConnMaxIdleTime, time.Minute)

	// Fail fast: the breaker does the retrying, and a repeated hit would count twice.
	node.ContextTimeoutEnabled = true
	node.MaxRetries = -1
	node.DialerRetries = 1
	node.DialTimeout = connectTimeout
	node.ReadTimeout = connectTimeout
	node.WriteTimeout = connectTimeout
	// RESP3 would check for push messages around every command.
	node.Protocol = 2
	node.MaintNotificationsConfig = &maintnotifications.Config{Mode: maintnotifications.ModeDisabled}
	seeds = append(seeds, node.Addr)
	t.node, t.seeds = *node, seeds
	return t, nil
}
