package server_test

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	"github.com/taskwell/taskwell/server/mail"
	"github.com/taskwell/taskwell/server/mail/mailtest"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store/storetest"
)

func TestRevokingAccessClosesEveryWayInOnEveryInstance(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	other, admin := e.Another(), e.UserWithRole("root", "admin")
	bystander := e.Anonymous.WithToken(*issueAPIToken(t, admin, "tasks:read").Token)
	receiver := httptest.NewServer(http.NotFoundHandler())
	t.Cleanup(receiver.Close)

	const changed, deactivated = "Your password was changed", "Your account was deactivated"
	for name, c := range map[string]struct {
		notice string
		event  func(*testing.T, *st.User)
	}{
		"change": {changed, func(t *testing.T, u *st.User) { attemptPasswordChange(t, u.Client, st.Password).Is(t, 200) }},
		"reset": {changed, func(t *testing.T, u *st.User) {
			askForReset(t, e, u.Email)
			attemptReset(t, e.Anonymous, client.PasswordReset{Token: new(e.LastMail(u.Email).Token())}).Is(t, 200)
		}},
		"operator": {changed, func(t *testing.T, u *st.User) {
			require.NoError(t, e.Server.Operator().SetPassword(t.Context(), u.Email, replacementPassword))
		}},
		"theft": {"We signed you out to protect your account", func(t *testing.T, u *st.User) {
			attemptRefresh(t, e.Anonymous, u.RefreshToken).Fails(t, 401, "REFRESH_TOKEN_EXPIRED")
		}},
		"self": {deactivated, func(t *testing.T, u *st.User) { st.Call(u.DeactivateMeWithResponse(t.Context())).Is(t, 200) }},
		"admin": {deactivated, func(t *testing.T, u *st.User) {
			attemptUserUpdate(t, admin, u.ID, client.UserUpdate{IsActive: new(false)}).Is(t, 200)
		}},
	} {
		t.Run(name, func(t *testing.T) {
			user := e.User(name)
			spendTwoRefreshTokens(t, user)
			elsewhere := other.Anonymous.SignIn(user.Email)
			st.Call(elsewhere.CreateWebhookWithResponse(t.Context(),
				client.WebhookInput{URL: new(receiver.URL), Events: &[]client.EventType{"task.created"}})).Is(t, 201)
			script := elsewhere.WithToken(*issueAPIToken(t, elsewhere, "tasks:read").Token)
			attemptTaskList(t, script).Is(t, 200) // the other instance has now cached both credentials

			c.event(t, user)
			requireSignInsOver(t, elsewhere, user)
			attemptTaskList(t, script).Fails(t, 401, "INVALID_TOKEN")
			attemptTaskList(t, bystander).Is(t, 200)
			notice := e.LastMail(user.Email)
			assert.Equal(t, c.notice, notice.Subject)
			assert.Contains(t, notice.Text, "your API tokens were revoked and your webhooks were switched off")

			attemptUserUpdate(t, admin, user.ID, client.UserUpdate{IsActive: new(true)}).Is(t, 200)
			password := st.Password
			if c.notice == changed {
				password = replacementPassword
			}
			back := e.Anonymous.As(attemptLogin(t, e.Anonymous, user.Email, password).Is(t, 200).JSON200)
			assert.False(t, st.Call(back.ListWebhooksWithResponse(t.Context(), nil)).Is(t, 200).JSON200.Items[0].Active)
			attemptTaskList(t, script).Fails(t, 401, "INVALID_TOKEN")
		})
	}
}

// unreachableMailer leaves every mail in the outbox, and shows it to the test.
type unreachableMailer chan mail.Message

func (m unreachableMailer) Send(_ context.Context, _ string, message mail.Message) error {
	m <- message
	return errors.New("no mail server")
}

// copyOfAccountTables returns all text and bytes in the tables that accounts write to.
func copyOfAccountTables(t *testing.T, e *st.Env) string {
	t.Helper()
	db := storetest.SQL(t, e.Database)
	var copied strings.Builder
	copyTable := func(table string) {
		rows, err := db.QueryContext(t.Context(), "SELECT * FROM "+table)
		require.NoError(t, err)
		defer rows.Close()
		columns, err := rows.Columns()
		require.NoError(t, err)
		cells := make([]any, len(columns))
		for i := range cells {
			cells[i] = new([]byte)
		}
		empty := true
		for ; rows.Next(); empty = false {
			require.NoError(t, rows.Scan(cells...))
			for _, cell := range cells {
				fmt.Fprintf(&copied, "%s\n", *cell.(*[]byte))
			}
		}
		require.NoError(t, rows.Err())
		require.False(t, empty, "%s is empty, so it shows nothing", table)
	}
	for _, table := range []string{"users", "sessions", "known_devices", "challenges", "api_tokens", "deliveries"} {
		copyTable(table)
	}
	return copied.String()
}

