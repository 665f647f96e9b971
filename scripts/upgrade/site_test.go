//go:build upgrade

package upgrade_test

import (
	"crypto/rand"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/cmd/taskwell/binarytest"
	"github.com/taskwell/taskwell/server/mail/mailtest"
)

const (
	// publicURL stands in links, which must not change with the port. Nothing is sent to it.
	publicURL = "http://taskwell.test"
	password  = "Correct hörse 9!"
	// patience outlasts the third retry of a webhook.
	patience = 2 * time.Minute
)

// site is one installation, served first by a release and then by today's binary.
type site struct {
	release  builtRelease
	settings binarytest.Settings
	server   *binarytest.Instance
	mail     *mailtest.Server

	visitor caller
	admin   user
	reads   []read
}

func newSite(t *testing.T, release builtRelease, settings binarytest.Settings) *site {
	s := &site{release: release, mail: mailtest.Start(t, mailtest.Options{})}
	s.settings = settings.With(binarytest.Settings{
		"PUBLIC_URL": publicURL, "SMTP_URL": s.mail.URL(), "MAIL_FROM": "tasks@example.com", "WEBHOOK_ALLOW_PRIVATE": "true",
	})
	s.visitor = caller{site: s}
	s.runReleased(t, password, "user", "create", "--email", "root@example.com", "--role", "admin", "--password-stdin")
	s.server = binarytest.ServeBinary(t, release.binary, s.settings)
	s.admin = s.logIn(t, object{"email": "root@example.com"})
	return s
}

// runReleased runs an operator's command with the release's binary.
func (s *site) runReleased(t *testing.T, input string, args ...string) {
	t.Helper()
	cmd := binarytest.Command(t, s.settings, args...)
	cmd.Path, cmd.Stdin = s.release.binary, strings.NewReader(input)
	succeed(t, cmd)
}

// user is a sign-in.
type user struct {
	caller
	id           int64
	email        string
	refreshToken string
}

// register makes name@example.com, with any further fields.
func (s *site) register(t *testing.T, name string, fields ...object) user {
	t.Helper()
	account := merge(object{"email": name + "@example.com", "password": password}, fields...)
	return s.signedIn(s.visitor.post(t, 201, "/api/v1/auth/register", account))
}

func (s *site) logIn(t *testing.T, fields object) user {
	t.Helper()
	return s.signedIn(s.visitor.post(t, 200, "/api/v1/auth/login", merge(object{"password": password}, fields)))
}

func (s *site) signedIn(signIn object) user {
	account, tokens := signIn.object("user"), signIn.object("tokens")
	return user{s.bearer(tokens.text("accessToken")), account.id(), account.text("email"), tokens.text("refreshToken")}
}

func (s *site) bearer(token string) caller { return s.visitor.with("Authorization", "Bearer "+token) }

// awaitMail returns the nth mail to an address, counted from 1.
func (s *site) awaitMail(t *testing.T, to string, nth int) mailtest.Mail {
	t.Helper()
	var received []mailtest.Mail
	eventually(t, "a mail to "+to, func() bool {
		received = nil
		for _, delivery := range s.mail.Deliveries() {
			if delivery.To == to {
				received = append(received, delivery.Mail)
			}
		}
		return len(received) >= nth
	})
	return received[nth-1]
}

func eventually(t *testing.T, what string, condition func() bool) {
	t.Helper()
	for started := time.Now(); !condition(); time.Sleep(20 * time.Millisecond) {
		require.Less(t, time.Since(started), patience, "waiting for %s", what)
	}
}

func newSecret() string { return rand.Text() + rand.Text() }
