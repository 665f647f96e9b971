package mail

import (
	"encoding/json"
	"html"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	testID   = "0b9f6f0e-5c1d-4a3b-9e57-2f4d8c7a1b60"
	testFrom = "Taskwell <tasks@example.com>"
	testCode = "042917"
)

var (
	ada = Recipient{Email: "ada+todo@example.com", Name: "Adá"}
	// testLink is long and has a "=", so quoted-printable would mangle it.
	testLink = "https://tasks.example.com/verify-email/" + strings.Repeat("aB3-_", 22) + "="
	welcome  = Welcome(ada, testLink, testCode, 24*time.Hour)
)

func TestWhatEachMailSays(t *testing.T) {
	revoked := []string{"sign-ins have ended", "API tokens were revoked", "webhooks were switched off"}
	berlinMorning := time.Date(2027, 3, 14, 9, 30, 0, 0, time.FixedZone("CET", 3600))

	for name, tc := range map[string]struct {
		message   Message
		hasAction bool
		says      []string
		omits     []string
	}{
		"welcome":          {message: welcome, hasAction: true, says: []string{"account is ready", "24 hours"}},
		"verification":     {message: Verification(ada, testLink, testCode, time.Hour), hasAction: true, says: []string{"1 hour."}},
		"reset":            {message: PasswordReset(ada, testLink, testCode, 15*time.Minute), hasAction: true, says: []string{"15 minutes"}},
		"password changed": {message: PasswordChanged(ada), says: revoked},
		"token theft":      {message: TokenTheft(ada), says: revoked},
		"deactivated":      {message: Deactivated(ada), says: append([]string{"administrator can reactivate"}, revoked...)},
		"address changed": {
			message: AddressChanged(ada, "new+x@example.org", false),
			says:    []string{"new+x@example.org", "now uses"},
			omits:   []string{"until", "reset your password"},
		},
		"address pending": {
			message: AddressChanged(ada, "new+x@example.org", true),
			says:    []string{"new+x@example.org", "until that address is confirmed"},
			omits:   []string{"now uses"},
		},
		"sign-in": {
			message: NewSignIn(ada, "Chrome on Windows", "2001:db8::1", berlinMorning),
			says:    []string{"Chrome on Windows", "2001:db8::1", "14 March 2027, 09:30 CET (UTC+01:00)"},
		},
		"sign-in from an unnamed device": {message: NewSignIn(ada, " ", "", berlinMorning), omits: []string{"Device", "IP address"}},
		"webhook": {
			message: WebhookSwitchedOff(ada, 5_000_000_001, "hooks.example.com", "the receiver answered 502"),
			says:    []string{"5000000001", "hooks.example.com", "answered 502"},
		},
		"invitation": {message: Invitation(ada, "Moving house", "editor"), says: []string{"Moving house", "editor"}},
	} {
		t.Run(name, func(t *testing.T) {
			m := tc.message
			assert.Equal(t, ada.Email, m.To)
			assert.NotEmpty(t, m.Subject)
			for _, part := range []string{m.Text, html.UnescapeString(m.HTML)} {
				assert.Contains(t, part, ada.Name)
				for _, phrase := range tc.says {
					assert.Contains(t, part, phrase)
				}
				for _, phrase := range tc.omits {
					assert.NotContains(t, part, phrase)
				}
			}
			assert.NotContains(t, m.Text, "\n\n\n")
			assert.NotRegexp(t, `src=|url\(|<link`, m.HTML, "a mail loads nothing")
			if !tc.hasAction {
				assert.NotContains(t, m.Text+m.HTML, "://", "a notice has no link")
				return
			}
			assert.Subset(t, strings.Split(m.Text, "\n"), []string{testLink, testCode})
			assert.Contains(t, m.HTML, `href="`+testLink+`"`)
			assert.Contains(t, m.HTML, ">"+testCode+"<")
		})
	}
}

func TestAnInvitationHasALinkButNoCode(t *testing.T) {
	m := InvitationFrom(ada, "Bob", "Moving house", "editor", testLink, 14*24*time.Hour)

	for _, part := range []string{m.Text, m.HTML} {
		for _, phrase := range []string{"Bob", "Moving house", "editor", "14 days"} {
			assert.Contains(t, part, phrase)
		}
		assert.NotContains(t, part, "code")
	}
	assert.Contains(t, m.Text, "\n\n"+testLink+"\n\nThe link")
	assert.Contains(t, m.HTML, `href="`+testLink+`"`)
	assert.NotContains(t, InvitationFrom(ada, "", "Garden", "editor", testLink, time.Hour).Text, "Invited by")
}

