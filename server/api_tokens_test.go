package server_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store/cache"
)

func ownAPITokens(t *testing.T, u *st.User) []client.APIToken {
	t.Helper()
	return *st.Call(u.ListAPITokensWithResponse(t.Context(), nil)).Is(t, 200).JSON200
}

func TestAnAPITokenIsShownOnceAndRevokedAtOnce(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	ada, bob := e.User("ada"), e.User("bob")
	created := issueAPIToken(t, ada, "tasks:read", "tasks:write", "tasks:read")
	require.Regexp(t, "^twk_", *created.Token)
	script := e.Another().Anonymous.WithHeader("Authorization", "bearer "+*created.Token)

	listed := client.APIToken{ID: created.ID, Name: "script", Scopes: []client.Scope{"tasks:read", "tasks:write"}, CreatedAt: st.Start}
	assert.Equal(t, []client.APIToken{listed}, ownAPITokens(t, ada))
	assert.Empty(t, ownAPITokens(t, bob))
	st.Call(bob.RevokeAPITokenWithResponse(t.Context(), created.ID)).Fails(t, 404, "NOT_FOUND")

	for range 2 {
		e.Clock.Advance(time.Minute)
		assert.Equal(t, ada.ID, script.Create(client.TaskInput{}).OwnerID)
		assert.Equal(t, new(e.Clock.Now()), ownAPITokens(t, ada)[0].LastUsedAt)
	}
	asBob := strings.Replace(*created.Token, fmt.Sprintf("_%d_", ada.ID), fmt.Sprintf("_%d_", bob.ID), 1)
	attemptTaskList(t, e.Anonymous.WithToken(asBob)).Fails(t, 401, "INVALID_TOKEN")

	st.Call(ada.RevokeAPITokenWithResponse(t.Context(), created.ID)).Is(t, 200)
	attemptTaskList(t, script).Fails(t, 401, "INVALID_TOKEN")
	st.Call(ada.RevokeAPITokenWithResponse(t.Context(), created.ID)).Fails(t, 404, "NOT_FOUND")
	assert.Empty(t, ownAPITokens(t, ada))
}

func TestAnAPITokenExpiresEvenWhileCached(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	script := e.Anonymous.WithToken(*st.Call(e.User("ada").CreateAPITokenWithResponse(t.Context(), client.APITokenInput{
		Name: "brief", Scopes: []client.Scope{"tasks:read"}, ExpiresAt: st.Value(st.Start.Add(time.Second)),
	})).Is(t, 201).JSON201.Token)

	attemptTaskList(t, script).Is(t, 200)
	for _, wait := range []time.Duration{time.Second, cache.MaxAge} {
		e.Clock.Advance(wait)
		attemptTaskList(t, script).Fails(t, 401, "INVALID_TOKEN")
	}
}

func TestAMissingScopeIsNamed(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	ada := e.User("ada")
	allScopes := []client.Scope{"tasks:read", "tasks:write", "webhooks"}
	comments := fmt.Sprintf("/api/v2/tasks/%d/comments", ada.Create(client.TaskInput{}).ID)

	for _, c := range []struct {
		method, path, body string
		status             int
		needs              []client.Scope
	}{
		{"GET", "/api/v1/tasks", "", 200, []client.Scope{"tasks:read"}},
		{"GET", "/api/v2/projects", "", 200, []client.Scope{"tasks:read"}},
		{"GET", "/api/v2/labels", "", 200, []client.Scope{"tasks:read"}},
		{"GET", "/api/v2/sync", "", 200, []client.Scope{"tasks:read"}},
		{"GET", comments, "", 200, []client.Scope{"tasks:read"}},
		{"POST", "/api/v2/tasks", `{"title":"A task"}`, 201, []client.Scope{"tasks:write"}},
		{"POST", "/api/v2/projects", `{"name":"Home"}`, 201, []client.Scope{"tasks:write"}},
		{"GET", "/api/v2/webhooks", "", 200, []client.Scope{"webhooks", "tasks:read"}},
	} {
		send := func(scopes []client.Scope) st.Result[*st.Raw] {
			script := ada.WithToken(*issueAPIToken(t, ada, scopes...).Token).WithHeader("Idempotency-Key", c.path)
			return st.Call(script.Send(c.method, c.path, c.body))
		}
		for _, missing := range c.needs {
			others := slices.DeleteFunc(slices.Clone(allScopes), func(scope client.Scope) bool { return scope == missing })
			assert.Contains(t, send(others).Fails(t, 403, "INSUFFICIENT_SCOPE").Message, missing, c.path)
		}
		send(c.needs).Is(t, c.status)
	}
}

func TestAnAPITokenNeverManagesTheAccountOrActsAsAdmin(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	admin := e.UserWithRole("root", "admin")
	script := admin.WithToken(*issueAPIToken(t, admin, "tasks:read", "tasks:write", "webhooks").Token)

	for path, item := range st.Spec().Paths.Map() {
		if !strings.HasPrefix(path, "/api/v1/users") && path != "/api/v1/auth/change-password" && path != "/api/v1/auth/logout-all" {
			continue
		}
		for method := range item.Operations() {
			st.Call(script.Send(method, strings.Replace(path, "{id}", "1", 1), "")).Fails(t, 403, "FORBIDDEN")
		}
	}

	private := e.User("ada").Create(client.TaskInput{})
	admin.Get(private.ID)
	script.TryGet(private.ID).Fails(t, 404, "NOT_FOUND")
	assert.Empty(t, attemptTaskList(t, script).Is(t, 200).JSON200.Items)
}

func TestAPITokenInputIsChecked(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")

	for body, field := range map[string]string{
		`{"name":" ","scopes":["tasks:read"]}`:                                    "name",
		`{"name":"a","scopes":[]}`:                                                "scopes",
		`{"name":"a","scopes":["tasks:read","admin"]}`:                            "scopes[1]",
		`{"name":"a","scopes":["tasks:read"],"expiresAt":"2027-01-15T09:30:00Z"}`: "expiresAt",
	} {
		assert.Equal(t, []string{field}, st.Fields(st.Call(ada.Send("POST", "/api/v1/users/me/tokens", body)).Fails(t, 400, "VALIDATION_ERROR")))
	}
	assert.Empty(t, ownAPITokens(t, ada))
}

func TestAUserHasAtMostAHundredAPITokens(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	for range 98 {
		issueAPIToken(t, ada, "tasks:read")
	}
	_, outcomes := raceAccountCalls(t, 6, func(int) (*client.CreateAPITokenReply, error) {
		return ada.CreateAPITokenWithResponse(t.Context(), client.APITokenInput{Name: "one more", Scopes: []client.Scope{"tasks:read"}})
	})
	assert.Equal(t, map[string]int{"ok": 2, "LIMIT_REACHED": 4}, outcomes)
}
