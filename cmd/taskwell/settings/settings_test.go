package settings

import (
	"log/slog"
	"math"
	"net/http"
	"net/netip"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server"
	"github.com/taskwell/taskwell/store/cache"
)

func load(t *testing.T, environ ...string) *Settings {
	t.Helper()
	s, err := Load(environ, "")
	require.NoError(t, err)
	return s
}

func writeDotenv(t *testing.T, content string) string {
	path := filepath.Join(t.TempDir(), ".env")
	require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

func per(count int, window time.Duration) cache.Limit {
	return cache.Limit{Count: count, Window: window}
}

func TestDefaults(t *testing.T) {
	t.Setenv("PORT", "1") // only the environ argument counts
	assert.Equal(t, &Settings{
		Host: "127.0.0.1", Port: 3000, DataDir: "./data", MailFrom: fileMailFrom, LogLevel: slog.LevelInfo, MaxConnections: 10_000,
		Server: server.Config{
			PublicURL: "http://localhost:3000", CookieSameSite: http.SameSiteLaxMode,
			AccessSecret: []byte{}, RefreshSecret: []byte{}, DataSecret: []byte{},
			TokenAudience: "taskwell", SecurityLogRetention: 90 * day,
			AccessTTL: 15 * time.Minute, RefreshTTL: 7 * day, RefreshReuseWindow: 30 * time.Second,
			ResetTTL: 15 * time.Minute, IdempotencyTTL: day, ActivityRetention: 365 * day,
			AttachmentMaxSize: 25 << 20, AttachmentQuota: 1 << 30,
			BcryptCost: 12, LoginAlerts: server.AlertNewDevice,
			Limits: server.RateLimits{
				Anonymous: per(20, 15*time.Minute), User: per(100, 15*time.Minute),
				Premium: per(500, 15*time.Minute), Admin: per(1000, 15*time.Minute),
				Auth: per(10, 5*time.Minute), Mail: per(3, 5*time.Minute), LoginFailures: per(100, 15*time.Minute),
				CalDAV: per(5000, 15*time.Minute),
			},
		},
	}, load(t))
}

// besideAPublicFolder lets STATIC_DIR's example name a folder that exists.
func besideAPublicFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.Mkdir("public", 0o750))
}

