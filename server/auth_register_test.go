package server_test

import (
	"encoding/json"
	"fmt"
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

func TestRegisterSignsInWithDefaults(t *testing.T) {
	t.Parallel()
	e := st.New(t, realTokenLives)

	reply := attemptRegister(t, e.Anonymous, client.Registration{Email: "ada@example.com"}).Is(t, 201)
	signIn := reply.JSON201
	assert.Equal(t, client.User{
		ID: signIn.User.ID, Email: "ada@example.com", Role: client.RoleUser, TimeZone: "UTC", IsActive: true,
		Metadata: noMetadata, Photo: e.URL + "/photos/default.jpg", CreatedAt: st.Start, UpdatedAt: st.Start,
	}, signIn.User)
	assert.Equal(t, 900, signIn.Tokens.ExpiresIn)
	assert.Empty(t, reply.HTTPResponse.Cookies())
	assert.Equal(t, signIn.User, *ownAccount(t, e.Anonymous.As(signIn)))
	assert.Equal(t, []string{"Welcome to Taskwell"}, mailSubjects(e, "ada@example.com"))
}

func TestRegisterStoresAProfile(t *testing.T) {
	t.Parallel()
	e := st.New(t)

	me := ownAccount(t, e.Anonymous.As(attemptRegister(t, e.Anonymous, client.Registration{
		Email: " Ada@Example.com ", PasswordConfirm: new(st.Password), Name: st.Value("愛田 🧮"), Username: st.Value("Ada.L"),
		FirstName: st.Value("Ada"), LastName: st.Value("O'Lovelace"),
		PhoneNumber: st.Value("+1 (202) 555-0143"), TimeZone: st.Value("Europe/London"),
	}).Is(t, 201).JSON201))
	assert.Equal(t,
		[]string{"ada@example.com", "愛田 🧮", "Ada.L", "Ada", "O'Lovelace", "+12025550143", "Europe/London"},
		[]string{me.Email, *me.Name, *me.Username, *me.FirstName, *me.LastName, *me.PhoneNumber, me.TimeZone})

	attemptRegister(t, e.Anonymous, client.Registration{Email: "ADA@example.com"}).Fails(t, 409, "EMAIL_TAKEN")
	attemptRegister(t, e.Anonymous, client.Registration{Email: "bob@example.com", Username: st.Value("aDA.l")}).Fails(t, 409, "USERNAME_TAKEN")
	assert.Len(t, e.Mails("ada@example.com"), 1)
	assert.Empty(t, e.Mails("bob@example.com"))
}

func TestRegisterNamesTheFaultyField(t *testing.T) {
	t.Parallel()
	e := st.New(t)

	for _, c := range []struct {
		field string
		value string
	}{
		{"email", "ada"},
		{"email", "Ada <ada@example.com>"},
		{"email", "ada@example.com\r\nBcc: bob@example.com"},
		{"email", strings.Repeat("a", 243) + "@example.com"},
		{"password", strings.Repeat("🔑", 7)},
		{"password", strings.Repeat("x", 129)},
		{"passwordConfirm", "something else"},
		{"username", "ada@example.com"},
		{"phoneNumber", "020 7946 0000"},
		{"timeZone", "Mars/Olympus"},
		{"timeZone", "Local"},
		{"device", "my phone"},
		{"transport", "pigeon"},
		{"role", "root"},
	} {
		fields := map[string]string{"email": "ada@example.com", "password": st.Password}
		fields[c.field] = c.value
		body, err := json.Marshal(fields)
		require.NoError(t, err)
		failure := st.Call(e.Anonymous.Send("POST", "/api/v1/auth/register", string(body))).Fails(t, 400, "VALIDATION_ERROR")
		assert.Equal(t, []string{c.field}, slices.Compact(st.Fields(failure)), c.value)
	}
	missing := st.Call(e.Anonymous.Send("POST", "/api/v1/auth/register", "{}")).Fails(t, 400, "MISSING_FIELD")
	assert.ElementsMatch(t, []string{"email", "password"}, st.Fields(missing))
	assert.Empty(t, e.Mails("ada@example.com"))
}

func TestRacingRegistrationsMakeOneAccount(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	instances := []*st.Env{e, e.Another()}

	_, outcomes := raceAccountCalls(t, 8, func(i int) (*client.RegisterReply, error) {
		return instances[i%2].Anonymous.RegisterWithResponse(t.Context(), client.Registration{Email: "ada@example.com", Password: st.Password})
	})
	assert.Equal(t, map[string]int{"ok": 1, "EMAIL_TAKEN": 7}, outcomes)
	assert.Len(t, e.Mails("ada@example.com"), 1)

	_, outcomes = raceAccountCalls(t, 8, func(i int) (*client.RegisterReply, error) {
		return instances[i%2].Anonymous.RegisterWithResponse(t.Context(), client.Registration{
			Email: fmt.Sprintf("bob%d@example.com", i), Password: st.Password, Username: st.Value("bob"),
		})
	})
	assert.Equal(t, map[string]int{"ok": 1, "USERNAME_TAKEN": 7}, outcomes)
}

func TestOnlyAnAdminRegistersWithGrants(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	admin, premium := e.UserWithRole("root", "admin"), e.UserWithRole("pia", "premium")
	adminsScript := e.Anonymous.WithToken(*issueAPIToken(t, admin, "tasks:write").Token)
	expiry := st.Start.Add(time.Hour)

	for _, grant := range []client.Registration{
		{Role: new(client.RoleAdmin)}, {Role: new(client.RolePremium)}, {IsPremium: new(true)}, {SubscriptionExpiry: st.Value(expiry)},
	} {
		grant.Email = "ada@example.com"
		for _, caller := range []*st.Client{e.Anonymous, premium.Client, adminsScript} {
			attemptRegister(t, caller, grant).Fails(t, 403, "FORBIDDEN")
		}
	}
	attemptRegister(t, e.Anonymous, client.Registration{
		Email: "bob@example.com", Role: new(client.RoleUser), IsPremium: new(false), SubscriptionExpiry: st.Null[time.Time](),
	}).Is(t, 201)

	reply := attemptRegister(t, admin.Client, client.Registration{
		Email: "ada@example.com", Role: new(client.RoleAdmin), IsPremium: new(true), SubscriptionExpiry: st.Value(expiry),
		Transport: new(client.TransportCookie),
	}).Is(t, 201)
	assert.NotContains(t, st.Decode[map[string]json.RawMessage](t, reply), "tokens")
	assert.Empty(t, reply.HTTPResponse.Cookies())

	ada := e.Anonymous.SignIn("ada@example.com")
	assert.Len(t, ownSessions(t, ada), 1)
	me := ownAccount(t, ada)
	assert.Equal(t, client.RoleAdmin, me.Role)
	assert.True(t, me.IsPremium)
	assert.Equal(t, &expiry, me.SubscriptionExpiry)
}

func TestNullInASignInMeansNotGiven(t *testing.T) {
	t.Parallel()
	anonymous := st.New(t).Anonymous
	account := `{"email":"ada@example.com","password":"` + st.Password + `","device":null`

	st.Call(anonymous.Send("POST", "/api/v1/auth/register", account+`,"role":null,"isPremium":null}`)).Is(t, 201)
	st.Call(anonymous.Send("POST", "/api/v1/auth/login", account+`}`)).Is(t, 200)
	ada := anonymous.SignIn("ada@example.com")
	st.Call(ada.Send("POST", "/api/v1/auth/logout", `{"refreshToken":null}`)).Is(t, 200)

	st.Call(ada.GetMeWithResponse(t.Context())).Fails(t, 401, "REFRESH_TOKEN_EXPIRED")
	unknown := st.Call(anonymous.Send("POST", "/api/v1/auth/register", account+`,"role":"root"}`)).Fails(t, 400, "VALIDATION_ERROR")
	assert.Equal(t, "role must be one of user, premium, admin.", unknown.Message)
}

func TestClosedRegistrationIsForAdmins(t *testing.T) {
	t.Parallel()
	e := st.New(t, st.With(func(cfg *server.Config) { cfg.RegistrationClosed = true }))
	admin, ada := e.UserWithRole("root", "admin"), client.Registration{Email: "ada@example.com"}

	attemptRegister(t, e.Anonymous, ada).Fails(t, 403, "FORBIDDEN")
	attemptRegister(t, e.Anonymous, client.Registration{Email: admin.Email}).Fails(t, 403, "FORBIDDEN")
	attemptRegister(t, admin.Client, ada).Is(t, 201)
	attemptRegister(t, e.Anonymous.SignIn(ada.Email).Client, client.Registration{Email: "bob@example.com"}).Fails(t, 403, "FORBIDDEN")
}

func TestUnusualAddressesAreAccountsOfTheirOwn(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	onTheWire := strings.NewReplacer("bücher", "xn--bcher-kva")

	for _, email := range []string{
		"ada@example.com", "ada+todo@example.com", "a.d.a@example.com", "adä@example.com",
		"o'neil&co/#?%=@mail.example.com", "ada@bücher.example",
	} {
		ada := e.Anonymous.As(attemptRegister(t, e.Anonymous, client.Registration{Email: email}).Is(t, 201).JSON201)
		followVerification(t, e, onTheWire.Replace(email))
		assert.True(t, ownAccount(t, ada).EmailVerified, email)
		assert.Equal(t, ada.ID, e.Anonymous.SignIn(" "+strings.ToUpper(email)).ID, email)
	}
}

func TestAnAdminWithAnExpiredTokenIsToldToRefresh(t *testing.T) {
	t.Parallel()
	e := st.New(t, st.With(func(cfg *server.Config) { cfg.AccessTTL = time.Minute }))
	root, ada := e.UserWithRole("root", "admin"), e.User("ada")
	e.Clock.Advance(time.Minute)

	premium := client.Registration{Email: "bob@example.com", Password: st.Password, Role: new(client.RolePremium)}
	attemptRegister(t, root.Client, premium).Fails(t, 401, "ACCESS_TOKEN_EXPIRED")
	attemptRegister(t, ada.Client, premium).Fails(t, 403, "FORBIDDEN")
}
