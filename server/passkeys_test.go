package server_test

import (
	"encoding/json"
	"fmt"
	"log/slog"
	"strings"
	"testing"
	"time"

	"github.com/go-webauthn/webauthn/protocol"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
)

func passkeysOf(t *testing.T, u *st.User) []client.Passkey {
	t.Helper()
	return *st.Call(u.ListPasskeysWithResponse(t.Context(), nil)).Is(t, 200).JSON200
}

func TestAPasskeyFromRegistrationToDeletion(t *testing.T) {
	t.Parallel()
	env := st.New(t, withPasskeys)
	ada, bob := env.User("ada"), env.User("bob")
	st.Call(ada.BeginPasskeyWithResponse(t.Context(), client.Proof{})).Fails(t, 400, "MISSING_FIELD")
	key := newKeyring(t, env, ada)
	assert.Equal(t, "A passkey was added", env.LastMail(ada.Email).Subject)
	assert.Contains(t, env.LastMail(ada.Email).Text, "Laptop")

	options := st.Call(ada.BeginPasskeyWithResponse(t.Context(), byPassword)).Is(t, 200).JSON200
	assert.Equal(t, []client.PasskeyDescriptor{{Type: "public-key", ID: base64URL(key.id), Transports: []string{"internal"}}}, options.ExcludeCredentials)
	assert.Equal(t, client.PasskeyUser{ID: key.userHandle, Name: ada.Email, DisplayName: "ada"}, options.User)

	login := client.PasskeyLogin{Credential: key.assertion(), Device: new(phoneDevice), Transport: new(client.TransportCookie)}
	reply := st.Call(env.Another().Anonymous.LoginWithPasskeyWithResponse(t.Context(), login)).Is(t, 200)
	assert.Equal(t, ada.ID, reply.JSON200.User.ID)
	assert.Len(t, reply.HTTPResponse.Cookies(), 2)
	assert.Equal(t, "New sign-in to your account", env.LastMail(ada.Email).Subject)

	fetched := passkeysOf(t, ada)[0]
	assert.NotNil(t, fetched.LastUsedAt)
	fetched.Name = "Clé 🔑"
	body, err := json.Marshal(fetched)
	require.NoError(t, err)
	path := fmt.Sprint("/api/v1/users/me/passkeys/", fetched.ID)
	st.Call(bob.Send("PATCH", path, string(body))).Fails(t, 404, "NOT_FOUND")
	st.Call(ada.Send("PATCH", path, string(body))).Is(t, 200)
	assert.Equal(t, []client.Passkey{fetched}, passkeysOf(t, ada))
	assert.Empty(t, passkeysOf(t, bob))

	onLostDevice, elsewhere := key.signIn(), env.Anonymous.SignIn(ada.Email)
	key.attemptDelete(bob, byPassword).Fails(t, 404, "NOT_FOUND")
	key.attemptDelete(ada, client.Proof{}).Fails(t, 400, "MISSING_FIELD")
	key.attemptDelete(ada, byPassword).Is(t, 200)
	assert.Equal(t, "A passkey was removed", env.LastMail(ada.Email).Subject)
	requireSignInsOver(t, onLostDevice)
	assert.Empty(t, passkeysOf(t, elsewhere))
	key.attemptLogin().Fails(t, 401, "INVALID_CREDENTIALS")
}

func TestAPasskeyCountsAsBothFactorsOfAnActiveAccount(t *testing.T) {
	t.Parallel()
	env := st.New(t, withPasskeys)
	ada := env.User("ada")
	key := newKeyring(t, env, ada)
	switchOnTotp(t, env, ada)
	st.Call(key.signIn().DeactivateMeWithResponse(t.Context())).Is(t, 200)
	key.attemptLogin().Fails(t, 403, "ACCOUNT_DEACTIVATED")
}

func TestAnAnswerMustFitThePasskeyAndTheSite(t *testing.T) {
	t.Parallel()
	env := st.New(t, withPasskeys)
	ada := env.User("ada")
	key, bobs := newKeyring(t, env, ada), newKeyring(t, env, env.User("bob"))
	for cause, spoil := range map[string]func(*keyring){
		"did not verify its user": func(k *keyring) { k.flags = protocol.FlagUserPresent },
		"origin":                  func(k *keyring) { k.origin = "https://other.example.com" },
		"site":                    func(k *keyring) { k.domain = "example.org" },
	} {
		used, fresh := *key, emptyKeyring(t, env)
		spoil(&used)
		spoil(fresh)
		assert.Contains(t, used.attemptLogin().Fails(t, 401, "INVALID_CREDENTIALS").Message, cause)
		assert.Contains(t, fresh.register(ada, byPassword).Fails(t, 400, "VALIDATION_ERROR").Message, cause)
	}
	for _, spoil := range []func(*keyring){
		func(k *keyring) { k.key = bobs.key },
		func(k *keyring) { k.userHandle = bobs.userHandle },
		func(k *keyring) { k.userHandle = "" },
	} {
		used := *key
		spoil(&used)
		used.attemptLogin().Fails(t, 401, "INVALID_CREDENTIALS")
	}
	key.send(client.PasskeyCredential{"id": 1}).Fails(t, 400, "VALIDATION_ERROR")
	assert.Contains(t, bobs.register(ada, byPassword).Fails(t, 400, "VALIDATION_ERROR").Message, "registered already")
	assert.Equal(t, ada.ID, key.signIn().ID)
}

