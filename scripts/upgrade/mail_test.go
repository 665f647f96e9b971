//go:build upgrade

package upgrade_test

import (
	"testing"

	"github.com/emersion/go-smtp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/cmd/taskwell/binarytest"
	"github.com/taskwell/taskwell/server/mail/mailtest"
)

const (
	verifyEmail    = "/api/v1/auth/verify-email"
	forgotPassword = "/api/v1/auth/forgot-password"
	resetPassword  = "/api/v1/auth/reset-password"
)

func byLink(m mailtest.Mail) object { return object{"token": m.Token()} }
func byCode(m mailtest.Mail) object { return object{"email": m.To, "code": m.Code()} }

func challenges(t *testing.T, s *site) func(*testing.T) {
	type open struct {
		user   user
		secret object
	}
	var verifications, resets []open
	for name, secretIn := range map[string]func(mailtest.Mail) object{"link": byLink, "code": byCode} {
		unverified, forgetful := s.register(t, "verify-by-"+name), s.register(t, "reset-by-"+name)
		s.visitor.post(t, 200, forgotPassword, object{"email": forgetful.email})
		verifications = append(verifications, open{unverified, secretIn(s.awaitMail(t, unverified.email, 1))})
		resets = append(resets, open{forgetful, secretIn(s.awaitMail(t, forgetful.email, 2))})
	}

	moving := s.register(t, "moving")
	used := byLink(s.awaitMail(t, moving.email, 1))
	s.visitor.post(t, 200, verifyEmail, used)
	moving.patch(t, me, object{"email": "moved@example.com", "currentPassword": password})
	confirmation := s.awaitMail(t, "moved@example.com", 1)
	moving.keepsReading(me)

	return func(t *testing.T) {
		for _, v := range verifications {
			assert.Equal(t, false, v.user.get(t, me)["emailVerified"])
			s.visitor.post(t, 200, verifyEmail, v.secret)
			assert.Equal(t, true, v.user.get(t, me)["emailVerified"])
		}
		for _, r := range resets {
			s.visitor.post(t, 200, resetPassword, merge(r.secret, object{"newPassword": "A new one 10!"}))
			s.logIn(t, object{"email": r.user.email, "password": "A new one 10!"})
		}
		s.visitor.refused(t, 400, "INVALID_CODE", "POST", verifyEmail, used)
		s.visitor.send(t, 200, "GET", "/verify-email/"+confirmation.Token(), nil)
		s.visitor.post(t, 200, verifyEmail, byLink(confirmation))
		assert.Equal(t, "moved@example.com", moving.get(t, me).text("email"))
	}
}

// queuedMail leaves the release with a mail server that puts every mail off.
func queuedMail(t *testing.T, s *site) func(*testing.T) {
	busy := mailtest.Start(t, mailtest.Options{DataError: &smtp.SMTPError{Code: 451, Message: "Try again later"}})
	require.NoError(t, s.server.Stop())
	s.server = binarytest.ServeBinary(t, s.release.binary, s.settings.With(binarytest.Settings{"SMTP_URL": busy.URL()}))
	waiting := s.register(t, "waiting")

	return func(t *testing.T) {
		s.visitor.post(t, 200, verifyEmail, byLink(s.awaitMail(t, waiting.email, 1)))
		assert.Equal(t, true, waiting.get(t, me)["emailVerified"])
	}
}
