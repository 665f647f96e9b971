package settings

import (
	"cmp"
	"errors"
	"fmt"
	"log/slog"
	"maps"
	"net/http"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/caarlos0/env/v11"
	"golang.org/x/crypto/bcrypt"

	"github.com/taskwell/taskwell/server"
	"github.com/taskwell/taskwell/store/cache"
)

// variables declares every setting. A field's type picks its parser, and errors
// show its example, or else its default.
type variables struct {
	Preset preset `env:"PRESET" envDefault:"none" example:"app"`

	Host        host       `env:"HOST" envDefault:"127.0.0.1"`
	Port        port       `env:"PORT" envDefault:"3000"`
	PublicURL   baseURL    `env:"PUBLIC_URL" example:"https://tasks.example.com"`
	FrontendURL linkPrefix `env:"FRONTEND_URL" example:"https://app.example.com"`
	StaticDir   string     `env:"STATIC_DIR" example:"./public"`
	MetricsAddr listenAddr `env:"METRICS_ADDR" example:"127.0.0.1:9090"`
	LogLevel    logLevel   `env:"LOG_LEVEL" envDefault:"info"`

	MaxConnections count `env:"MAX_CONNECTIONS" envDefault:"10000"`

	CORSOrigins    origins           `env:"CORS_ORIGINS" example:"https://app.example.com,http://localhost:5173"`
	CookieSameSite http.SameSite     `env:"COOKIE_SAMESITE" envDefault:"lax"`
	TrustProxy     server.TrustProxy `env:"TRUST_PROXY" envDefault:"false" example:"10.0.0.0/8,fd00::/8"`

	DataDir                string      `env:"DATA_DIR" envDefault:"./data"`
	DatabaseURL            databaseURL `env:"DATABASE_URL" example:"mysql://user:password@localhost:3306/taskwell"`
	DatabaseMaxConnections count       `env:"DATABASE_MAX_CONNECTIONS" example:"10"`
	RedisURL               redisURL    `env:"REDIS_URL" example:"redis://localhost:6379"`
	SMTPURL                smtpURL     `env:"SMTP_URL" example:"smtp://user:password@mail.example.com:587"`
	MailFrom               mailFrom    `env:"MAIL_FROM" example:"tasks@example.com"`

	AttachmentMaxSize fileSize `env:"ATTACHMENT_MAX_SIZE" envDefault:"25MiB"`
	AttachmentQuota   quota    `env:"ATTACHMENT_QUOTA" envDefault:"1GiB"`
	S3URL             s3URL    `env:"S3_URL" example:"https://KEY:SECRET@s3.example.com/bucket"`

	AccessSecret  string `env:"JWT_ACCESS_SECRET" example:"<the output of openssl rand -hex 32>"`
	RefreshSecret string `env:"JWT_REFRESH_SECRET" example:"<the output of openssl rand -hex 32>"`
	DataSecret    string `env:"DATA_SECRET" example:"<the output of openssl rand -hex 32>"`

	SignWithKeyPair      signWithKeyPair `env:"JWT_ALGORITHM" envDefault:"HS256" example:"ES256"`
	TokenAudience        string          `env:"JWT_AUDIENCE" envDefault:"taskwell"`
	SecurityLogRetention lifetime        `env:"SECURITY_LOG_RETENTION" envDefault:"90d"`

	AccessTTL          lifetime      `env:"JWT_ACCESS_EXPIRES" envDefault:"15m"`
	RefreshTTL         lifetime      `env:"JWT_REFRESH_EXPIRES" envDefault:"7d"`
	RefreshReuseWindow time.Duration `env:"REFRESH_REUSE_WINDOW" envDefault:"30s"`
	ResetTTL           lifetime      `env:"RESET_TOKEN_EXPIRY" envDefault:"15m"`
	IdempotencyTTL     hours         `env:"IDEMPOTENCY_TTL_HOURS" envDefault:"24"`
	ActivityRetention  lifetime      `env:"ACTIVITY_RETENTION" envDefault:"365d"`

	BcryptCost           bcryptCost         `env:"BCRYPT_COST" envDefault:"12"`
	ComplexPasswords     complexPasswords   `env:"PASSWORD_POLICY" envDefault:"simple"`
	Registration         registration       `env:"REGISTRATION" envDefault:"open"`
	RequireVerifiedEmail bool               `env:"REQUIRE_VERIFIED_EMAIL" envDefault:"false"`
	LoginAlerts          server.LoginAlerts `env:"LOGIN_ALERTS" envDefault:"new-device"`
	WebhookAllowPrivate  bool               `env:"WEBHOOK_ALLOW_PRIVATE" envDefault:"false"`

	SecondFactor secondFactor `env:"REQUIRE_SECOND_FACTOR" envDefault:"off"`
	PasskeyRPID  host         `env:"PASSKEY_RP_ID" example:"example.com"`

	PasswordLogin       bool         `env:"PASSWORD_LOGIN" envDefault:"true"`
	AllowedEmailDomains mailDomains  `env:"ALLOWED_EMAIL_DOMAINS" example:"example.com,example.org"`
	SSORedirectURLs     redirectURLs `env:"SSO_REDIRECT_URLS" example:"https://app.example.com/,myapp://signed-in"`

	EveryoneMaySetHigh   everyoneMaySetHigh   `env:"HIGH_PRIORITY" envDefault:"premium"`
	AssigneeMaySetStatus assigneeMaySetStatus `env:"ASSIGNEE_MAY" envDefault:"read"`
	MailAllNotifications mailAllNotifications `env:"NOTIFICATION_MAIL" envDefault:"reminders"`

	AnonymousLimit     cache.Limit `env:"RATE_LIMIT_ANONYMOUS" envDefault:"20/15m"`
	UserLimit          cache.Limit `env:"RATE_LIMIT_USER" envDefault:"100/15m"`
	PremiumLimit       cache.Limit `env:"RATE_LIMIT_PREMIUM" envDefault:"500/15m"`
	AdminLimit         cache.Limit `env:"RATE_LIMIT_ADMIN" envDefault:"1000/15m"`
	AuthLimit          cache.Limit `env:"RATE_LIMIT_AUTH" envDefault:"10/5m"`
	MailLimit          cache.Limit `env:"RATE_LIMIT_MAIL" envDefault:"3/5m"`
	CalDAVLimit        cache.Limit `env:"RATE_LIMIT_CALDAV" envDefault:"5000/15m"`
	LoginFailuresLimit cache.Limit `env:"RATE_LIMIT_LOGIN_FAILURES" envDefault:"100/15m"`
}

