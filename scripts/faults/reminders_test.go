//go:build faults

package faults_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/cmd/taskwell/binarytest"
	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server/format"
	"github.com/taskwell/taskwell/server/mail/mailtest"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/cache/redistest"
	"github.com/taskwell/taskwell/store/storetest"
)

func TestEachReminderFiresOnceThroughKills(t *testing.T) {
	t.Parallel()
	const users, tasksEach, remindersEach, kills = 3, 8, 20, 6
	const perKind = users * tasksEach * remindersEach
	receiver := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) {}))
	t.Cleanup(receiver.Close)
	toSMTP := startProxy(t, mailtest.Start(t, mailtest.Options{}).Addr)
	toSMTP.hang() // so that every mail stays in the outbox, to be counted
	settings := onServers(t, redistest.Start(t).URL).With(mailingTo(toSMTP.addr)).With(binarytest.Settings{"WEBHOOK_ALLOW_PRIVATE": "true"})
	a, b := startTwo(t, settings)
	instances := []*binarytest.Instance{a, b, binarytest.Serve(t, settings)}
	db := storetest.SQL(t, store.Options{DatabaseURL: settings["DATABASE_URL"]})
	count := func(rows string) (n int) {
		require.NoError(t, db.QueryRowContext(t.Context(), "SELECT COUNT(*) FROM "+rows).Scan(&n))
		return n
	}

	owners := map[int64]*st.User{}
	for i := range users {
		user := visitor(t, instances[i]).SignUp(fmt.Sprint("user", i))
		st.Call(user.CreateWebhookWithResponse(t.Context(), client.WebhookInput{URL: &receiver.URL, Events: &[]string{"reminder.fired"}})).Is(t, http.StatusCreated)
		for range tasksEach {
			task := user.Create(client.TaskInput{}).ID
			owners[task] = user
			for range remindersEach {
				st.Call(user.CreateReminderWithResponse(t.Context(), task, nil, client.ReminderInput{MinutesBefore: st.Value(1)})).Is(t, http.StatusCreated)
			}
		}
	}
	_, err := db.ExecContext(t.Context(), "UPDATE users SET email_verified = 1")
	require.NoError(t, err)
	// The due dates arm the reminders, which then come over four seconds.
	due := time.Now().Add(time.Minute + time.Second)
	for task, owner := range owners {
		due = due.Add(4 * time.Second / (users * tasksEach))
		owner.Patch(task, client.TaskPatch{DueDate: st.Value(format.Instant(due))})
	}

	for kill := range kills {
		fired := count("notifications")
		eventually(t, "reminders go on firing", func() bool { return fired == perKind || count("notifications") > fired })
		victim := instances[kill%len(instances)]
		victim.Kill()
		instances[kill%len(instances)] = binarytest.Serve(t, victim.Settings)
		if kill == kills/2 {
			// For a while nothing runs at all.
			for _, instance := range instances {
				instance.Kill()
			}
			for i, instance := range instances {
				instances[i] = binarytest.Serve(t, instance.Settings)
			}
		}
	}
	eventually(t, "every reminder fires", func() bool { return count("reminders WHERE next_at IS NOT NULL") == 0 })

	for task := range owners {
		assert.Equal(t, remindersEach, count(fmt.Sprint("notifications WHERE task_id = ", task)))
	}
	assert.Equal(t, perKind, count("deliveries WHERE event = 'reminder.fired'"))
	assert.Equal(t, perKind, count("deliveries WHERE event LIKE 'note%'"))
}
