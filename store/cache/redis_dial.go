package cache

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/redis/go-redis/v9"
)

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
	mode, err := t.modeOf(ctx, seed)
	if err != nil {
		return nil, err
	}
	options := t.node
	switch options.Addr = seed; mode {
	case "cluster":
		return t.dialCluster(ctx, seed)
	case "sentinel":
		// A failover breaks the link, and the next one asks again.
		if options.Addr, err = t.askSentinel(ctx, seed); err != nil {
			return nil, fmt.Errorf("this Sentinel names no master: %w", err)
		}
	}
	return redis.NewClient(&options), nil
}

// modeOf returns what a server is, in the words of HELLO: standalone, cluster or sentinel.
func (t target) modeOf(ctx context.Context, addr string) (string, error) {
	if t.masterName != "" || t.sentinelPassword != "" {
		return "sentinel", nil
	}
	options := t.node
	options.Addr, options.DB = addr, 0 // only a single server has other databases
	node := redis.NewClient(&options)
	defer func() { _ = node.Close() }()

	if err := node.ClusterInfo(ctx).Err(); !refused(err) {
		return "cluster", err
	}
	// It may be an ACL that refused. None refuses HELLO, but old servers and proxies lack it.
	hello, err := node.Do(ctx, "HELLO", 2).Slice()
	if err != nil && !refused(err) {
		return "", err
	}
	for field := range slices.Chunk(hello, 2) {
		if len(field) == 2 && field[0] == "mode" {
			return fmt.Sprint(field[1]), nil
		}
	}
	return "standalone", nil
}

// refused reports whether err is a server's answer.
func refused(err error) bool {
	_, ok := errors.AsType[redis.Error](err)
	return ok
}

func (t target) dialCluster(ctx context.Context, seed string) (redis.UniversalClient, error) {
	options := t.clusterOptions(seed)
	cluster, err := reachMasters(ctx, options)
	if !redis.IsPermissionError(err) {
		return cluster, err
	}
	// Without the map of slots, every command goes to the seed, which says where it belongs.
	options = t.clusterOptions(seed)
	options.ClusterSlots = func(context.Context) ([]redis.ClusterSlot, error) {
		return []redis.ClusterSlot{{Start: 0, End: 16383, Nodes: []redis.ClusterNode{{Addr: seed}}}}, nil
	}
	cluster, blindErr := reachMasters(ctx, options)
	if blindErr == nil {
		slog.Warn("the Redis user may not read the Cluster's slots, so commands take a detour; allow it +cluster|slots", "error", err)
	}
	return cluster, blindErr
}

func reachMasters(ctx context.Context, options *redis.ClusterOptions) (redis.UniversalClient, error) {
	cluster := redis.NewClusterClient(options)
	err := cluster.ForEachMaster(ctx, func(ctx context.Context, master *redis.Client) error {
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
		Dialer:                   t.node.Dialer,
		ConnMaxIdleTime:          t.node.ConnMaxIdleTime,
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
