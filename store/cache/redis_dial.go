package cache

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"net"
	"net/url"
	"slices"
	"strings"
	"sync"

	"github.com/redis/go-redis/v9"
	"github.com/redis/go-redis/v9/maintnotifications"
)

// target is a parsed Redis URL.
type target struct {
	node  redis.Options
	seeds []string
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
		return target{}, errors.New("must start with redis:// or rediss:// and name a host")
	}

	query := u.Query()
	seeds := query["addr"]
	for _, seed := range seeds {
		if host, port, err := net.SplitHostPort(seed); err != nil || host == "" || port == "" {
			return target{}, errors.New("each addr must be host:port")
		}
	}
	query.Del("addr")
	u.RawQuery = query.Encode()
	node, err := redis.ParseURL(u.String())
	if err != nil {
		return target{}, errors.New("has a path that is not a database number, or an unknown option")
	}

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
	return target{node: *node, seeds: append(seeds, node.Addr)}, nil
}

// dial returns a client of the right kind for the first seed that answers.
func (t target) dial(ctx context.Context) (redis.UniversalClient, error) {
	// In a new order each time, or one hanging seed would use up every attempt.
	seeds := slices.Clone(t.seeds)
	rand.Shuffle(len(seeds), func(i, j int) { seeds[i], seeds[j] = seeds[j], seeds[i] })
	var failures []error
	for _, seed := range seeds {
		client, err := t.dialSeed(ctx, seed)
		if err == nil {
			return client, nil
		}
		failures = append(failures, fmt.Errorf("%s: %w", seed, err))
	}
	return nil, errors.Join(failures...)
}

func (t target) dialSeed(ctx context.Context, seed string) (redis.UniversalClient, error) {
	options := t.node
	options.Addr = seed
	node := redis.NewClient(&options)
	if err := node.Ping(ctx).Err(); err != nil {
		_ = node.Close()
		return nil, err
	}

	// Only a member of a Cluster accepts this command; others refuse it.
	err := node.ClusterInfo(ctx).Err()
	if _, refused := errors.AsType[redis.Error](err); refused {
		return node, nil
	}
	_ = node.Close()
	if err != nil {
		return nil, err
	}

	cluster := redis.NewClusterClient(t.clusterOptions(seed))
	err = cluster.ForEachMaster(ctx, func(ctx context.Context, master *redis.Client) error {
		return master.Ping(ctx).Err()
	})
	if err != nil {
		_ = cluster.Close()
		return nil, err
	}
	return cluster, nil
}

func (t target) clusterOptions(seed string) *redis.ClusterOptions {
	return &redis.ClusterOptions{
		Addrs:                    []string{seed},
		Username:                 t.node.Username,
		Password:                 t.node.Password,
		ClientName:               t.node.ClientName,
		TLSConfig:                t.node.TLSConfig,
		PoolSize:                 t.node.PoolSize,
		ContextTimeoutEnabled:    t.node.ContextTimeoutEnabled,
		MaxRetries:               t.node.MaxRetries,
		DialerRetries:            t.node.DialerRetries,
		DialTimeout:              t.node.DialTimeout,
		ReadTimeout:              t.node.ReadTimeout,
		WriteTimeout:             t.node.WriteTimeout,
		Protocol:                 t.node.Protocol,
		MaintNotificationsConfig: t.node.MaintNotificationsConfig,
	}
}

// routeClientLog turns go-redis's process-wide log, which repeats every failed
// dial on standard error, into debug records. The breaker reports what matters.
var routeClientLog = sync.OnceFunc(func() { redis.SetLogger(clientLog{}) })

type clientLog struct{}

func (clientLog) Printf(ctx context.Context, format string, args ...any) {
	slog.DebugContext(ctx, "Redis client", "detail", fmt.Sprintf(format, args...))
}
