package server_test

import (
	"encoding/json"
	"fmt"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
)

// Who may call what is stated here a second time, so that a slip in
// openapi.yaml cannot open a route. Whatever is not named needs a signed-in user.
var (
	openToAnyone = []string{
		"register", "login", "refresh", "logout", "verifyEmail", "resendVerification", "forgotPassword", "resetPassword",
		"listProviders", "startSignOn", "loginWithProvider",
		"loginWithSecondFactor", "beginPasskeyLogin", "loginWithPasskey",
		"getPhoto", "getSignedAttachmentContent", "getLinkedCalendar", "getKeySet", "health", "ready",
	}
	openWithoutToken = []string{"listTasks", "getTask"}
)

func (op specOperation) isOwnAccount() bool {
	return strings.HasPrefix(op.path, "/api/v1/auth/") || strings.HasPrefix(op.path, "/api/v1/users/me")
}

func (op specOperation) isAdminOnly() bool {
	return op.path == "/api/v1/security-events" || strings.HasPrefix(op.path, "/api/v1/users") && !op.isOwnAccount()
}

// refusalOfScopes is what an API token with these scopes is told, or "".
func (op specOperation) refusalOfScopes(held ...string) string {
	needed := []string{"tasks:write"}
	switch {
	case op.isOwnAccount(), op.isAdminOnly():
		return "FORBIDDEN"
	case strings.HasPrefix(op.path, "/api/v2/webhooks"):
		needed = []string{"webhooks", "tasks:read"}
	case op.method == http.MethodGet:
		needed = []string{"tasks:read"}
	}
	if slices.ContainsFunc(needed, func(scope string) bool { return !slices.Contains(held, scope) }) {
		return "INSUFFICIENT_SCOPE"
	}
	return ""
}

func TestEveryOperationAdmitsOnlyWhomItShould(t *testing.T) {
	t.Parallel()
	env := st.New(t, st.With(func(cfg *server.Config) { cfg.AccessTTL, cfg.RequireVerifiedEmail = 15*time.Minute, true }))
	expired := env.UserWithRole("expired", "admin")
	env.Clock.Advance(15 * time.Minute)
	admin, deleted := env.UserWithRole("admin", "admin"), env.UserWithRole("deleted", "admin")
	st.Call(deleted.Send(http.MethodDelete, "/api/v1/users/me", "")).Is(t, http.StatusOK)
	ended := env.Anonymous.SignIn(admin.Email)
	st.Call(ended.Send(http.MethodPost, "/api/v1/auth/logout", `{"refreshToken":"`+ended.RefreshToken+`"}`)).Is(t, http.StatusOK)

	// An admin's tokens, because a token must not inherit that role.
	apiToken := func(scopes ...string) (int64, *st.Client) {
		body, err := json.Marshal(map[string]any{"name": "script", "scopes": scopes})
		require.NoError(t, err)
		made := st.Decode[struct {
			ID    int64
			Token string
		}](t, st.Call(admin.Send(http.MethodPost, "/api/v1/users/me/tokens", string(body))).Is(t, http.StatusCreated))
		return made.ID, env.Anonymous.WithToken(made.Token)
	}
	revokedID, revoked := apiToken("tasks:read", "tasks:write", "webhooks")
	st.Call(admin.Send(http.MethodDelete, fmt.Sprint("/api/v1/users/me/tokens/", revokedID), "")).Is(t, http.StatusOK)

	type caller struct {
		*st.Client
		refusal func(specOperation) string
	}
	always := func(code string) func(specOperation) string { return func(specOperation) string { return code } }
	unlessAdmin := func(op specOperation) string {
		if op.isAdminOnly() {
			return "FORBIDDEN"
		}
		return ""
	}
	callers := map[string]caller{
		"an admin":       {admin.Client, always("")},
		"a user":         {env.UserWithRole("user", "user").Client, unlessAdmin},
		"a premium user": {env.UserWithRole("premium", "premium").Client, unlessAdmin},
		"nobody": {env.Anonymous, func(op specOperation) string {
			if slices.Contains(openWithoutToken, op.OperationID) {
				return ""
			}
			return "NO_TOKEN"
		}},
		"an unverified user": {env.User("unverified").Client, func(op specOperation) string {
			if op.isOwnAccount() {
				return ""
			}
			return "EMAIL_NOT_VERIFIED"
		}},
		"a malformed token":            {env.Anonymous.WithToken("nonsense"), always("INVALID_TOKEN")},
		"a malformed cookie":           {env.Anonymous.WithHeader("Cookie", "access_token=nonsense"), always("INVALID_TOKEN")},
		"another scheme":               {env.Anonymous.WithHeader("Authorization", "Basic "+admin.AccessToken), always("INVALID_TOKEN")},
		"another installation's token": {env.Anonymous.WithToken(st.New(t).User("ada").AccessToken), always("INVALID_TOKEN")},
		"a refresh token":              {env.Anonymous.WithToken(admin.RefreshToken), always("INVALID_TOKEN")},
		"an expired token":             {expired.Client, always("ACCESS_TOKEN_EXPIRED")},
		"an ended sign-in":             {ended.Client, always("REFRESH_TOKEN_EXPIRED")},
		"a deleted user":               {deleted.Client, always("REFRESH_TOKEN_EXPIRED")},
		"a revoked API token":          {revoked, always("INVALID_TOKEN")},
	}
	for _, scopes := range [][]string{{"tasks:read"}, {"tasks:write"}, {"webhooks"}, {"tasks:read", "tasks:write", "webhooks"}} {
		_, holder := apiToken(scopes...)
		callers[fmt.Sprint("an API token for ", scopes)] = caller{holder, func(op specOperation) string { return op.refusalOfScopes(scopes...) }}
	}

	pathParameter := regexp.MustCompile(`\{\w+\}`)
	for _, op := range specOperations() {
		// Validation comes next, and stops whoever is let in before they change anything.
		path := pathParameter.ReplaceAllString(op.path, "1") + "?unknown=1"
		for name, who := range callers {
			want := who.refusal(op)
			if slices.Contains(openToAnyone, op.OperationID) {
				want = ""
			}
			reply, err := who.Send(op.method, path, "")
			require.NoError(t, err)
			got := st.Decode[client.Error](t, reply).Error.Code
			if status := reply.StatusCode(); status == http.StatusBadRequest || status == http.StatusUnsupportedMediaType {
				got = ""
			} else if status == http.StatusUnauthorized {
				assert.Equal(t, "Bearer", reply.HTTPResponse.Header.Get("WWW-Authenticate"))
			}
			assert.Equal(t, want, got, "the refusal of %s by %s", name, op.OperationID)
		}
	}
}
