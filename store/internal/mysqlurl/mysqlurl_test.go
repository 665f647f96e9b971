package mysqlurl

import (
	"crypto/tls"
	"testing"

	"github.com/go-sql-driver/mysql"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEachClientsWordsForTLS(t *testing.T) {
	require.NoError(t, mysql.RegisterTLSConfig("own", &tls.Config{}))
	for want, queries := range map[string][]string{
		"":          {"", "tls="},
		"own":       {"tls=own"},
		"false":     {"tls=false", "ssl-mode=DISABLED", "sslmode=disable", "useSSL=false", "useSSL=false&requireSSL=false"},
		"preferred": {"tls=preferred", "ssl_mode=PREFERRED"},
		"skip-verify": {
			"tls=skip-verify", "tls=required", "ssl-mode=REQUIRED", "sslmode=require", "ssl=true", "sslaccept=accept_invalid_certs",
			"ssl", `ssl={"rejectUnauthorized": false}`, "useSSL=true&requireSSL=true&verifyServerCertificate=false",
		},
		"true": {
			"tls=true", "sslaccept=strict", "sslMode=VERIFY_IDENTITY", "sslmode=verify-full",
			`ssl={"rejectUnauthorized":true}`, "ssl-mode=REQUIRED&sslaccept=strict",
			"ssl_verify_cert=true&ssl_verify_identity=True", "ssl-verify-server-cert=1",
		},
	} {
		for _, query := range queries {
			cfg, err := Parse("mysql://ada@db/tasks?" + query)
			require.NoError(t, err, query)
			assert.Equal(t, want, cfg.TLSConfig, query)
			assert.Equal(t, want == "preferred", cfg.AllowFallbackToPlaintext, query)
			assert.Equal(t, want == "true", cfg.TLS != nil && !cfg.TLS.InsecureSkipVerify, query)
		}
	}
}

func TestASwitchMayAskForATrustedCA(t *testing.T) {
	for _, query := range []string{"ssl_verify_cert=true", "useSSL=true&verifyServerCertificate=true"} {
		cfg, err := Parse("mysql://ada@db/tasks?" + query)
		require.NoError(t, err, query)
		assert.NotNil(t, cfg.TLS.VerifyConnection, query)
	}
}

func TestRefusalsNameTheCauseButNoPassword(t *testing.T) {
	for url, cause := range map[string]string{
		"ada:hunter2@tcp(db:3306)/tasks":                      "DSN",
		"ada:hunter2@unix(/run/mysqld.sock)/tasks":            "DSN",
		"mysql://ada:hunter2@tcp(db)/tasks":                   "DSN",
		"mysql://ada:hunter2@tcp(db:3306)/tasks":              "DSN",
		"mysql://ada:hunter2@unix(/run/mysqld.sock)/tasks":    "DSN",
		"mysql:hunter2@tcp(db)/tasks":                         "DSN",
		"ada:hunter2@/tasks":                                  "must look like",
		"mysql://ada:hunter2@/tasks":                          "must look like",
		"mysql://ada:hunter2@db/tasks?ssl-mode=maybe":         "VERIFY_CA",
		"mysql://ada:hunter2@db/tasks?tls=maybe":              "VERIFY_CA",
		"mysql://ada:hunter2@db/tasks?requireSSL=maybe":       "true or false",
		"mysql://ada:hunter2@db/tasks?tls=0&requireSSL=true":  "turns TLS off",
		"mysql://ada:hunter2@db/tasks?tls=true;a=b":           "joined by &",
		"mysql://ada:hunter2@db/tasks?tls=false&ssl=true":     "turns TLS off",
		"mysql://ada:hunter2@db/tasks?ssl-ca=missing.pem":     "ssl-ca: open missing.pem",
		"mysql://ada:hunter2@db/tasks?ssl-ca=mysqlurl.go":     "no certificate",
		"mysql://ada:hunter2@db/tasks?ssl-key=key.pem":        "ssl-cert and ssl-key",
		"mysql://ada:hunter2@db/tasks?connection_limit=three": `"connection_limit"`,
	} {
		_, err := Parse(url)
		require.ErrorContains(t, err, cause, url)
		assert.NotContains(t, err.Error(), "hunter2")
	}
}

func TestAPasswordMayLookLikeADSN(t *testing.T) {
	cfg, err := Parse("mysql://ada:a@tcp(b)@db/tasks")
	require.NoError(t, err)
	assert.Equal(t, []string{"a@tcp(b)", "db:3306"}, []string{cfg.Passwd, cfg.Addr})
}
