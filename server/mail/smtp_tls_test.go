package mail

import (
	"crypto/tls"
	"testing"

	"github.com/emersion/go-smtp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server/mail/mailtest"
)

func TestSMTPTakesOldTLSOnlyWhereClearTextWouldDo(t *testing.T) {
	for name, old := range map[string]struct{ version, cipher uint16 }{
		"AES128-GCM-SHA256": {tls.VersionTLS12, tls.TLS_RSA_WITH_AES_128_GCM_SHA256},
		"TLS 1.0":           {tls.VersionTLS10, tls.TLS_ECDHE_RSA_WITH_AES_128_CBC_SHA},
	} {
		t.Run(name, func(t *testing.T) {
			serverTLS, roots := loopbackTLS()
			serverTLS.MinVersion, serverTLS.MaxVersion, serverTLS.CipherSuites = old.version, old.version, []uint16{old.cipher}

			open := mailtest.Start(t, mailtest.Options{TLS: serverTLS})
			require.NoError(t, newTestSMTP(t, open.URL(), nil).deliver(distantConn{dial(t, open)}, seal(t, welcome)))
			assert.True(t, open.Wait(t, 1)[0].Encrypted)

			withLogin := mailtest.Start(t, mailtest.Options{TLS: serverTLS, Username: testUser, Password: testPassword})
			sender := newTestSMTP(t, withLogin.URL(), roots)
			requireRetryable(t, sender.deliver(distantConn{dial(t, withLogin)}, seal(t, welcome)), "ECDHE cipher")
			requireRetryable(t, sender.deliverInClear(distantConn{dial(t, withLogin)}, seal(t, welcome)), "ECDHE cipher")

			implicit := mailtest.Start(t, mailtest.Options{TLS: serverTLS, ImplicitTLS: true})
			requireRetryable(t, newTestSMTP(t, implicit.URL(), roots).Send(t.Context(), testID, welcome), "ECDHE cipher")
		})
	}
}

func TestSMTPFallsBackToClearTextWhereThatWouldDo(t *testing.T) {
	withoutCertificate := &tls.Config{MinVersion: tls.VersionTLS12}
	server := mailtest.Start(t, mailtest.Options{TLS: withoutCertificate})
	require.NoError(t, newTestSMTP(t, server.URL(), nil).Send(t.Context(), testID, welcome))
	require.Len(t, server.Deliveries(), 1)
	assert.False(t, server.Deliveries()[0].Encrypted)

	demanding := mailtest.Start(t, mailtest.Options{TLS: withoutCertificate, SenderError: &smtp.SMTPError{Code: 530, Message: "Encrypt first"}})
	err := newTestSMTP(t, demanding.URL(), nil).Send(t.Context(), testID, welcome)
	requireRetryable(t, err, "STARTTLS failed")
	requireRetryable(t, err, "Encrypt first")
}
