//go:build faults

package store_test

import (
	"database/sql"
	"fmt"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/internal/mysqltest"
	"github.com/taskwell/taskwell/store/internal/trust/trusttest"
	"github.com/taskwell/taskwell/store/storetest"
)

// hosted is a server that is set up as hosts do it. Its tests change global settings, so they take turns.
type hosted struct {
	*mysqltest.Server
	ca *trusttest.Identity
}

func TestHostedMySQL(t *testing.T) {
	t.Parallel()
	ca := trusttest.NewCA(t)
	certificate := ca.Issue(t, "localhost")
	h := hosted{mysqltest.Start(t, "--ssl-ca="+ca.CertFile, "--ssl-cert="+certificate.CertFile, "--ssl-key="+certificate.KeyFile), ca}

	t.Run("TLS and sockets", h.connecting)
	t.Run("odd defaults", h.oddDefaults)
	t.Run("a waiting migration", h.waitingMigration)
	t.Run("ten connections", h.tenConnections)
	t.Run("a spent quota", h.spentQuota)
	t.Run("a new database under latin1", h.newUnderLatin1)
	t.Run("text without a record", h.textWithoutRecord)
	t.Run("an account without DDL", h.accountWithoutDDL)
}

func openAt(t *testing.T, url string) *store.Store {
	t.Helper()
	return storetest.Open(t, store.Options{DatabaseURL: url})
}

func sqlAt(t *testing.T, url string) *sql.DB {
	return storetest.SQL(t, store.Options{DatabaseURL: url})
}

func valueOf(t *testing.T, db *sql.DB, query string, args ...any) (value string) {
	t.Helper()
	require.NoError(t, db.QueryRow(query, args...).Scan(&value))
	return value
}

func (h hosted) connecting(t *testing.T) {
	plain, secure, mutual := h.NewDatabase(t, ""), h.NewDatabase(t, "REQUIRE SSL").URL, h.NewDatabase(t, "REQUIRE X509").URL
	named, client := strings.Replace(secure, "127.0.0.1", "localhost", 1), h.ca.Issue(t, "client")
	ca, otherCA := h.ca.CertFile, trusttest.NewCA(t).CertFile
	for _, c := range []struct{ url, fails string }{
		{secure, "Access denied"},
		{secure + "?ssl-mode=DISABLED", "Access denied"},
		{secure + "?ssl-mode=PREFERRED", ""},
		{secure + "?ssl-mode=REQUIRED", ""},
		{secure + "?tls=required", ""},
		{secure + "?tls=skip-verify", ""},
		{secure + "?sslaccept=accept_invalid_certs", ""},
		{named + "?sslaccept=strict", "ssl-ca=FILE"},
		{named + "?tls=true", "ssl-ca=FILE"},
		{named + "?ssl-mode=VERIFY_CA", "ssl-ca=FILE"},
		{named + "?sslaccept=strict&sslcert=" + ca, ""},
		{named + "?sslMode=VERIFY_IDENTITY&ssl_ca=" + ca, ""},
		{secure + "?ssl-mode=VERIFY_IDENTITY&ssl-ca=" + ca, "127.0.0.1"},
		{secure + "?ssl-mode=VERIFY_CA&ssl-ca=" + ca, ""},
		{secure + "?ssl-ca=" + ca, ""},
		{secure + "?ssl-ca=" + otherCA, "unknown authority"},
		{mutual + "?ssl-mode=REQUIRED", "Access denied"},
		{mutual + "?ssl-cert=" + client.CertFile + "&ssl-key=" + client.KeyFile, ""},
		{strings.Replace(plain.URL, h.Addr, "localhost:1", 1) + "?socket=" + h.Socket, ""},
		{strings.Replace(plain.URL, h.Addr, "", 1) + "?socket=(" + h.Socket + ")", ""},
	} {
		s, err := store.Open(t.Context(), store.Options{DatabaseURL: c.url})
		if c.fails != "" {
			require.ErrorContains(t, err, c.fails, c.url)
			assert.NotContains(t, err.Error(), "hunter2")
			continue
		}
		require.NoError(t, err, c.url)
		assert.NoError(t, s.Ping(t.Context()), c.url)
		require.NoError(t, s.Close())
	}
}

