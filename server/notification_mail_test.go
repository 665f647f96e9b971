package server_test

import (
	"context"
	"net/http"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	"github.com/taskwell/taskwell/server/mail"
	"github.com/taskwell/taskwell/server/mail/mailtest"
	st "github.com/taskwell/taskwell/server/servertest"
)

func notificationMails(env *st.Env, u *st.User) []mailtest.Mail {
	return slices.DeleteFunc(env.Mails(u.Email), func(m mailtest.Mail) bool { return m.Header.Get("List-Unsubscribe") == "" })
}

func mailedTypes(t *testing.T, c *st.Client) client.MailedTypes {
	t.Helper()
	return st.Call(c.GetNotificationSettingsWithResponse(t.Context())).Is(t, http.StatusOK).JSON200.Mail
}

func chooseMail(t *testing.T, u *st.User, types client.MailedTypesPatch) client.MailedTypes {
	t.Helper()
	return st.Call(u.UpdateNotificationSettingsWithResponse(t.Context(), client.NotificationSettingsPatch{Mail: &types})).
		Is(t, http.StatusOK).JSON200.Mail
}

var mailingAllNotifications = st.With(func(cfg *server.Config) { cfg.MailAllNotifications = true })

func TestWhichNotificationsAreMailed(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	app := env.Another(mailingAllNotifications)
	project, team := newTeam(t, env, "ada", "bob")
	ada, bob, stranger, unverified := team[0], team[1], env.User("stranger"), env.User("unverified")
	assignment := func(to *st.User) client.TaskInput {
		return client.TaskInput{Title: new("Dig"), AssignedTo: st.Value(to.ID)}
	}

	assert.Equal(t, client.MailedTypes{Reminder: true}, mailedTypes(t, bob.Client))
	assert.Equal(t, client.MailedTypes{Mentioned: true}, chooseMail(t, bob, client.MailedTypesPatch{Reminder: new(false), Mentioned: new(true)}))
	assert.Equal(t, client.MailedTypes{Assigned: true, Comment: true, Mentioned: true, Invited: true}, mailedTypes(t, bob.At(app.URL)))

	task := ada.Create(assignment(bob)).ID
	remindAt(t, bob, task, st.Start)
	awaitReminders(t, env)
	stranger.At(app.URL).Create(assignment(bob))
	ada.Share(project, unverified, "viewer")
	ada.At(app.URL).Create(assignment(unverified))
	assert.Equal(t, []string{"assigned", "reminder", "assigned"}, typesOf(takeNotifications(t, bob)))
	assert.Empty(t, notificationMails(env, bob))
	assert.Empty(t, notificationMails(env, unverified))

	tryCommentOnTask(t, ada.Client, task, "@bob\r\nSubject: "+strings.Repeat("é", 1000)).Is(t, 201)
	createTasksInBatches(t, ada.At(app.URL), 30, assignment(bob))
	mails := notificationMails(env, bob)
	require.Len(t, mails, 2)
	assert.Equal(t, "You were mentioned in a comment", mails[0].Subject)
	assert.Regexp(t, "\nTask: Dig\nBy: ada\nComment: @bob Subject: é{485}…\n", mails[0].Text)
	assert.Contains(t, mails[1].Text, "Other tasks: 29 more\n")

	// The invitation mail stands in for the notification's, until its budget is spent.
	before := len(env.Mails(bob.Email))
	for range 5 {
		invitation := client.Invitation{UserID: &bob.ID, Role: "viewer"}
		st.Call(ada.At(app.URL).InviteMemberWithResponse(t.Context(), ada.NewProject("More"), invitation)).Is(t, 201)
	}
	assert.Len(t, env.Mails(bob.Email), before+5)
	assert.Len(t, notificationMails(env, bob), 3)

	st.Call(bob.Send(http.MethodPost, "/api/v1/users/me/deactivate", "")).Is(t, 200)
	ada.At(app.URL).Create(assignment(bob))
	assert.Len(t, notificationMails(env, bob), 3)
}

func TestOneClickUnsubscribe(t *testing.T) {
	t.Parallel()
	env := st.New(t, mailingAllNotifications, st.With(func(cfg *server.Config) { cfg.FrontendURL = "myapp:/" }))
	_, team := newTeam(t, env, "ada", "bob")
	ada, bob := team[0], team[1]
	ada.Create(client.TaskInput{AssignedTo: st.Value(bob.ID)})
	sent := notificationMails(env, bob)[0]
	assert.Equal(t, "List-Unsubscribe=One-Click", sent.Header.Get("List-Unsubscribe-Post"))
	assert.Equal(t, "<"+sent.Link()+">", sent.Header.Get("List-Unsubscribe"))
	assert.Contains(t, sent.HTML, `href="`+sent.Link()+`"`)
	path, atServer := strings.CutPrefix(sent.Link(), env.URL)
	require.True(t, atServer, "an app cannot answer a mail provider's POST")
	provider := env.Anonymous.WithHeader("Content-Type", "application/x-www-form-urlencoded")
	click := func(path string) st.Result[*st.Raw] {
		return st.Call(provider.Send(http.MethodPost, path, "List-Unsubscribe=One-Click"))
	}

	assert.Contains(t, string(st.Call(env.Anonymous.Send(http.MethodGet, path, "")).Is(t, 200).Body), "Unsubscribe</button>")
	st.Call(env.Anonymous.Send(http.MethodHead, path, "")).Is(t, 200)
	click(path[:len(path)-4]).Fails(t, 400, "INVALID_CODE")
	assert.True(t, mailedTypes(t, bob.Client).Assigned)

	click(path).Is(t, 200)
	click(path).Is(t, 200)
	assert.Equal(t, client.MailedTypes{Reminder: true, Comment: true, Mentioned: true, Invited: true}, mailedTypes(t, bob.Client))
	assert.True(t, mailedTypes(t, ada.Client).Assigned)
	ada.Create(client.TaskInput{AssignedTo: st.Value(bob.ID)})
	assert.Len(t, notificationMails(env, bob), 1)
	assert.NotContains(t, env.Log(), sent.Token())

	st.Call(bob.DeleteMeWithResponse(t.Context())).Is(t, 200)
	click(path).Is(t, 200)
}

func TestStalledNotificationMailDelaysNoAccountMail(t *testing.T) {
	t.Parallel()
	stalled, release := context.WithCancel(t.Context())
	defer release()
	var underWay atomic.Int64
	env := st.New(t, mailingAllNotifications, func(_ *server.Config, deps *server.Deps) {
		deps.Mailer = hinderedMailer{deps.Mailer, func(m mail.Message) error {
			if m.Unsubscribe != "" {
				underWay.Add(1)
				<-stalled.Done()
			} else if m.Subject == "Reset your password" {
				assert.EqualValues(t, 2, underWay.Load(), "notifications leave the other connections free")
				release()
			}
			return nil
		}}
	})
	_, team := newTeam(t, env, "ada", "bob", "cy", "dee")
	for _, to := range slices.Repeat(team[1:], 3) {
		team[0].Create(client.TaskInput{AssignedTo: st.Value(to.ID)})
	}
	require.Eventually(t, func() bool { return underWay.Load() == 2 }, 30*time.Second, 10*time.Millisecond)

	askForReset(t, env, team[1].Email)

	for _, u := range team[1:] {
		assert.Len(t, notificationMails(env, u), 3, "only the reset mail lets these go")
	}
}