type (
	port                 int
	bcryptCost           int
	logLevel             slog.Level
	signWithKeyPair      bool
	complexPasswords     bool
	registration         int
	count                int
	everyoneMaySetHigh   bool
	assigneeMaySetStatus bool
	mailAllNotifications bool
	secondFactor         struct{ admins, all bool }
)

const (
	registrationOpen registration = iota
	registrationInvited
	registrationClosed
)

var parsers = byResultType(
	parser(parsePreset),
	parser(parseHost),
	parser(parsePort),
	parser(parseListenAddr),
	parser(parseBaseURL),
	parser(parseLinkPrefix),
	parser(parseOrigins),
	parser(parseRedirectURLs),
	parser(parseMailDomains),
	parser(oneOf(map[string]providerType{"oidc": typeOIDC, "github": typeGitHub})),
	parser(parseTrustProxy),
	parser(parseDatabaseURL),
	parser(parseRedisURL),
	parser(parseSMTPURL),
	parser(parseMailFrom),
	parser(parseFileSize),
	parser(parseQuota),
	parser(parseS3URL),
	parser(parseBool),
	parser(parseDuration),
	parser(parseLifetime),
	parser(parseHours),
	parser(parseLimit),
	parser(between[bcryptCost](bcrypt.MinCost, bcrypt.MaxCost)),
	parser(between[count](1, 1_000_000)),
	parser(oneOf(map[string]signWithKeyPair{"hs256": false, "es256": true})),
	parser(oneOf(map[string]everyoneMaySetHigh{"premium": false, "everyone": true})),
	parser(oneOf(map[string]assigneeMaySetStatus{"read": false, "set-status": true})),
	parser(oneOf(map[string]mailAllNotifications{"reminders": false, "all": true})),
	parser(oneOf(map[string]complexPasswords{"simple": false, "complex": true})),
	parser(oneOf(map[string]registration{"open": registrationOpen, "invited": registrationInvited, "closed": registrationClosed})),
	parser(oneOf(map[string]secondFactor{"off": {}, "admins": {admins: true}, "everyone": {all: true}})),
	parser(oneOf(map[string]logLevel{
		"debug": logLevel(slog.LevelDebug), "info": logLevel(slog.LevelInfo),
		"warn": logLevel(slog.LevelWarn), "error": logLevel(slog.LevelError),
	})),
	parser(oneOf(map[string]http.SameSite{
		"lax": http.SameSiteLaxMode, "strict": http.SameSiteStrictMode, "none": http.SameSiteNoneMode,
	})),
	parser(oneOf(map[string]server.LoginAlerts{
		"new-device": server.AlertNewDevice, "always": server.AlertAlways, "off": server.AlertOff,
	})),
)

