package main_test

import (
	"net/http"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/pquerna/otp/totp"
	"github.com/stretchr/testify/assert"

	"github.com/taskwell/taskwell/cmd/taskwell/binarytest"
	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store"
)

func TestUserCommandsWorkBesideARunningServer(t *testing.T) {
	t.Parallel()
	instance := binarytest.Serve(t, binarytest.Deployment(t))
	anonymous := st.NewClient(t, instance.URL)
	user := func(stdin, args string) string {
		return succeeds(t, instance.Settings, stdin, strings.Fields("user "+args)...)
	}

	created := user("\ufeff"+st.Password+"\r\n", "create --email Ada@Example.com --role admin --password-stdin")
	assert.Contains(t, created, "ada@example.com")
	assert.NotContains(t, created, st.Password)
	st.Call(anonymous.SignIn("ada@example.com").ListUsersWithResponse(t.Context(), nil)).Is(t, http.StatusOK)

	bob, eve := anonymous.SignUp("bob"), anonymous.SignUp("eve")
	st.Call(bob.ListUsersWithResponse(t.Context(), nil)).Is(t, http.StatusForbidden)
	st.Call(eve.ListUsersWithResponse(t.Context(), nil)).Is(t, http.StatusForbidden)
	user("", "set-role --email bob@example.com --role admin")
	const padded = " spaces count "
	user(padded+"\n", "set-password --email eve@example.com --password-stdin")
	user("", "set-email --email bob@example.com --new-email robert@example.com")
	assert.Equal(t, bob.ID, anonymous.SignIn("robert@example.com").ID)

	setup := st.Call(bob.BeginTotpWithResponse(t.Context(), client.Proof{CurrentPassword: new(st.Password)})).Is(t, http.StatusOK).JSON200
	code, err := totp.GenerateCode(setup.Secret, time.Now())
	assert.NoError(t, err)
	st.Call(bob.ConfirmTotpWithResponse(t.Context(), client.TotpConfirmation{Code: code})).Is(t, http.StatusOK)
	user("", "reset-factors --email robert@example.com")
	bob = anonymous.SignIn("robert@example.com")

	// The server may answer from its cache for five seconds.
	for who, status := range map[*st.User]int{bob: http.StatusOK, eve: http.StatusUnauthorized} {
		assert.Eventually(t, func() bool {
			reply, err := who.ListUsersWithResponse(t.Context(), nil)
			return err == nil && reply.StatusCode() == status
		}, 30*time.Second, 100*time.Millisecond, who.Email)
	}
	for password, status := range map[string]int{st.Password: http.StatusUnauthorized, padded: http.StatusOK} {
		st.Call(anonymous.LoginWithResponse(t.Context(), client.Login{Email: &eve.Email, Password: password})).Is(t, status)
	}
}

func TestUserCommandsExplainARefusal(t *testing.T) {
	t.Parallel()
	settings := binarytest.Deployment(t)
	succeeds(t, settings, st.Password, strings.Fields("user create --email ada@example.com --role admin --password-stdin")...)

	for _, tc := range []struct{ stdin, args, want string }{
		{st.Password, "create --password-stdin", `"email" not set`},
		{st.Password, "create --email bob@example.com", "--password-stdin"},
		{st.Password, "create --email bob --password-stdin", "must be an email address"},
		{st.Password, "create --email ADA@example.com --password-stdin", "another account"},
		{st.Password, "create --email bob@example.com --role root --password-stdin", "user, premium, admin"},
		{"hush", "create --email bob@example.com --password-stdin", "at least 8 characters"},
		{"\xff\xfeh\x00u\x00s\x00h\x00", "create --email bob@example.com --password-stdin", "UTF-8"},
		{st.Password + "\nhush\n", "create --email bob@example.com --password-stdin", "one line"},
		{st.Password, "set-password --email bob@example.com --password-stdin", "no account"},
		{"", "set-role --email bob@example.com --role admin", "no account"},
		{"", "reset-factors --email bob@example.com", "no account"},
		{"", "set-role --email ada@example.com --role user", "admin"},
	} {
		message := fails(t, settings, tc.stdin, strings.Fields("user "+tc.args)...)
		assert.Contains(t, message, tc.want, tc.args)
		assert.NotRegexp(t, "hush|"+st.Password, message)
	}
}

func TestACommandInTheWrongFolderLeavesNoStoreBehind(t *testing.T) {
	t.Parallel()
	settings := binarytest.Embedded(t)
	for _, command := range []string{"user set-role --email ada@example.com --role admin", "keys rotate --revoke"} {
		assert.Contains(t, fails(t, settings, "", strings.Fields(command)...), "found no database")
	}
	assert.NoFileExists(t, filepath.Join(settings["DATA_DIR"], store.SQLiteFile))
}
