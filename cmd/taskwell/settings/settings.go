// Package settings reads and checks Taskwell's settings, from the environment
// and an optional .env file.
package settings

import (
	"cmp"
	"errors"
	"log/slog"
	"maps"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/taskwell/taskwell/server"
)

// fileMailFrom is the sender of mail that is only written to files.
const fileMailFrom = "Taskwell <taskwell@localhost>"

// Settings are checked and have their defaults. An empty URL or address means
// that its feature is off or embedded.
type Settings struct {
	Host        string
	Port        int
	DataDir     string
	DatabaseURL string
	RedisURL    string
	SMTPURL     string
	MailFrom    string
	MetricsAddr string
	LogLevel    slog.Level
	// MaxConnections caps the connections of clients.
	MaxConnections int
	// DatabaseMaxConnections is 0 where the store is to choose.
	DatabaseMaxConnections int
	// Warnings are for the log: what works, but perhaps not as it was meant to.
	Warnings []string
	// Server is complete once ResolveSecrets has succeeded.
	Server server.Config
}

// Load reads environ, in the form of os.Environ, over the file at dotenvPath,
// which need not exist. An empty value counts as unset. The error has a line
// for every bad setting, and quotes no secret.
func Load(environ []string, dotenvPath string) (*Settings, error) {
	values := map[string]string{}
	fromFile, fileErr := readDotenv(dotenvPath)
	maps.Copy(values, fromFile)
	var home homeFolder
	for _, pair := range environ {
		name, value, _ := strings.Cut(pair, "=")
		if value = strings.TrimSpace(value); value != "" && isSetting(name) {
			values[name] = value
		} else if name == "HOME" {
			home = homeFolder(value)
		}
	}

	bad := problems{}
	readValueFiles(declared, values, home, bad)
	applyPreset(values)
	v := parseVariables[variables](values, bad)
	providers, providersErr := parseProviders(values, home)
	if !v.PasswordLogin && len(providers) == 0 {
		bad.add("PASSWORD_LOGIN", "needs a provider, such as OIDC_GOOGLE_ISSUER, to be false")
	}
	dataDir, warnings, err := locateDataDir(v.DataDir, home)
	if err != nil {
		bad.add("DATA_DIR", err.Error())
	}
	if v.StaticDir, err = locateStaticDir(v.StaticDir, dataDir, home); err != nil {
		bad.add("STATIC_DIR", err.Error())
	}
	if v.SMTPURL != "" && values["MAIL_FROM"] == "" {
		bad.add("MAIL_FROM", "is required with SMTP_URL")
	}
	// Browsers drop a SameSite=None cookie that is not also Secure.
	if v.CookieSameSite == http.SameSiteNoneMode && !strings.HasPrefix(string(v.PublicURL), "https://") {
		bad.add("PUBLIC_URL", "must be an https URL when COOKIE_SAMESITE is none")
	}
	if err := errors.Join(fileErr, bad.err(), providersErr); err != nil {
		return nil, err
	}
	s := v.settings()
	s.Server.IdentityProviders = providers
	s.DataDir, s.Warnings = dataDir, slices.Concat(warnings, signOnWarnings(&s.Server))
	return s, nil
}

func (v *variables) settings() *Settings {
	return &Settings{
		Host:        string(v.Host),
		Port:        int(v.Port),
		DatabaseURL: string(v.DatabaseURL),
		RedisURL:    string(v.RedisURL),
		SMTPURL:     string(v.SMTPURL),
		MailFrom:    cmp.Or(string(v.MailFrom), fileMailFrom),
		MetricsAddr: string(v.MetricsAddr),
		LogLevel:    slog.Level(v.LogLevel),

		MaxConnections:         int(v.MaxConnections),
		DatabaseMaxConnections: int(v.DatabaseMaxConnections),

		Server: server.Config{
			PublicURL:      cmp.Or(string(v.PublicURL), "http://localhost:"+strconv.Itoa(int(v.Port))),
			FrontendURL:    string(v.FrontendURL),
			StaticDir:      v.StaticDir,
			CORSOrigins:    v.CORSOrigins,
			CookieSameSite: v.CookieSameSite,
			TrustProxy:     v.TrustProxy,

			AccessSecret:  []byte(v.AccessSecret),
			RefreshSecret: []byte(v.RefreshSecret),
			DataSecret:    []byte(v.DataSecret),

			SignWithKeyPair:      bool(v.SignWithKeyPair),
			TokenAudience:        v.TokenAudience,
			SecurityLogRetention: time.Duration(v.SecurityLogRetention),

			AccessTTL:          time.Duration(v.AccessTTL),
			RefreshTTL:         time.Duration(v.RefreshTTL),
			RefreshReuseWindow: v.RefreshReuseWindow,
			ResetTTL:           time.Duration(v.ResetTTL),
			IdempotencyTTL:     time.Duration(v.IdempotencyTTL),
			ActivityRetention:  time.Duration(v.ActivityRetention),

			BcryptCost:           int(v.BcryptCost),
			ComplexPasswords:     bool(v.ComplexPasswords),
			RequireVerifiedEmail: v.RequireVerifiedEmail,
			RegistrationClosed:   v.Registration == registrationClosed,
			LoginAlerts:          v.LoginAlerts,
			WebhookAllowPrivate:  v.WebhookAllowPrivate,

			RegistrationByInvitation: v.Registration == registrationInvited,

			SecondFactorForAdmins: v.SecondFactor.admins,
			SecondFactorForAll:    v.SecondFactor.all,
			PasskeyRPID:           string(v.PasskeyRPID),

			EveryoneMaySetHigh:   bool(v.EveryoneMaySetHigh),
			AssigneeMaySetStatus: bool(v.AssigneeMaySetStatus),
			MailAllNotifications: bool(v.MailAllNotifications),

			PasswordLoginOff:    !v.PasswordLogin,
			AllowedEmailDomains: v.AllowedEmailDomains,
			SSORedirectURLs:     v.SSORedirectURLs,

			AttachmentMaxSize: int64(v.AttachmentMaxSize),
			AttachmentQuota:   int64(v.AttachmentQuota),
			S3URL:             string(v.S3URL),

			Limits: server.RateLimits{
				Anonymous:     v.AnonymousLimit,
				User:          v.UserLimit,
				Premium:       v.PremiumLimit,
				Admin:         v.AdminLimit,
				Auth:          v.AuthLimit,
				Mail:          v.MailLimit,
				CalDAV:        v.CalDAVLimit,
				LoginFailures: v.LoginFailuresLimit,
			},
		},
	}
}