func TestEverySettingReachesItsField(t *testing.T) {
	besideAPublicFolder(t)
	environ := []string{
		"HOST=[::1]", "PORT=8080", "DATA_DIR=/srv/my tasks", "LOG_LEVEL=WARN", "METRICS_ADDR=:9090",
		"DATABASE_URL=mariadb://u:p%40%2F$@db/tasks?tls=true", "REDIS_URL=rediss://cache",
		"SMTP_URL=smtps://u:p@mail", "MAIL_FROM=Tâches <t@example.com>",
		"PUBLIC_URL=HTTPS://Tasks.Example.com:443/api/", "FRONTEND_URL=http://localhost:5173/", "STATIC_DIR=public",
		"CORS_ORIGINS=https://a.example, *", "COOKIE_SAMESITE=None", "TRUST_PROXY=10.1.2.3/8, ::1",
		"JWT_ACCESS_SECRET=a=a", "JWT_REFRESH_SECRET=$r", "DATA_SECRET=d",
		"JWT_ALGORITHM=ES256", "JWT_AUDIENCE=https://services.example", "SECURITY_LOG_RETENTION=7d",
		"JWT_ACCESS_EXPIRES=1s", "JWT_REFRESH_EXPIRES=1d12h", "REFRESH_REUSE_WINDOW=0", "RESET_TOKEN_EXPIRY=0.5d",
		"ATTACHMENT_MAX_SIZE=1.5 mb", "ATTACHMENT_QUOTA=off", "S3_URL=https://key:secret@s3.example.com/files",
		"IDEMPOTENCY_TTL_HOURS=0.25", "ACTIVITY_RETENTION=30d", "BCRYPT_COST=4", "PASSWORD_POLICY=complex", "REGISTRATION=closed",
		"REQUIRE_VERIFIED_EMAIL=yes", "LOGIN_ALERTS=off", "NOTIFICATION_MAIL=all", "WEBHOOK_ALLOW_PRIVATE=TRUE",
		"REQUIRE_SECOND_FACTOR=Admins", "PASSKEY_RP_ID=Example.com",
		"PASSWORD_LOGIN=on", "ALLOWED_EMAIL_DOMAINS=@Example.com, xn--bcher-kva.example", "SSO_REDIRECT_URLS=https://a.example/in myapp://in",
		"RATE_LIMIT_ANONYMOUS=1/1s", "RATE_LIMIT_USER=2/1m", "RATE_LIMIT_PREMIUM=3 / 1h", "RATE_LIMIT_ADMIN=OFF",
		"RATE_LIMIT_AUTH=5/1d", "RATE_LIMIT_MAIL=6/1m", "RATE_LIMIT_LOGIN_FAILURES=7/1m", "RATE_LIMIT_CALDAV=8/1m",
		"PRESET=none", "HIGH_PRIORITY=Everyone", "ASSIGNEE_MAY=set-status", "MAX_CONNECTIONS=8", "DATABASE_MAX_CONNECTIONS=9",
	}
	require.Len(t, environ, len(declared))
	assert.Equal(t, &Settings{
		Host: "::1", Port: 8080, DataDir: "/srv/my tasks", LogLevel: slog.LevelWarn, MetricsAddr: ":9090",
		DatabaseURL: "mariadb://u:p%40%2F$@db/tasks?tls=true", RedisURL: "rediss://cache",
		SMTPURL: "smtps://u:p@mail", MailFrom: "Tâches <t@example.com>", MaxConnections: 8, DatabaseMaxConnections: 9,
		Server: server.Config{
			PublicURL: "https://tasks.example.com/api", FrontendURL: "http://localhost:5173", StaticDir: "public",
			CORSOrigins: []string{"https://a.example", "*"}, CookieSameSite: http.SameSiteNoneMode,
			TrustProxy: server.TrustProxy{Networks: []netip.Prefix{
				netip.MustParsePrefix("10.0.0.0/8"), netip.MustParsePrefix("::1/128"),
			}},
			AllowedEmailDomains: []string{"example.com", "bücher.example"}, SSORedirectURLs: []string{"https://a.example/in", "myapp://in"},
			AccessSecret: []byte("a=a"), RefreshSecret: []byte("$r"), DataSecret: []byte("d"),
			SignWithKeyPair: true, TokenAudience: "https://services.example", SecurityLogRetention: 7 * day,
			AccessTTL: time.Second, RefreshTTL: 36 * time.Hour, ResetTTL: 12 * time.Hour, IdempotencyTTL: 15 * time.Minute, ActivityRetention: 30 * day,
			AttachmentMaxSize: 1_500_000, AttachmentQuota: math.MaxInt64, S3URL: "https://key:secret@s3.example.com/files",
			SecondFactorForAdmins: true, PasskeyRPID: "example.com",
			BcryptCost: 4, ComplexPasswords: true, RegistrationClosed: true, RequireVerifiedEmail: true,
			LoginAlerts: server.AlertOff, WebhookAllowPrivate: true, EveryoneMaySetHigh: true, AssigneeMaySetStatus: true,
			MailAllNotifications: true,
			Limits: server.RateLimits{
				Anonymous: per(1, time.Second), User: per(2, time.Minute), Premium: per(3, time.Hour),
				Auth: per(5, day), Mail: per(6, time.Minute), LoginFailures: per(7, time.Minute), CalDAV: per(8, time.Minute),
			},
		},
	}, load(t, environ...))
	assert.Equal(t, server.TrustProxy{OneHop: true}, load(t, "TRUST_PROXY=true").Server.TrustProxy)
	assert.True(t, load(t, "REQUIRE_SECOND_FACTOR=everyone").Server.SecondFactorForAll)
	invited := load(t, "REGISTRATION=invited").Server
	assert.True(t, invited.RegistrationByInvitation)
	assert.False(t, invited.RegistrationClosed)
}

func TestEnvironmentWinsUnlessEmpty(t *testing.T) {
	path := writeDotenv(t, "PORT=1\nHOST=file\nDATA_DIR=\n")
	s, err := Load([]string{"PORT=2\r", "HOST=", "LOG_LEVEL= ", "=C:=C:\\", "odd"}, path)
	require.NoError(t, err)
	assert.Equal(t, 2, s.Port)
	assert.Equal(t, "http://localhost:2", s.Server.PublicURL)
	assert.Equal(t, "file", s.Host)
	assert.Equal(t, "./data", s.DataDir)
}

