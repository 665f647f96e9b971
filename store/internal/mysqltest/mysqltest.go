// Package mysqltest runs a database server whose global settings a test may change.
// It is Debian's MariaDB, or the MySQL whose mysqld is named by TEST_MYSQLD.
package mysqltest

import (
	"crypto/rand"
	"database/sql"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/storetest"
)

// Server belongs to one test.
type Server struct {
	Addr, Socket string
	// IsMySQL is false for MariaDB.
	IsMySQL bool
	Root    *sql.DB
}

// Start runs a server with these options until the test ends.
func Start(t *testing.T, options ...string) *Server {
	account, err := user.Current()
	require.NoError(t, err)
	port, dir, program := storetest.FreePort(t), t.TempDir(), os.Getenv("TEST_MYSQLD")
	s := &Server{Addr: "127.0.0.1:" + port, Socket: filepath.Join(dir, "socket"), IsMySQL: program != ""}

	common := []string{"--no-defaults", "--user=" + account.Username, "--datadir=" + filepath.Join(dir, "data")}
	install := exec.Command("mariadb-install-db", append(common, "--auth-root-authentication-method=normal", "--skip-test-db")...)
	if s.IsMySQL {
		install = exec.Command(program, append(common, "--initialize-insecure")...)
		options = append(options, "--mysqlx=OFF")
	} else if program, err = exec.LookPath("mariadbd"); err != nil {
		program = "/usr/sbin/mariadbd"
	}
	output, err := install.CombinedOutput()
	require.NoError(t, err, "%s", output)

	options = append(options, "--bind-address=127.0.0.1", "--port="+port, "--socket="+s.Socket)
	process := exec.Command(program, append(common, options...)...)
	require.NoError(t, process.Start())
	t.Cleanup(func() {
		require.NoError(t, process.Process.Kill())
		require.Error(t, process.Wait())
	})
	s.Root = storetest.SQL(t, store.Options{DatabaseURL: "mysql://root@/?socket=" + s.Socket})
	s.Root.SetMaxIdleConns(0) // so that each statement meets the present settings
	require.Eventually(t, func() bool { return s.Root.PingContext(t.Context()) == nil }, 2*time.Minute, 50*time.Millisecond, "the server starts")
	return s
}

// Do runs statements as root.
func (s *Server) Do(t *testing.T, statements ...string) {
	t.Helper()
	for _, statement := range statements {
		_, err := s.Root.Exec(statement)
		require.NoError(t, err, statement)
	}
}

// SetGlobal changes a setting until the test ends.
func (s *Server) SetGlobal(t *testing.T, name, value string) {
	t.Helper()
	s.Do(t, "SET GLOBAL "+name+" = "+value)
	t.Cleanup(func() { s.Do(t, "SET GLOBAL "+name+" = DEFAULT") })
}

// Database is a database with an ordinary account of the same name.
type Database struct {
	Name         string
	URL, RootURL string
}

// NewDatabase takes the end of CREATE USER, such as "REQUIRE SSL".
func (s *Server) NewDatabase(t *testing.T, account string) Database {
	t.Helper()
	name := "t" + strings.ToLower(rand.Text())
	s.Do(t, "CREATE DATABASE "+name, "CREATE USER "+name+" IDENTIFIED BY 'hunter2' "+account, "GRANT ALL ON "+name+".* TO "+name)
	return Database{
		Name: name, URL: "mysql://" + name + ":hunter2@" + s.Addr + "/" + name, RootURL: "mysql://root@/" + name + "?socket=" + s.Socket,
	}
}
