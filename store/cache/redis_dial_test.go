package cache

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestParseTarget(t *testing.T) {
	got, err := parseTarget("rediss://app:p%40ss%2F$@one/2?addr=two:7000&addr=[::1]:7001&pool_size=7")
	require.NoError(t, err)
	assert.ElementsMatch(t, []string{"one:6379", "two:7000", "[::1]:7001"}, got.seeds)
	assert.Equal(t, "p@ss/$", got.node.Password)
	assert.Equal(t, 2, got.node.DB)

	cluster := got.clusterOptions("two:7000")
	assert.Equal(t, "app", cluster.Username)
	assert.Equal(t, "p@ss/$", cluster.Password)
	assert.Equal(t, 7, cluster.PoolSize)
	assert.NotNil(t, cluster.TLSConfig)
}

func TestBadURLIsRefusedWithoutItsPassword(t *testing.T) {
	for url, cause := range map[string]string{
		"":                                  "redis://",
		"127.0.0.1:6379":                    "redis://",
		"http://:hunter2@host":              "redis://",
		"redis://:hunter2@":                 "name a host",
		"redis://:hunter2%@host":            "percent-encode",
		"redis://app:hunter2/x@host":        "percent-encode",
		"redis://app:123#hunter2@host":      "percent-encode",
		"redis://app:123/hunter2@host":      "database number",
		"redis://host?hunter2=1":            "unknown option",
		"redis://:hunter2@host?addr=noport": "host:port",
	} {
		_, err := NewRedis(url, Options{})
		require.ErrorContains(t, err, cause, url)
		assert.NotContains(t, err.Error(), "hunter2")
		assert.Equal(t, err, CheckRedisURL(url))
	}
}