func TestOptionsWorkOnceAndNotForLong(t *testing.T) {
	t.Parallel()
	env := st.New(t, withPasskeys)
	ada, instances := env.User("ada"), []*st.Client{env.Anonymous, env.Another().Anonymous}
	key, second := newKeyring(t, env, ada), emptyKeyring(t, env)

	answer, late := key.assertion(), key.assertion()
	_, outcomes := raceAccountCalls(t, 4, func(i int) (*client.LoginWithPasskeyReply, error) {
		return instances[i%2].LoginWithPasskeyWithResponse(t.Context(), client.PasskeyLogin{Credential: answer})
	})
	assert.Equal(t, map[string]int{"ok": 1, "CHALLENGE_EXPIRED": 3}, outcomes)
	attemptPasswordChange(t, env.Anonymous.SignIn(ada.Email).Client, st.Password).Is(t, 200)
	key.send(answer).Fails(t, 401, "CHALLENGE_EXPIRED")

	ada = key.signIn()
	proof := client.Proof{CurrentPassword: new(replacementPassword)}
	options := st.Call(ada.BeginPasskeyWithResponse(t.Context(), proof)).Is(t, 200).JSON200
	key.send(key.sign(options.Challenge)).Fails(t, 401, "CHALLENGE_EXPIRED")
	create := func(u *st.User, k *keyring) st.Result[*client.CreatePasskeyReply] {
		return st.Call(u.CreatePasskeyWithResponse(t.Context(), client.PasskeyInput{Credential: k.create(options)}))
	}
	create(key.signIn(), second).Fails(t, 400, "VALIDATION_ERROR")
	assert.Equal(t, ownSessions(t, ada)[0].DeviceName, create(ada, second).Is(t, 201).JSON201.Name)
	create(ada, emptyKeyring(t, env)).Fails(t, 400, "VALIDATION_ERROR")

	options = st.Call(ada.BeginPasskeyWithResponse(t.Context(), proof)).Is(t, 200).JSON200
	env.Clock.Advance(5 * time.Minute)
	key.send(late).Fails(t, 401, "CHALLENGE_EXPIRED")
	create(ada, emptyKeyring(t, env)).Fails(t, 400, "VALIDATION_ERROR")
}

func TestCountersBindOnlyPasskeysThatCannotSync(t *testing.T) {
	t.Parallel()
	env := st.New(t, withPasskeys)
	ada := env.User("ada")
	key := newKeyring(t, env, ada)
	const eligible, backedUp = protocol.FlagBackupEligible, protocol.FlagBackupEligible | protocol.FlagBackupState
	for _, try := range []struct {
		counter uint32
		backup  protocol.AuthenticatorFlags
		status  int
	}{
		{0, 0, 200}, {0, 0, 200}, {0, eligible, 200}, {0, backedUp, 200}, {0, eligible, 200},
		{1 << 31, 0, 200}, {1 << 31, 0, 401}, {0, 0, 401}, {0, backedUp, 200},
	} {
		key.counter, key.flags = try.counter, protocol.FlagUserPresent|protocol.FlagUserVerified|try.backup
		key.attemptLogin().Is(t, try.status)
		assert.Equal(t, try.backup == backedUp, passkeysOf(t, ada)[0].Synced)
	}
}

func TestAnAccountHasAtMostTwentyPasskeys(t *testing.T) {
	t.Parallel()
	env := st.New(t, withPasskeys)
	ada := env.User("ada")
	for range 20 {
		newKeyring(t, env, ada)
	}
	st.Call(ada.BeginPasskeyWithResponse(t.Context(), byPassword)).Fails(t, 409, "LIMIT_REACHED")
}

func TestTheResetThatFirstProvesAnAddressRemovesItsPasskeys(t *testing.T) {
	t.Parallel()
	env := st.New(t, withPasskeys)
	for user, status := range map[*st.User]int{env.User("unverified"): 401, env.UserWithRole("verified", "user"): 200} {
		key := newKeyring(t, env, user)
		attemptReset(t, env.Anonymous, client.PasswordReset{Token: new(freshResetMail(t, env, user.Email).Token())}).Is(t, 200)
		assert.Equal(t, status == 200, strings.Contains(env.LastMail(user.Email).Text, "passkeys"))
		key.attemptLogin().Is(t, status)
	}
}

func TestTheRelyingPartyComesFromTheSettings(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	st.Call(env.Anonymous.BeginPasskeyLoginWithResponse(t.Context())).Fails(t, 403, "FORBIDDEN")
	for _, tc := range []struct{ public, frontend, setting, want string }{
		{"http://localhost:3000", "", "", "localhost"},
		{"https://example.org/tasks", "myapp:/", "", "example.org"},
		{"https://api.example.org", "https://app.example.org/#", "", "app.example.org"},
		{"https://api.example.org", "", "example.org", "example.org"},
		{"https://bücher.example", "", "", "xn--bcher-kva.example"},
		{"http://nas:3000", "", "", ""},
		{"http://[::1]:3000", "", "", ""},
	} {
		other := env.Another(st.With(func(cfg *server.Config) {
			cfg.PublicURL, cfg.FrontendURL, cfg.PasskeyRPID = tc.public, tc.frontend, tc.setting
		}))
		reply, err := other.Anonymous.WithHeader("X-Forwarded-Host", "other.example").Send("POST", "/api/v1/auth/passkey/options", "")
		require.NoError(t, err)
		assert.Equal(t, tc.want, st.Decode[client.PasskeyRequestOptions](t, reply).RpID, tc.public)
	}

	for _, domain := range []string{"ample.org", "org"} {
		cfg := env.Config
		cfg.PublicURL, cfg.PasskeyRPID = "https://example.org", domain
		_, err := server.New(cfg, server.Deps{Store: env.Store, Log: slog.New(slog.DiscardHandler)})
		assert.ErrorContains(t, err, "PASSKEY_RP_ID")
	}
}
