package cache

import (
	"context"
	"errors"
	"fmt"
	"net"

	"github.com/redis/go-redis/v9"
)

// askSentinel returns the address of the master.
func (t target) askSentinel(ctx context.Context, addr string) (string, error) {
	options := t.node
	options.Addr, options.DB = addr, 0
	if t.sentinelPassword != "" {
		options.Username, options.Password = t.sentinelUser, t.sentinelPassword
		return masterAddr(ctx, options, t.masterName)
	}
	// Sentinels either share the credentials of their servers or ask for none.
	master, err := masterAddr(ctx, options, t.masterName)
	if refused(err) && options.Password != "" {
		options.Username, options.Password = "", ""
		master, err = masterAddr(ctx, options, t.masterName)
	}
	if redis.IsAuthError(err) {
		err = fmt.Errorf("%w; give its password as sentinel_password", err)
	}
	return master, err
}

// masterAddr takes the only master if there is no name.
func masterAddr(ctx context.Context, options redis.Options, name string) (string, error) {
	sentinel := redis.NewSentinelClient(&options)
	defer func() { _ = sentinel.Close() }()
	if name == "" {
		masters := redis.NewMapStringStringSliceCmd(ctx, "sentinel", "masters")
		if err := sentinel.Process(ctx, masters); err != nil {
			return "", err
		}
		if len(masters.Val()) != 1 {
			return "", fmt.Errorf("it watches %d masters; choose one with master_name", len(masters.Val()))
		}
		name = masters.Val()[0]["name"]
	}
	addr, err := sentinel.GetMasterAddrByName(ctx, name).Result()
	if errors.Is(err, redis.Nil) || (err == nil && len(addr) != 2) {
		return "", fmt.Errorf("it does not know the master_name %q", name)
	}
	if err != nil {
		return "", err
	}
	return net.JoinHostPort(addr[0], addr[1]), nil
}
