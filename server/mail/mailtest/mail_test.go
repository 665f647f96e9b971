package mailtest_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server/mail/mailtest"
)

var sample = strings.ReplaceAll(`To: Ada <ada@example.com>
Subject: =?UTF-8?q?Gr=C3=BC=C3=9Fe?=
Message-ID: <1@example.com>
Content-Type: multipart/alternative; boundary=b

--b
Content-Type: text/plain; charset=UTF-8
Content-Transfer-Encoding: quoted-printable

Hello 111111 https://other.example/name,
https://example.com/verify-email/to=
ken
012345
--b
Content-Type: text/html

<p>Hello</p>
--b--
`, "\n", "\r\n")

func TestParse(t *testing.T) {
	m, err := mailtest.Parse([]byte(sample))

	require.NoError(t, err)
	assert.Equal(t, "ada@example.com", m.To)
	assert.Equal(t, "Grüße", m.Subject)
	assert.Equal(t, "<1@example.com>", m.MessageID)
	assert.Equal(t, "<p>Hello</p>", m.HTML)
	assert.Equal(t, "https://example.com/verify-email/token", m.Link())
	assert.Equal(t, "token", m.Token())
	assert.Equal(t, "012345", m.Code())
}

func TestNoticeHasNoLinkOrCode(t *testing.T) {
	m := mailtest.Mail{Text: "Project: 123456\nProject: https://example.com/x\n"}

	assert.Empty(t, m.Link()+m.Token()+m.Code())
}

func TestParseRefusesAnIncompleteMail(t *testing.T) {
	for _, cutAt := range []string{"To:", "Content-Type", "--b", "012345", "--b--"} {
		start, _, _ := strings.Cut(sample, cutAt)
		_, err := mailtest.Parse([]byte(start))
		require.Error(t, err, cutAt)
	}
}
