package server_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestSessionsAreListedAndEndedByTheirOwner(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	ada, bob := e.User("ada"), e.User("bob")
	e.Clock.Advance(time.Second)
	phone := signInOnDevice(t, e.Another().Anonymous, ada.Email, phoneDevice)

	listed := ownSessions(t, ada)
	require.Len(t, listed, 2)
	assert.Equal(t, client.Session{
		ID: listed[0].ID, Device: new(phoneDevice), DeviceName: "Go-http-client", IP: "127.0.0.1",
		CreatedAt: e.Clock.Now(), LastActive: e.Clock.Now(),
	}, listed[0])
	assert.True(t, listed[1].Current)
	assert.Nil(t, listed[1].Device)

	page := st.Call(ada.ListSessionsWithResponse(t.Context(), &client.ListSessionsParams{Page: new(client.Page(2)), Limit: new(1)})).Is(t, 200)
	assert.Equal(t, listed[1:], *page.JSON200)
	assert.Equal(t, "2", page.HTTPResponse.Header.Get("X-Total-Count"))

	st.Call(bob.EndSessionWithResponse(t.Context(), listed[0].ID)).Fails(t, 404, "NOT_FOUND")
	ownAccount(t, phone)
	st.Call(ada.EndSessionWithResponse(t.Context(), strings.ToUpper(listed[0].ID))).Is(t, 200)
	requireSignInsOver(t, phone)
	st.Call(ada.EndSessionWithResponse(t.Context(), listed[0].ID)).Fails(t, 404, "NOT_FOUND")
	st.Call(ada.EndSessionWithResponse(t.Context(), "phone")).Fails(t, 400, "INVALID_ID")
	assert.Equal(t, listed[1:], ownSessions(t, ada))
}

func TestExpiredSessionsAreNotListed(t *testing.T) {
	t.Parallel()
	e := st.New(t, realTokenLives)
	ada := e.User("ada")
	e.Clock.Advance(7 * 24 * time.Hour)
	assert.Len(t, ownSessions(t, e.Anonymous.SignIn(ada.Email)), 1)
}

func TestASignInReplacesTheUsersEarlierOneOnItsDevice(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	first := e.Anonymous.As(attemptRegister(t, e.Anonymous, client.Registration{Email: "ada@example.com", Device: new(phoneDevice)}).Is(t, 201).JSON201)
	laptop := signInOnDevice(t, e.Anonymous, first.Email, laptopDevice)
	bob := signInOnDevice(t, e.Anonymous, e.User("bob").Email, phoneDevice)
	ownAccount(t, first)

	_, outcomes := raceAccountCalls(t, 4, func(int) (*client.LoginReply, error) {
		return e.Anonymous.LoginWithResponse(t.Context(),
			client.Login{Email: &first.Email, Password: st.Password, Device: new(strings.ToUpper(phoneDevice))})
	})
	assert.Equal(t, map[string]int{"ok": 4}, outcomes)
	requireSignInsOver(t, first)
	assert.Len(t, ownSessions(t, laptop), 2)
	ownAccount(t, bob)
}

func TestAnyUserAgentGetsAPlainDeviceName(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	ada := e.User("ada")
	nameOf := func(agent string) string {
		e.Clock.Advance(time.Second)
		return ownSessions(t, e.Anonymous.WithHeader("User-Agent", agent).SignIn(ada.Email))[0].DeviceName
	}

	const webKit = " AppleWebKit/537.36 (KHTML, like Gecko) "
	for agent, want := range map[string]string{
		"Mozilla/5.0 (Windows NT 10.0; Win64; x64)" + webKit + "Chrome/126.0.0.0 Safari/537.36":                       "Chrome on Windows",
		"Mozilla/5.0 (Windows NT 10.0; Win64; x64)" + webKit + "Chrome/126.0.0.0 Safari/537.36 Edg/126.0.0.0":         "Edge on Windows",
		"Mozilla/5.0 (Linux; Android 10; K)" + webKit + "Chrome/126.0.0.0 Mobile Safari/537.36":                       "Chrome on Android",
		"Mozilla/5.0 (iPhone; CPU iPhone OS 17_5 like Mac OS X)" + webKit + "Version/17.5 Mobile/15E148 Safari/604.1": "Safari on iOS",
		"curl/8.5.0": "curl",
		"":           "Unknown device",
	} {
		assert.Equal(t, want, nameOf(agent))
	}
	for _, agent := range []string{
		strings.Repeat("Long", 2000), strings.Repeat("待办", 300), "T\xe2ches/1.0 (\xff)", "((;;//", "<b>https://example.com/</b>", "🧮/1",
	} {
		assert.Regexp(t, `^[\pL\pN -]{1,60}$`, nameOf(agent))
	}
}

func TestLastActiveIsRightToAMinuteWithoutAWritePerRequest(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	ada := e.User("ada")

	const step, requests = 2 * time.Second, 90
	written := map[time.Time]bool{}
	for range requests {
		e.Clock.Advance(step)
		lastActive := ownSessions(t, ada)[0].LastActive
		require.WithinDuration(t, e.Clock.Now(), lastActive, time.Minute)
		written[lastActive] = true
	}
	assert.LessOrEqual(t, len(written), 4, "in three minutes")
}