type parserMap = map[reflect.Type]env.ParserFunc

func parser[T any](parse func(string) (T, error)) parserMap {
	return parserMap{reflect.TypeFor[T](): func(s string) (any, error) { return parse(s) }}
}

func byResultType(each ...parserMap) parserMap {
	all := parserMap{}
	for _, one := range each {
		maps.Copy(all, one)
	}
	return all
}

// declared holds the fields of variables, in order.
var declared = reflect.VisibleFields(reflect.TypeFor[variables]())

func nameOf(field reflect.StructField) string { return field.Tag.Get("env") }

func exampleOf(field reflect.StructField) string {
	return cmp.Or(field.Tag.Get("example"), field.Tag.Get("envDefault"))
}

// isSetting reports whether name is a setting's, or that of the file which holds one.
func isSetting(name string) bool {
	if providerOf(name) != "" {
		return true
	}
	name = strings.TrimSuffix(name, fileSuffix)
	return slices.ContainsFunc(declared, func(field reflect.StructField) bool { return nameOf(field) == name })
}

// parseVariables parses all that it can: a bad setting leaves its field zero.
func parseVariables[Declared any](values map[string]string, bad problems) *Declared {
	var v Declared
	err := env.ParseWithOptions(&v, env.Options{Environment: values, FuncMap: parsers})
	all, _ := errors.AsType[env.AggregateError](err)
	for _, err := range all.Errors {
		failure, ok := errors.AsType[env.ParseError](err)
		if !ok {
			panic(err) // a mistake in the declarations above, not in a value
		}
		field, _ := reflect.TypeOf(v).FieldByName(failure.Name)
		bad.add(nameOf(field), failure.Err.Error())
	}
	return &v
}

// problems says, by setting, what is wrong with it.
type problems map[string]string

// add keeps a setting's first problem, since later ones may follow from it.
func (p problems) add(name, reason string) { p[name] = cmp.Or(p[name], reason) }

func (p problems) err() error { return p.about("", declared) }

// about has a line for each bad one of these settings, whose names follow prefix.
func (p problems) about(prefix string, fields []reflect.StructField) error {
	var lines []error
	for _, field := range fields {
		if name := nameOf(field); p[name] != "" {
			lines = append(lines, fmt.Errorf("%s: %s (example: %[1]s=%[3]s)", prefix+name, p[name], exampleOf(field)))
		}
	}
	return errors.Join(lines...)
}