func TestNoReplyLogOrDatabaseCopyHoldsASecret(t *testing.T) {
	t.Parallel()
	mailer := make(unreachableMailer, 10)
	e := st.New(t, func(cfg *server.Config, deps *server.Deps) { deps.Mailer, cfg.LoginAlerts = mailer, server.AlertOff })
	admin, ada := e.UserWithRole("root", "admin"), e.User("ada")
	askForReset(t, e, ada.Email)
	welcome, reset := mailtest.Mail{Text: (<-mailer).Text}, mailtest.Mail{Text: (<-mailer).Text}
	for reset.Text == welcome.Text { // which is tried again before a later mail
		reset.Text = (<-mailer).Text
	}
	apiToken := *issueAPIToken(t, ada, "tasks:read").Token
	pair := attemptRefresh(t, e.Anonymous, ada.RefreshToken).Is(t, 200).JSON200
	const mistyped, tooShort = "Correct hoarse 9!", "hunter2"

	var replies []byte
	for _, reply := range []st.Reply{
		attemptGetMe(t, ada.Client).Is(t, 200),
		st.Call(ada.ListSessionsWithResponse(t.Context(), nil)).Is(t, 200),
		st.Call(ada.ListAPITokensWithResponse(t.Context(), nil)).Is(t, 200),
		st.Call(admin.ListUsersWithResponse(t.Context(), nil)).Is(t, 200),
		attemptGetMe(t, ada.WithToken(apiToken)).Is(t, 403),
		attemptGetMe(t, ada.WithToken(ada.RefreshToken)).Is(t, 401),
		attemptRefresh(t, e.Anonymous, ada.AccessToken).Is(t, 401),
		attemptLogin(t, e.Anonymous, ada.Email, mistyped).Is(t, 401),
		attemptLogin(t, e.Anonymous, st.Password, st.Password).Is(t, 400),
		attemptRegister(t, e.Anonymous, client.Registration{Email: ada.Email}).Is(t, 409),
		attemptRegister(t, e.Anonymous, client.Registration{Email: "bob@example.com", PasswordConfirm: new(mistyped)}).Is(t, 400),
		attemptReset(t, e.Anonymous, client.PasswordReset{Token: new(reset.Token()), NewPassword: tooShort}).Is(t, 400),
		attemptVerify(t, e, client.EmailVerification{Email: &admin.Email, Code: new(welcome.Code())}).Is(t, 400),
		st.Call(ada.Send("PATCH", "/api/v1/users/me", `{"password":"`+mistyped+`"}`)).Is(t, 400),
		st.Call(e.Anonymous.Send("POST", "/api/v1/auth/login", `{"password":"`+mistyped)).Is(t, 400),
	} {
		replies = append(replies, reply.GetBody()...)
	}
	for _, link := range []string{welcome.Link(), reset.Link()} {
		page := st.Call(e.Anonymous.Send("GET", strings.TrimPrefix(link, e.URL), "")).Is(t, 200)
		assert.Equal(t, "no-referrer", page.HTTPResponse.Header.Get("Referrer-Policy"))
	}

	places := map[string]string{"replies": string(replies), "log": e.Log(), "database": copyOfAccountTables(t, e)}
	for place, text := range places {
		for _, secret := range []string{
			st.Password, mistyped, tooShort, ada.AccessToken, ada.RefreshToken, pair.AccessToken, *pair.RefreshToken,
			apiToken, welcome.Token(), reset.Token(),
		} {
			assert.NotContains(t, text, secret, place)
		}
		assert.NotRegexp(t, `\b(`+welcome.Code()+"|"+reset.Code()+`)\b`, text, place)
		assert.Equal(t, place == "database", strings.Contains(text, "$2a$"), "password hashes in the %s", place)
	}
	assert.Contains(t, places["log"], "/reset-password/")
}
