package server_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/crypto/bcrypt"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store/cache"
)

func TestEveryCharacterOfAPasswordCounts(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	long, emoji := strings.Repeat("a", 99), strings.Repeat("🔑", 127)

	for i, c := range []struct{ chosen, right, wrong string }{
		{"aaaaaaaa", "aaaaaaaa", "aaaaaaaa "},
		{long + "x", long + "x", long + "y"},
		{emoji + "🐎", emoji + "🐎", emoji + "🦄"},
		{"caf\u00e9 au lait", "cafe\u0301 au lait", "cafe au lait"},
		{" spaced out ", " spaced out ", "spaced out"},
	} {
		email := fmt.Sprintf("ada%d@example.com", i)
		attemptRegister(t, e.Anonymous, client.Registration{Email: email, Password: c.chosen, PasswordConfirm: &c.right}).Is(t, 201)
		attemptLogin(t, e.Anonymous, email, c.wrong).Fails(t, 401, "INVALID_CREDENTIALS")
		attemptLogin(t, e.Anonymous, email, c.right).Is(t, 200)
	}
}

func TestComplexPolicyAppliesWhenAPasswordIsSetAndNotAtLogin(t *testing.T) {
	t.Parallel()
	const plain = "only lower case"
	before := st.New(t)
	attemptRegister(t, before.Anonymous, client.Registration{Email: "ada@example.com", Password: plain}).Is(t, 201)
	e := before.Another(st.With(func(cfg *server.Config) { cfg.ComplexPasswords = true }))
	ada := e.Anonymous.As(attemptLogin(t, e.Anonymous, "ada@example.com", plain).Is(t, 200).JSON200)
	link := freshResetMail(t, e, ada.Email).Token()

	requireListed := func(field string, failure client.ErrorBody) {
		t.Helper()
		require.Equal(t, &[]client.FieldError{
			{Field: field, Message: "must contain an upper-case letter"},
			{Field: field, Message: "must contain a digit"},
			{Field: field, Message: "must contain a symbol"},
		}, failure.Details)
	}
	requireListed("password",
		attemptRegister(t, e.Anonymous, client.Registration{Email: "bob@example.com", Password: plain}).Fails(t, 400, "VALIDATION_ERROR"))
	requireListed("newPassword", st.Call(ada.ChangePasswordWithResponse(t.Context(),
		client.PasswordChange{CurrentPassword: plain, NewPassword: plain})).Fails(t, 400, "VALIDATION_ERROR"))
	requireListed("newPassword",
		attemptReset(t, e.Anonymous, client.PasswordReset{Token: &link, NewPassword: plain}).Fails(t, 400, "VALIDATION_ERROR"))
	require.ErrorContains(t, e.Server.Operator().SetPassword(t.Context(), ada.Email, plain), "must contain a digit")

	attemptReset(t, e.Anonymous, client.PasswordReset{Token: &link}).Is(t, 200)
}

func TestOneRefusalNamesEveryFaultOfARegistration(t *testing.T) {
	t.Parallel()
	e := st.New(t, st.With(func(cfg *server.Config) { cfg.ComplexPasswords = true }))

	failure := attemptRegister(t, e.Anonymous, client.Registration{
		Email: "ada@example.com", Password: "Abc", PasswordConfirm: new("Abd"), TimeZone: st.Value("Mars"),
	}).Fails(t, 400, "VALIDATION_ERROR")

	const length, digit, symbol = "password", "password", "password"
	assert.ElementsMatch(t, []string{length, digit, symbol, "passwordConfirm", "timeZone"}, st.Fields(failure))
}

