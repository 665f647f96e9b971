package server_test

import (
	"io"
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

func TestWithoutAPasswordAFreshSignInIsTheProof(t *testing.T) {
	t.Parallel()
	env := st.New(t, withPasskeys)
	ada := env.UserWithRole("ada", "user")
	key := newKeyring(t, env, ada)
	dropPassword(t, env, ada)
	attemptLogin(t, env.Anonymous, ada.Email, st.Password).Fails(t, 401, "INVALID_CREDENTIALS")
	assert.False(t, factorsOf(t, ada).Password)

	env.Clock.Advance(5 * time.Minute)
	refreshed := env.Anonymous.WithToken(attemptRefresh(t, ada.Client, ada.RefreshToken).Is(t, 200).JSON200.AccessToken)
	st.Call(refreshed.BeginTotpWithResponse(t.Context(), client.Proof{})).Fails(t, 403, "FRESH_SIGN_IN_REQUIRED")
	move := client.ProfileUpdate{Email: new("moved@example.com")}
	attemptProfileUpdate(t, ada, move).Fails(t, 403, "FRESH_SIGN_IN_REQUIRED")
	attemptProfileUpdate(t, ada, client.ProfileUpdate{Email: &ada.Email, Name: st.Value("Ada")}).Is(t, 200)

	ada = key.signIn()
	assert.Equal(t, move.Email, attemptProfileUpdate(t, ada, move).Is(t, 200).JSON200.PendingEmail)
	assert.Nil(t, attemptProfileUpdate(t, ada, client.ProfileUpdate{Email: &ada.Email}).Is(t, 200).JSON200.PendingEmail)
	app := beginTotp(t, env, ada, client.Proof{})
	attemptConfirm(t, ada, app.codeIn(0)).Is(t, 200)
	st.Call(ada.DisableTotpWithResponse(t.Context(), client.Proof{})).Fails(t, 400, "MISSING_FIELD")
	st.Call(ada.DisableTotpWithResponse(t.Context(), client.Proof{Code: new(app.nextCode())})).Is(t, 200)
}

func TestTheLastWayInStays(t *testing.T) {
	t.Parallel()
	env := st.New(t, withPasskeys)
	ada := env.User("ada")
	keys := []*keyring{newKeyring(t, env, ada), newKeyring(t, env, ada)}
	instances := []*st.Client{ada.Client, ada.At(env.Another().URL)}
	dropPassword(t, env, ada)

	_, outcomes := raceAccountCalls(t, 2, func(i int) (*client.DeletePasskeyReply, error) {
		return instances[i].DeletePasskeyWithResponse(t.Context(), keys[i].stored.ID, client.Proof{})
	})
	assert.Equal(t, map[string]int{"ok": 1, "LAST_WAY_IN": 1}, outcomes)
	assert.Len(t, passkeysOf(t, ada), 1)
}

var secondFactorForAll = st.With(func(cfg *server.Config) { cfg.SecondFactorForAll = true })

func TestARequiredSecondFactorLeavesOnlyItsSetup(t *testing.T) {
	t.Parallel()
	env := st.New(t, withPasskeys, secondFactorForAll)
	ada := env.UserWithRole("ada", "admin")
	allowed := []string{
		"getMe", "logoutAll", "getFactors", "beginTotp", "confirmTotp", "disableTotp", "renewRecoveryCodes", "listPasskeys", "beginPasskey", "createPasskey",
	}
	pathParameter := regexp.MustCompile(`\{\w+\}`)
	for _, op := range specOperations() {
		reply, err := ada.Send(op.method, pathParameter.ReplaceAllString(op.path, "1")+"?unknown=1", "")
		require.NoError(t, err)
		refused := strings.Contains(string(reply.Body), "SECOND_FACTOR_SETUP_REQUIRED")
		assert.Equal(t, slices.Contains(allowed, op.OperationID) || slices.Contains(openToAnyone, op.OperationID), !refused, op.OperationID)
	}
	attemptRegister(t, ada.Client, client.Registration{Email: "eve@example.com", Role: new(client.RoleAdmin)}).Fails(t, 403, "FORBIDDEN")
	assert.True(t, factorsOf(t, ada).SetupRequired)

	app := switchOnTotp(t, env, ada)
	st.Call(ada.ListUsersWithResponse(t.Context(), nil)).Is(t, 200)
	script := env.Anonymous.WithToken(*issueAPIToken(t, ada, "tasks:read").Token)
	calendar := strings.TrimPrefix(*createCalendarLink(t, ada, `{"name":"Tasks"}`).URL, env.URL)
	attemptTaskList(t, script).Is(t, 200)
	st.Call(env.Anonymous.Send(http.MethodGet, calendar, "")).Is(t, 200)

	st.Call(ada.DisableTotpWithResponse(t.Context(), app.proof())).Is(t, 200)
	attemptTaskList(t, ada.Client).Fails(t, 403, "SECOND_FACTOR_SETUP_REQUIRED")
	attemptTaskList(t, script).Fails(t, 403, "SECOND_FACTOR_SETUP_REQUIRED")
	st.Call(env.Anonymous.Send(http.MethodGet, calendar, "")).Fails(t, 403, "SECOND_FACTOR_SETUP_REQUIRED")
}

func TestASecondFactorForAdminsFollowsTheRole(t *testing.T) {
	t.Parallel()
	env := st.New(t, st.With(func(cfg *server.Config) { cfg.SecondFactorForAdmins = true }))
	ada := env.User("ada")
	file := ada.Attach(ada.Create(client.TaskInput{}).ID, "notes.txt", []byte("Notes"))
	ada.HTTP.Timeout = time.Minute
	stream, err := ada.StreamEvents(t.Context(), nil)
	require.NoError(t, err)
	defer stream.Body.Close()
	require.Equal(t, http.StatusOK, stream.StatusCode)

	require.NoError(t, env.Server.Operator().SetRole(t.Context(), ada.Email, "admin"))
	_, err = io.Copy(io.Discard, stream.Body)
	require.NoError(t, err, "the stream ends")
	st.Call(env.Anonymous.Send(http.MethodGet, strings.TrimPrefix(file.URL, env.URL), "")).Fails(t, 403, "FORBIDDEN")
	attemptTaskList(t, ada.Client).Fails(t, 403, "SECOND_FACTOR_SETUP_REQUIRED")
}

func TestAPasswordAloneDoesNotPassForARequiredPasskey(t *testing.T) {
	t.Parallel()
	env := st.New(t, withPasskeys, secondFactorForAll)
	ada := env.User("ada")
	attemptTaskList(t, ada.Client).Fails(t, 403, "SECOND_FACTOR_SETUP_REQUIRED")
	key := newKeyring(t, env, ada)
	attemptTaskList(t, env.Anonymous.WithToken(*issueAPIToken(t, ada, "tasks:read").Token)).Is(t, 200)

	oneFactor := env.Anonymous.SignIn(ada.Email)
	attemptTaskList(t, oneFactor.Client).Fails(t, 403, "SECOND_FACTOR_SETUP_REQUIRED")
	st.Call(oneFactor.BeginTotpWithResponse(t.Context(), byPassword)).Fails(t, 403, "FRESH_SIGN_IN_REQUIRED")
	st.Call(oneFactor.BeginPasskeyWithResponse(t.Context(), byPassword)).Fails(t, 403, "FRESH_SIGN_IN_REQUIRED")

	env.Clock.Advance(5 * time.Minute)
	key.attemptDelete(ada, byPassword).Fails(t, 403, "FRESH_SIGN_IN_REQUIRED")
	ada = key.signIn()
	attemptTaskList(t, ada.Client).Is(t, 200)
	key.attemptDelete(ada, byPassword).Is(t, 200)
	attemptTaskList(t, ada.Client).Fails(t, 403, "SECOND_FACTOR_SETUP_REQUIRED")
}
