package server_test

import (
	"fmt"
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server/format"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store"
)

func tryRemind(u *st.User, taskID int64, body string) st.Result[*st.Raw] {
	return st.Call(u.Send(http.MethodPost, v2TaskPath(taskID)+"/reminders", body))
}

func remindBefore(t *testing.T, u *st.User, taskID int64, minutes int) client.Reminder {
	t.Helper()
	return st.Decode[client.Reminder](t, tryRemind(u, taskID, fmt.Sprintf(`{"minutesBefore":%d}`, minutes)).Is(t, http.StatusCreated))
}

func remindAt(t *testing.T, u *st.User, taskID int64, at time.Time) {
	t.Helper()
	tryRemind(u, taskID, `{"at":"`+format.Instant(at)+`"}`).Is(t, http.StatusCreated)
}

// nextReminders lists the nextAt of a user's reminders of a task, to the minute, with "" for null.
func nextReminders(t *testing.T, u *st.User, taskID int64) (times []string) {
	t.Helper()
	for _, r := range st.Call(u.ListRemindersWithResponse(t.Context(), taskID, nil)).Is(t, http.StatusOK).JSON200.Items {
		times = append(times, "")
		if r.NextAt != nil {
			times[len(times)-1] = r.NextAt.Format("2006-01-02 15:04")
		}
	}
	return times
}

// awaitReminders waits until none is due. So a notification that is missing then was never made.
func awaitReminders(t *testing.T, env *st.Env) {
	t.Helper()
	require.Eventually(t, func() bool {
		due, err := env.Store.DueReminders(t.Context(), store.TimeOf(env.Clock.Now()), 1, 0)
		return err == nil && len(due) == 0
	}, 30*time.Second, 10*time.Millisecond, "a reminder does not fire")
}

func notificationsOf(t *testing.T, u *st.User, query string) client.NotificationPage {
	t.Helper()
	return st.Decode[client.NotificationPage](t, st.Call(u.Send(http.MethodGet, "/api/v2/notifications?limit=100&"+query, "")).Is(t, http.StatusOK))
}

// takeNotifications returns a user's unread notifications, newest first, and marks them read.
func takeNotifications(t *testing.T, u *st.User) []client.Notification {
	t.Helper()
	unread := notificationsOf(t, u, "unread=true").Items
	st.Call(u.MarkNotificationsReadWithResponse(t.Context(), client.NotificationSelection{All: new(true)})).Is(t, http.StatusOK)
	return unread
}

func typesOf(notifications []client.Notification) (types []string) {
	for _, n := range notifications {
		types = append(types, n.Type)
	}
	return types
}

// newTeam makes users with verified addresses and with their names as usernames. All
// are in a project of the first, and have read their invitations.
func newTeam(t *testing.T, env *st.Env, names ...string) (project int64, users []*st.User) {
	t.Helper()
	for i, name := range names {
		user := env.UserWithRole(name, "user")
		attemptProfileUpdate(t, user, client.ProfileUpdate{Username: st.Value(name)}).Is(t, http.StatusOK)
		if users = append(users, user); i == 0 {
			project = user.NewProject("Garden")
			continue
		}
		users[0].Share(project, user, "editor")
		takeNotifications(t, user)
	}
	return project, users
}