func TestLoginRehashesAtTheNewCost(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	dearer := e.Another(st.With(func(cfg *server.Config) { cfg.BcryptCost++ }))
	ada := e.User("ada")
	storedCost := func() int {
		user, err := e.Store.User(t.Context(), ada.ID)
		require.NoError(t, err)
		cost, err := bcrypt.Cost([]byte(user.PasswordHash))
		require.NoError(t, err)
		return cost
	}
	e.Clock.Advance(time.Hour)

	attemptLogin(t, dearer.Anonymous, ada.Email, "not the password").Fails(t, 401, "INVALID_CREDENTIALS")
	assert.Equal(t, e.Config.BcryptCost, storedCost())

	_, outcomes := raceAccountCalls(t, 4, func(int) (*client.LoginReply, error) {
		return dearer.Anonymous.LoginWithResponse(t.Context(), client.Login{Email: &ada.Email, Password: st.Password})
	})
	assert.Equal(t, map[string]int{"ok": 4}, outcomes, "one login's rehash must not fail another")
	assert.Equal(t, dearer.Config.BcryptCost, storedCost())

	e.Anonymous.SignIn(ada.Email)
	assert.Equal(t, e.Config.BcryptCost, storedCost())
	assert.Equal(t, st.Start, ownAccount(t, ada).UpdatedAt)
}

// tenLoginFailures allows an account ten wrong passwords, and so one address four.
var tenLoginFailures = st.With(func(cfg *server.Config) {
	cfg.TrustProxy.OneHop = true
	cfg.Limits.LoginFailures = cache.Limit{Count: 10, Window: 15 * time.Minute}
})

func loginClientAt(e *st.Env, host int) *st.Client {
	return e.Anonymous.WithHeader("X-Forwarded-For", fmt.Sprintf("203.0.113.%d", host))
}

func TestOneStrangerCannotLockTheOwnerOut(t *testing.T) {
	t.Parallel()
	e := st.New(t, tenLoginFailures)
	ada, stranger := e.User("ada"), loginClientAt(e, 1)

	for range 4 {
		attemptLogin(t, stranger, ada.Email, "a guess").Fails(t, 401, "INVALID_CREDENTIALS")
	}
	for range 10 {
		attemptLogin(t, stranger, ada.Email, "a guess").Fails(t, 429, "RATE_LIMIT_EXCEEDED")
	}
	attemptLogin(t, stranger, ada.Email, st.Password).Fails(t, 429, "RATE_LIMIT_EXCEEDED")
	for range 11 {
		loginClientAt(e, 2).SignIn(ada.Email)
	}
	stranger.SignIn(e.User("bob").Email)
}

func TestFailedLoginsCountPerAccountWhetherOrNotItExists(t *testing.T) {
	t.Parallel()
	e := st.New(t, tenLoginFailures)
	ada, instances := e.User("ada"), []*st.Env{e, e.Another()}

	var wait int
	for _, email := range []string{ada.Email, "nobody@example.com"} {
		for host := range 10 {
			attemptLogin(t, loginClientAt(instances[host%2], host), strings.ToUpper(email), "a guess").Fails(t, 401, "INVALID_CREDENTIALS")
		}
		wait = *attemptLogin(t, loginClientAt(e, 99), email, st.Password).Fails(t, 429, "RATE_LIMIT_EXCEEDED").RetryAfter
	}
	attemptRefresh(t, e.Anonymous, ada.RefreshToken).Is(t, 200)

	e.Clock.Advance(time.Duration(wait) * time.Second)
	loginClientAt(e, 99).SignIn(ada.Email)
}

func TestWrongCurrentPasswordsHaveABudgetThatLoginsCannotSpend(t *testing.T) {
	t.Parallel()
	e := st.New(t, tenLoginFailures)
	ada := e.User("ada")
	for host := range 10 {
		st.Call(loginClientAt(e, host).LoginWithResponse(t.Context(),
			client.Login{Username: new(cache.UserKey(ada.ID)), Password: "a guess"})).Fails(t, 401, "INVALID_CREDENTIALS")
	}

	guess := client.ProfileUpdate{Email: new("new@example.com"), CurrentPassword: new("a guess")}
	for range 2 {
		attemptPasswordChange(t, ada.Client, "a guess").Fails(t, 401, "INVALID_CREDENTIALS")
		attemptProfileUpdate(t, ada, guess).Fails(t, 401, "INVALID_CREDENTIALS")
	}
	attemptPasswordChange(t, ada.Client, "a guess").Fails(t, 429, "RATE_LIMIT_EXCEEDED")
	attemptProfileUpdate(t, ada, guess).Fails(t, 429, "RATE_LIMIT_EXCEEDED")
}
