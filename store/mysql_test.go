package store_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/store"
)

func TestMySQLURLTakesAnyPassword(t *testing.T) {
	t.Parallel()
	for written, password := range map[string]string{"p%40ss%2Fw%24rd%3A%3F%23%25": "p@ss/w$rd:?#%", "p@$$+word": "p@$$+word"} {
		cfg, err := store.MySQLConfig("mysql://ada:" + written + "@db.example.com/tasks")
		require.NoError(t, err)
		assert.Equal(t, []string{"ada", password, "db.example.com:3306", "tasks"}, []string{cfg.User, cfg.Passwd, cfg.Addr, cfg.DBName})
	}

	_, err := store.MySQLConfig("mysql://ada:hidden/word@db.example.com/tasks")
	require.ErrorContains(t, err, "percent-encoded")
	assert.NotContains(t, err.Error(), "hidden")
}