func TestGreetingWithoutAName(t *testing.T) {
	m := PasswordChanged(Recipient{Email: ada.Email})

	assert.True(t, strings.HasPrefix(m.Text, "Hello,\n"), m.Text)
	assert.Contains(t, m.HTML, ">Hello,<")
}

func TestUserTextStaysText(t *testing.T) {
	const (
		typed = "<b>Zoë</b> & {{.Code}} 👩\u200d💻\r\n999999\nhttps://other.example/x\u2028\x1b[2J\x00\u202eend"
		shown = "<b>Zoë</b> & {{.Code}} 👩\u200d💻 999999 https://other.example/x [2J end"
	)
	for name, m := range map[string]Message{
		"name":    Welcome(Recipient{Email: ada.Email, Name: typed}, testLink, testCode, time.Hour),
		"address": AddressChanged(ada, typed, true),
		"device":  NewSignIn(ada, typed, "", time.Time{}),
		"ip":      NewSignIn(ada, "", typed, time.Time{}),
		"project": Invitation(ada, typed, "viewer"),
		"inviter": InvitationFrom(ada, typed, "Garden", "viewer", testLink, time.Hour),
		"host":    WebhookSwitchedOff(ada, 1, typed, ""),
		"role":    Invitation(ada, "Garden", typed),
	} {
		t.Run(name, func(t *testing.T) {
			assert.Contains(t, m.Text, " "+shown)
			assert.Contains(t, m.HTML, html.EscapeString(shown))
			assert.NotContains(t, m.HTML, "<b>")
			assert.NotContains(t, m.To+m.Subject, "Zoë")
		})
	}
}

func TestSignInNamesItsZone(t *testing.T) {
	at := time.Date(2027, 3, 14, 20, 30, 0, 0, time.UTC)
	for name, want := range map[string]string{
		"UTC":                 "14 March 2027, 20:30 UTC",
		"Australia/Sydney":    "15 March 2027, 07:30 AEDT (Australia/Sydney, UTC+11:00)",
		"America/Los_Angeles": "14 March 2027, 13:30 PDT (America/Los_Angeles, UTC-07:00)",
		"Asia/Kathmandu":      "15 March 2027, 02:15 (Asia/Kathmandu, UTC+05:45)",
		"Europe/London":       "14 March 2027, 20:30 GMT (Europe/London, UTC+00:00)",
	} {
		zone, err := time.LoadLocation(name)
		require.NoError(t, err)
		assert.Contains(t, NewSignIn(ada, "", "", at.In(zone)).Text, "Time: "+want+"\n")
	}
}

func TestLinksIntoAnAppSurvive(t *testing.T) {
	for _, base := range []string{"myapp://auth", "com.example.app:/auth", "web+tasks:", "https://app.example/#", "https://app.example/ui/#!"} {
		link := base + "/reset-password/TOKEN"
		got := roundTrip(t, PasswordReset(ada, link, testCode, time.Hour))

		assert.Equal(t, link, got.Link())
		assert.Equal(t, "TOKEN", got.Token())
		assert.Equal(t, 2, strings.Count(html.UnescapeString(got.HTML), `href="`+link+`"`), link)
	}
	assert.NotContains(t, Welcome(ada, "JavaScript:alert(1)", testCode, time.Hour).HTML, `href="JavaScript`)
	assert.NotContains(t, Welcome(ada, `myapp://a"><b>`, testCode, time.Hour).HTML, `<b>`)
}

func TestInWords(t *testing.T) {
	for d, want := range map[time.Duration]string{
		time.Second:      "1 second",
		90 * time.Second: "90 seconds",
		time.Minute:      "1 minute",
		90 * time.Minute: "90 minutes",
		24 * time.Hour:   "24 hours",
		36 * time.Hour:   "36 hours",
		72 * time.Hour:   "3 days",
	} {
		assert.Equal(t, want, inWords(d))
	}
}

func TestQueuedMessagesStayReadable(t *testing.T) {
	queued, err := json.Marshal(Message{To: "a", Subject: "b", Text: "c", HTML: "d"})

	require.NoError(t, err)
	assert.JSONEq(t, `{"to":"a","subject":"b","text":"c","html":"d"}`, string(queued))
}