func TestOriginsAreSpelledAsBrowsersSendThem(t *testing.T) {
	s := load(t, "CORS_ORIGINS=HTTPS://App.Example.com:443/,https://app.example.com http://my_app:443,,"+
		"http://[0:0::1]:80,https://bücher.example,capacitor://localhost")
	assert.Equal(t, []string{
		"https://app.example.com", "http://my_app:443", "http://[::1]", "https://xn--bcher-kva.example", "capacitor://localhost",
	}, s.Server.CORSOrigins)
}

func TestBadValuesAreNamedButNotEchoed(t *testing.T) {
	for name, values := range map[string][]string{
		"HOST":                  {"localhost:3000", "http://localhost", "a b"},
		"PORT":                  {"0", "65536", "3000.5", "hunter2"},
		"METRICS_ADDR":          {"9090", "host:", "a b:9090"},
		"PRESET":                {"apps"},
		"HIGH_PRIORITY":         {"true"},
		"ASSIGNEE_MAY":          {"write"},
		"NOTIFICATION_MAIL":     {"some"},
		"REQUIRE_SECOND_FACTOR": {"true"},
		"PASSKEY_RP_ID":         {"https://example.com", "example.com:443"},
		"MAX_CONNECTIONS":       {"0", "off"},
		"LOG_LEVEL":             {"loud"},
		"PUBLIC_URL":            {"example.com", "localhost:3000", "ftp://a", "https://u:hunter2@a", "https://a?b", "https://a:0"},
		"CORS_ORIGINS":          {"example.com", "null", "https://*.example.com", "https://a/app", "https://a;https://b"},
		"TRUST_PROXY":           {"2", "10.0.0.0/33", "10.0.0.0/8,proxy"},
		"REDIS_URL":             {"localhost:6379", "redis://:hunter2%@host"},
		"SMTP_URL":              {"mail.example.com", "smtp://u:hunter2/@mail"},
		"MAIL_FROM":             {"Taskwell", "a@example.com, b@example.com", "a@example.com\nBcc: b@example.com"},
		"JWT_ACCESS_EXPIRES":    {"900", "0s", "500ms", "-5m", "1w", "d", "NaNd", "1d-1h", "3650d1s", "1e99d"},
		"REFRESH_REUSE_WINDOW":  {"30", "-1s"},
		"ATTACHMENT_MAX_SIZE":   {"0", "-1", "off", "1,5MB", "6GiB"},
		"ATTACHMENT_QUOTA":      {"0", "much", "9EiB"},
		"S3_URL":                {"s3://files", "https://s3.example.com"},
		"IDEMPOTENCY_TTL_HOURS": {"0", "-1", "24h", "0,5", "NaN", "Inf"},
		"BCRYPT_COST":           {"3", "32"},
		"REGISTRATION":          {"false"},
		"WEBHOOK_ALLOW_PRIVATE": {"maybe"},
		"RATE_LIMIT_USER":       {"100", "0/1m", "100/15", "100/0s", "1,000/1m", "/"},
		"FRONTEND_URL": {
			"javascript:alert(1)", "JavaScript://a/%0aalert(1)", "data:text/html,a", "data://a", "file:///a", "vbscript://a",
			"example.com", "localhost:5173", "//a", "myapp:", "https://", "https:///#/", "https://u:hunter2@a/#/", "myapp://u:hunter2@a",
			"https://a?b", "https://a/#/b?c", "myapp://a?b", `myapp://a/"><b`,
		},
		"DATABASE_URL": {
			"mysql://u:hunter2@tcp(db)/tasks", "mysql://u:hunter2@unix(/run/db)/tasks", "mysql://u:hunter2@db/tasks?tls=maybe",
			"postgres://u:hunter2@db/tasks", "u:hunter2@tcp(db:3306)/tasks", "mysql://u:hunter2@db", "mysql:///tasks",
			"mysql://u:hunter2/x@db/tasks", "mysql://u:12/hunter2@db/tasks", "mysql://u:12#hunter2@db/tasks",
			"mysql://u:hunter2@db/tasks?charset=utf8mb4", "127.0.0.1:3306/tasks",
		},
	} {
		for _, value := range values {
			_, err := Load([]string{name + "=" + value}, "")
			require.Error(t, err, "%s=%s", name, value)
			assert.Regexp(t, "^"+name+": .+ \\(example: "+name+"=.+\\)$", err.Error())
			assert.NotContains(t, err.Error(), "hunter2")
		}
	}
}

