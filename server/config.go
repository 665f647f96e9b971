package server

import (
	"log/slog"
	"net/http"
	"net/netip"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/taskwell/taskwell/server/mail"
	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/cache"
)

// Config is the server's behaviour. It has no defaults of its own:
// cmd/taskwell fills and checks every field.
type Config struct {
	// PublicURL is where clients reach this server, without a trailing slash.
	PublicURL string
	// FrontendURL, when set, takes the place of PublicURL in mailed links, which are it
	// and a path. It may have an app's own scheme or end in a fragment: "myapp:/", "https://host/#".
	FrontendURL string
	// StaticDir, when set, is a folder with an app to serve wherever the server has no route.
	StaticDir string
	// CORSOrigins holds origins such as "https://app.example.com", or "*".
	CORSOrigins    []string
	CookieSameSite http.SameSite
	TrustProxy     TrustProxy

	AccessSecret  []byte
	RefreshSecret []byte
	// DataSecret keys what is encrypted or hashed in the database, and signs cursors.
	DataSecret []byte

	// SignWithKeyPair has access tokens signed with ES256. Both kinds are accepted either way.
	SignWithKeyPair bool
	// TokenAudience is the aud of such a token, and "taskwell" if empty.
	TokenAudience string
	// SecurityLogRetention is how long security events are kept. Zero is 90 days.
	SecurityLogRetention time.Duration

	AccessTTL          time.Duration
	RefreshTTL         time.Duration
	RefreshReuseWindow time.Duration
	ResetTTL           time.Duration
	IdempotencyTTL     time.Duration
	// ActivityRetention is how long the history of tasks is kept. Zero is 365 days.
	ActivityRetention time.Duration

	BcryptCost           int
	ComplexPasswords     bool
	RequireVerifiedEmail bool
	RegistrationClosed   bool
	LoginAlerts          LoginAlerts
	WebhookAllowPrivate  bool

	// SecondFactorForAdmins and SecondFactorForAll keep those who have no second factor to setting one up.
	SecondFactorForAdmins, SecondFactorForAll bool
	// PasskeyRPID is the domain that passkeys belong to. Empty is the host of FrontendURL, or else of PublicURL.
	PasskeyRPID string

	// RegistrationByInvitation lets only admins and those with an invitation register. RegistrationClosed overrides it.
	RegistrationByInvitation bool
	// EveryoneMaySetHigh opens the priority "high" to users who are not premium.
	EveryoneMaySetHigh bool
	// AssigneeMaySetStatus lets an assignee change the status of a task that they may otherwise only read.
	AssigneeMaySetStatus bool
	// MailAllNotifications mails every type that a user has not switched off, and not only reminders.
	MailAllNotifications bool

	// IdentityProviders are the places where users may log in instead of here.
	IdentityProviders []IdentityProvider
	// SSORedirectURLs, when set, are the only addresses that single sign-on returns to.
	SSORedirectURLs []string
	// PasswordLoginOff refuses all that takes or sets a password, but an admin's registering someone.
	PasswordLoginOff bool
	// AllowedEmailDomains, when set, are the only ones to register with, move to or come with from a provider.
	AllowedEmailDomains []string

	// AttachmentMaxSize is the most bytes in a file, and 25 MiB if zero.
	AttachmentMaxSize int64
	// AttachmentQuota is the most bytes in all the files of one uploader, and 1 GiB if zero.
	AttachmentQuota int64
	// S3URL, as in "https://KEY:SECRET@host/bucket", keeps new files there instead of in the database.
	S3URL string

	Limits RateLimits
}

// IdentityProvider is an OpenID Connect provider, or GitHub.
type IdentityProvider struct {
	// Name is in its routes, and Label on its button.
	Name, Label string
	// Issuer is its address, with or without a trailing slash.
	Issuer                 string
	ClientID, ClientSecret string
	// GitHub says that Issuer is https://github.com or an Enterprise Server, which speak plain OAuth.
	GitHub bool
	// TrustEmail counts an address as verified unless the provider says that it is not.
	TrustEmail bool
}

// TrustProxy says whose X-Forwarded-For is believed. The zero value trusts nobody.
type TrustProxy struct {
	// OneHop trusts whoever connects, for the last address in the header only.
	OneHop bool
	// Networks trusts every hop inside one of these ranges.
	Networks []netip.Prefix
}

// LoginAlerts says which sign-ins are reported to the user by mail.
type LoginAlerts string

// The values of LoginAlerts.
const (
	AlertNewDevice LoginAlerts = "new-device"
	AlertAlways    LoginAlerts = "always"
	AlertOff       LoginAlerts = "off"
)

// RateLimits holds one budget per class of caller or route.
type RateLimits struct {
	Anonymous     cache.Limit
	User          cache.Limit
	Premium       cache.Limit
	Admin         cache.Limit
	Auth          cache.Limit
	Mail          cache.Limit
	LoginFailures cache.Limit
	CalDAV        cache.Limit
}

// Deps are the parts that the server works with. The caller opens and closes them.
type Deps struct {
	Store   *store.Store
	Cache   cache.Cache
	Mailer  mail.Sender
	Log     *slog.Logger
	Metrics prometheus.Registerer
	Now     func() time.Time
}