func (h hosted) oddDefaults(t *testing.T) {
	d := h.NewDatabase(t, "")
	h.SetGlobal(t, "autocommit", "0")
	h.SetGlobal(t, "completion_type", "'CHAIN'")
	h.SetGlobal(t, "init_connect", "'SET foreign_key_checks = 0, sql_safe_updates = 1, sql_select_limit = 1, sql_mode = ANSI'")
	s := openAt(t, d.URL)
	for _, name := range []string{"ada", "bo"} {
		_, err := addAccount(t, s, name, nil)
		require.NoError(t, err)
	}
	_, err := s.UserByEmail(t.Context(), "ada@example.com")
	require.NoError(t, err)

	assert.Equal(t, "0", valueOf(t, h.Root, "SELECT COUNT(*) FROM information_schema.innodb_trx"), "no transaction stays open")
	assert.ErrorIs(t, s.Write(t.Context(), func(tx *store.Tx) error {
		return tx.InsertWebhook(t.Context(), &store.Webhook{UserID: 99, SealedSecret: []byte("sealed")})
	}), store.ErrNotFound)
	assert.NoError(t, openAt(t, d.URL).Ping(t.Context()), "the migrations were committed")
}

func (h hosted) waitingMigration(t *testing.T) {
	d := h.NewDatabase(t, "")
	serving := openAt(t, d.URL)
	// The last migration must make a table that refers to one which a backup holds.
	h.Do(t, "DROP TABLE "+d.Name+".deliveries", "DELETE FROM "+d.Name+".goose_db_version WHERE version_id >= 3")
	backup, err := sqlAt(t, d.RootURL).Conn(t.Context())
	require.NoError(t, err)
	defer backup.Close()
	_, err = backup.ExecContext(t.Context(), "LOCK TABLES webhooks WRITE")
	require.NoError(t, err)
	h.SetGlobal(t, "wait_timeout", "1")

	migrated := make(chan error, 1)
	go func() {
		s, err := store.Open(t.Context(), store.Options{DatabaseURL: d.URL})
		if err == nil {
			err = s.Close()
		}
		migrated <- err
	}()
	waiting := func() bool {
		return valueOf(t, h.Root, "SELECT COUNT(*) FROM information_schema.processlist WHERE user = ? AND state LIKE '%metadata lock'", d.Name) != "0"
	}
	require.Eventually(t, waiting, 20*time.Second, 20*time.Millisecond)
	require.Eventually(t, func() bool { return !waiting() }, 20*time.Second, 20*time.Millisecond, "it gives way to requests")
	require.Eventually(t, waiting, 20*time.Second, 20*time.Millisecond, "and tries again")
	assert.Equal(t, "0", valueOf(t, h.Root, "SELECT IS_FREE_LOCK(?)", "taskwell:"+d.Name), "the lock outlasts wait_timeout")

	_, err = backup.ExecContext(t.Context(), "UNLOCK TABLES")
	require.NoError(t, err)
	require.NoError(t, <-migrated)
	_, _, err = serving.Backlog(t.Context())
	assert.NoError(t, err)
}

// crowd makes writes that overlap, and counts those that were turned away.
func crowd(t *testing.T, s *store.Store, prefix string) (refused int) {
	failures := make([]error, 30)
	var writes sync.WaitGroup
	for i := range failures {
		writes.Go(func() {
			_, failures[i] = addAccount(t, s, fmt.Sprint(prefix, i), func() error { time.Sleep(50 * time.Millisecond); return nil })
		})
	}
	writes.Wait()
	for _, err := range failures {
		if err != nil {
			assert.ErrorIs(t, err, store.ErrUnavailable)
			refused++
		}
	}
	return refused
}

func (h hosted) tenConnections(t *testing.T) {
	const limit = "WITH MAX_USER_CONNECTIONS 10"
	d := h.NewDatabase(t, limit)
	assert.Zero(t, crowd(t, openAt(t, d.URL), "a"))
	assert.NoError(t, openAt(t, d.URL).Ping(t.Context()), "there is room for a command")

	d = h.NewDatabase(t, limit)
	for _, instance := range []string{"a", "b", "c"} {
		assert.Zero(t, crowd(t, storetest.Open(t, store.Options{DatabaseURL: d.URL, MaxConnections: 3}), instance))
	}
	assert.Positive(t, crowd(t, storetest.Open(t, store.Options{DatabaseURL: d.URL, MaxConnections: 20}), "d"))
}

func (h hosted) spentQuota(t *testing.T) {
	d := h.NewDatabase(t, "")
	s := openAt(t, d.URL)
	if h.IsMySQL {
		h.Do(t, "SET GLOBAL offline_mode = ON")
		assert.ErrorIs(t, s.Ping(t.Context()), store.ErrUnavailable)
		h.Do(t, "SET GLOBAL offline_mode = OFF")
	}
	h.Do(t, "ALTER USER "+d.Name+" WITH MAX_QUERIES_PER_HOUR 1")
	err := s.Ping(t.Context())
	assert.ErrorIs(t, err, store.ErrUnavailable)
	assert.ErrorContains(t, err, "1226")
}
