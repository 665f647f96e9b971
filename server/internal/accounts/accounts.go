// Package accounts owns signing in, passwords, mailed challenges, profiles and
// API tokens. It knows nothing of HTTP: input comes already checked against the
// contract, and a refusal is a problem.Error.
package accounts

import (
	"log/slog"
	"net/netip"
	"runtime"
	"time"

	"github.com/taskwell/taskwell/server/internal/keyring"
	"github.com/taskwell/taskwell/server/internal/passkey"
	"github.com/taskwell/taskwell/server/internal/sso"
	"github.com/taskwell/taskwell/server/internal/throttle"
	"github.com/taskwell/taskwell/server/outbox"
	"github.com/taskwell/taskwell/server/password"
	"github.com/taskwell/taskwell/server/token"
	"github.com/taskwell/taskwell/server/vault"
	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/cache"
)

// Options are what a Service works with. server.Config explains the settings.
type Options struct {
	Store   *store.Store
	Cache   cache.Cache
	Tokens  *token.Issuer
	Vault   *vault.Vault
	Courier *outbox.Courier
	Log     *slog.Logger
	Now     func() time.Time
	// Passkeys is nil on a server that can have none.
	Passkeys *passkey.Party
	SignOn   *sso.Service

	PasswordLoginOff bool
	AllowedDomains   []string

	// Keys checks the access tokens that Tokens does not, and makes them if SignWithKeyPair is set.
	Keys            *keyring.Ring
	SignWithKeyPair bool

	PublicURL string
	// LinkBase is what mailed links start with.
	LinkBase string

	AccessTTL, RefreshTTL, RefreshReuseWindow, ResetTTL time.Duration

	BcryptCost                                   int
	ComplexPasswords                             bool
	RegistrationClosed, RegistrationByInvitation bool
	EveryoneMaySetHigh, AssigneeMaySetStatus     bool
	SecondFactorForAdmins, SecondFactorForAll    bool
	// These two say which sign-ins are reported by mail.
	AlertOnNewDevice, AlertAlways bool

	MailBudget, WrongPasswordBudget cache.Limit
}

// Service is safe for concurrent use.
type Service struct {
	Options
	passwords password.Hasher
	hashing   *throttle.Gate
	uses      *unrecordedUses
	accesses  accessDecoder
}

// New makes a Service.
func New(options Options) *Service {
	return &Service{
		Options:   options,
		passwords: password.Hasher{Cost: options.BcryptCost},
		hashing:   throttle.NewGate(max(1, runtime.GOMAXPROCS(0)-1)),
		uses:      newUnrecordedUses(),
		accesses:  newAccessDecoder(),
	}
}

func (s *Service) now() store.Time { return store.TimeOf(s.Now()) }

// Requester is who asks, and from where.
type Requester struct {
	Caller
	RequestID string
	Address   netip.Addr
	// Network names the address for budgets.
	Network   string
	UserAgent string
	// CookieRefusal is why a sign-in of theirs may not use cookies, or nil.
	CookieRefusal error
}
