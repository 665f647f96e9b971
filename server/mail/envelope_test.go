package mail

import (
	"bytes"
	"log/slog"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server/mail/mailtest"
)

func seal(t *testing.T, m Message) envelope {
	t.Helper()
	from, err := parseSender(testFrom)
	require.NoError(t, err)
	env, err := newEnvelope(testID, from, m)
	require.NoError(t, err)
	return env
}

func roundTrip(t *testing.T, m Message) mailtest.Mail {
	t.Helper()
	var raw bytes.Buffer
	require.NoError(t, seal(t, m).write(&raw, true))
	parsed, err := mailtest.Parse(raw.Bytes())
	require.NoError(t, err)
	return parsed
}

func TestWrittenMail(t *testing.T) {
	got := roundTrip(t, welcome)

	assert.Equal(t, welcome, Message{To: got.To, Subject: got.Subject, Text: got.Text, HTML: got.HTML})
	assert.Equal(t, "<"+testID+"@example.com>", got.MessageID)
	assert.Equal(t, `"Taskwell" <tasks@example.com>`, got.Header.Get("From"))
	assert.Equal(t, "auto-generated", got.Header.Get("Auto-Submitted"))
	assert.Contains(t, got.Header.Get("Content-Type"), "multipart/alternative")
	assert.Subset(t, strings.Split(string(got.Raw), "\r\n"), []string{testLink, testCode}, "both can be copied from the raw mail")
	assert.NotRegexp(t, `[^\r]\n`, string(got.Raw))
}

func TestOverlongLineIsEncoded(t *testing.T) {
	m := Invitation(ada, strings.Repeat("🌱", 300), "viewer")

	got := roundTrip(t, m)

	assert.Equal(t, m.Text, got.Text)
	for line := range strings.SplitSeq(string(got.Raw), "\r\n") {
		assert.LessOrEqual(t, len(line), maxLineBytes)
	}
}

func TestSubjectCannotAddAHeader(t *testing.T) {
	m := welcome
	m.Subject = "Grüße\r\nBcc: other@example.com"

	got := roundTrip(t, m)

	assert.Equal(t, m.Subject, got.Subject)
	assert.NotContains(t, got.Header, "Bcc")
}

func TestUnusableRecipientIsRejectedByEverySender(t *testing.T) {
	down, err := NewSMTP("smtp://"+mailtest.FreeAddr(t), testFrom)
	require.NoError(t, err)
	dir, err := NewDir(t.TempDir(), testFrom, slog.New(slog.DiscardHandler))
	require.NoError(t, err)

	for _, to := range []string{
		"", "ada", "ada@", "Ada <ada@example.com>", "a@example.com, b@example.com", "a@example.com>, <b@example.com",
		"ada@example.com\r\nBcc: other@example.com", "\"a\r\nb\"@example.com", "ada@-ü.example",
	} {
		for _, sender := range []Sender{down, dir} {
			m := Verification(Recipient{Email: to}, testLink, testCode, time.Hour)
			require.ErrorIs(t, sender.Send(t.Context(), testID, m), ErrRejected, "%T to %q", sender, to)
		}
	}
}

func TestUnusableSenderIsRefusedAtTheStart(t *testing.T) {
	for _, from := range []string{"", "Taskwell", "a@example.com, b@example.com", "a@example.com\r\nBcc: b@example.com"} {
		_, err := NewSMTP("smtp://localhost", from)
		require.ErrorContains(t, err, "must look like")
		_, err = NewDir(t.TempDir(), from, slog.New(slog.DiscardHandler))
		require.ErrorContains(t, err, "must look like")
	}
}