func TestAllProblemsAreReportedTogether(t *testing.T) {
	path := writeDotenv(t, "nonsense\nPORT=x\n")
	_, err := Load([]string{"SMTP_URL=smtp://mail", "COOKIE_SAMESITE=none", "BCRYPT_COST=1"}, path)
	require.Error(t, err)
	assert.Equal(t, []string{
		path + ", line 1: expected NAME=value on one line, such as PORT=3000",
		"PORT: must be a whole number from 1 to 65535 (example: PORT=3000)",
		"PUBLIC_URL: must be an https URL when COOKIE_SAMESITE is none (example: PUBLIC_URL=https://tasks.example.com)",
		"MAIL_FROM: is required with SMTP_URL (example: MAIL_FROM=tasks@example.com)",
		"BCRYPT_COST: must be a whole number from 4 to 31 (example: BCRYPT_COST=12)",
	}, strings.Split(err.Error(), "\n"))
}

func TestExamplesInErrorsAreValid(t *testing.T) {
	besideAPublicFolder(t)
	var environ []string
	for _, field := range declared {
		require.NotEmpty(t, exampleOf(field), nameOf(field))
		environ = append(environ, nameOf(field)+"="+exampleOf(field))
	}
	load(t, environ...)
}

func TestPresetGivesWayToSettingsByName(t *testing.T) {
	app := load(t, "PRESET=App").Server
	assert.True(t, app.EveryoneMaySetHigh && app.AssigneeMaySetStatus && app.MailAllNotifications)
	user, premium, admin := app.Limits.User, app.Limits.Premium, app.Limits.Admin
	assert.Equal(t, per(3000, 15*time.Minute), user)
	assert.IsIncreasing(t, []int{user.Count, premium.Count, admin.Count})
	assert.Equal(t, []time.Duration{user.Window, user.Window}, []time.Duration{premium.Window, admin.Window})
	auth, failures := app.Limits.Auth, app.Limits.LoginFailures
	assert.Less(t, 2*auth.Count*int(failures.Window/auth.Window+1), failures.Count, "one address cannot lock an owner out")

	s, err := Load([]string{"PRESET=app", "RATE_LIMIT_USER=off", "ASSIGNEE_MAY=", "RATE_LIMIT_MAIL_FILE=" + writeDotenv(t, "1/1m")},
		writeDotenv(t, "HIGH_PRIORITY=premium"))
	require.NoError(t, err)
	app.EveryoneMaySetHigh, app.Limits.User, app.Limits.Mail = false, cache.Limit{}, per(1, time.Minute)
	assert.Equal(t, app, s.Server)
}

func TestFrontendURLMakesWorkingLinks(t *testing.T) {
	for written, link := range map[string]string{
		"https://Host:443/app/":          "https://host/app/verify-email/T",
		"https://host/#/":                "https://host/#/verify-email/T",
		"https://host/#":                 "https://host/#/verify-email/T",
		"https://host#/":                 "https://host/#/verify-email/T",
		"https://host/app/#/auth/":       "https://host/app/#/auth/verify-email/T",
		"https://host/index.html?a=b#!/": "https://host/index.html?a=b#!/verify-email/T",
		"myapp://auth":                   "myapp://auth/verify-email/T",
		"MyApp://Auth/":                  "myapp://Auth/verify-email/T",
		"myapp://":                       "myapp://verify-email/T",
		"myapp:///":                      "myapp:///verify-email/T",
		"com.example.app:/auth":          "com.example.app:/auth/verify-email/T",
		"exp://192.168.1.2:8081/--/":     "exp://192.168.1.2:8081/--/verify-email/T",
	} {
		s, err := Load(nil, writeDotenv(t, "FRONTEND_URL="+written))
		require.NoError(t, err, written)
		assert.Equal(t, link, s.Server.FrontendURL+"/verify-email/T")
	}
}
