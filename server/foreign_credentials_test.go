package server_test

import (
	"encoding/base64"
	"testing"

	"github.com/golang-jwt/jwt/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

var proxyPassword = "Basic " + base64.StdEncoding.EncodeToString([]byte("team:secret"))

func TestWhatIsNotOursDoesNotHideOurCookies(t *testing.T) {
	t.Parallel()
	env, neighbour := st.New(t), st.New(t).User("bob")
	email := env.User("ada").Email
	singleSignOn, err := jwt.NewWithClaims(jwt.SigningMethodHS256, jwt.MapClaims{"sub": "ada"}).SignedString([]byte("the proxy's key"))
	require.NoError(t, err)

	for name, other := range map[string]struct{ authorization, cookies string }{
		"Basic auth":       {authorization: proxyPassword},
		"Kerberos":         {authorization: "Negotiate YIIB"},
		"a proxy's JWT":    {authorization: "Bearer " + singleSignOn},
		"another app":      {cookies: "access_token=theirs; refresh_token=theirs; "},
		"empty cookies":    {cookies: "access_token=; refresh_token=; "},
		"cookies in JSON":  {cookies: `access_token={"a":"b"}; refresh_token=["c"]; `},
		"another Taskwell": {cookies: "access_token=" + neighbour.AccessToken + "; refresh_token=" + neighbour.RefreshToken + "; "},
	} {
		t.Run(name, func(t *testing.T) {
			ada := env.Anonymous.SignIn(email)
			browser := env.Anonymous.WithHeader("Authorization", other.authorization).
				WithHeader("Cookie", other.cookies+"access_token="+ada.AccessToken+"; refresh_token="+ada.RefreshToken+"; "+other.cookies)

			assert.Equal(t, email, attemptGetMe(t, browser).Is(t, 200).JSON200.Email)
			browser.WithHeader("Origin", foreignCookieOrigin).TryCreate(client.TaskInput{}).Fails(t, 403, "FORBIDDEN")
			st.Call(browser.Send("POST", "/api/v1/auth/refresh", "")).Is(t, 200)
			st.Call(browser.Send("POST", "/api/v1/auth/logout", "")).Is(t, 200)
			attemptGetMe(t, browser).Fails(t, 401, "REFRESH_TOKEN_EXPIRED")
		})
	}
}

func TestABadBearerTokenIsNotSavedByACookie(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	browser := env.Anonymous.WithHeader("Cookie", "access_token="+ada.AccessToken)
	for _, bad := range []string{"", "nonsense", ada.AccessToken + "x", ada.RefreshToken, "twk_1_unknown"} {
		attemptGetMe(t, browser.WithToken(bad)).Fails(t, 401, "INVALID_TOKEN")
	}
}

func TestAProxysPasswordAloneIsAnonymous(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	ada.Create(client.TaskInput{})
	public := ada.Create(client.TaskInput{IsPublic: new(true)})
	visitor := env.Anonymous.WithHeader("Authorization", proxyPassword)

	assert.Equal(t, []int64{public.ID}, idsOfTasks(queryTasks(t, visitor, "").Items))
	attemptGetMe(t, visitor).Fails(t, 401, "INVALID_TOKEN")
}
