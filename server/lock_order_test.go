package server_test

import (
	"net/http"
	"os"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store/storetest"
)

// requireProjectLockedFirst holds a project as a write there would. What begin starts must wait for it, and leave the member free.
func requireProjectLockedFirst(t *testing.T, env *st.Env, project int64, member *st.User, begin func()) {
	if os.Getenv("TEST_DATABASE_URL") == "" {
		t.Skip("the embedded store has no row locks")
	}
	db := storetest.SQL(t, env.Database)
	write, err := db.BeginTx(t.Context(), nil)
	require.NoError(t, err)
	require.NoError(t, write.QueryRow("SELECT id FROM projects WHERE id = ? FOR UPDATE", project).Scan(new(int64)))

	begin()
	require.Eventually(t, func() bool {
		return db.QueryRow(`SELECT id FROM information_schema.processlist
			WHERE db = DATABASE() AND id <> CONNECTION_ID() AND info LIKE '%FROM projects%FOR UPDATE'`).Scan(new(int64)) == nil
	}, eventPatience, 10*time.Millisecond, "it waits for the project")

	assert.NoError(t, write.QueryRow("SELECT id FROM users WHERE id = ? FOR UPDATE NOWAIT", member.ID).Scan(new(int64)))
	require.NoError(t, write.Commit())
}

func TestFiringLocksAProjectBeforeItsMembers(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	project := ada.NewProject("Garden")
	remindAt(t, ada, ada.Create(client.TaskInput{ProjectID: st.Value(project)}).ID, st.Start.Add(time.Minute))

	requireProjectLockedFirst(t, env, project, ada, func() { env.Clock.Advance(time.Minute) })
	awaitReminders(t, env)
	assert.Equal(t, []string{"reminder"}, typesOf(takeNotifications(t, ada)))
}

func TestDeletingAnAccountLocksItsProjectsFirst(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	deleted := make(chan st.Result[*client.DeleteMeReply], 1)

	requireProjectLockedFirst(t, env, ada.NewProject("Garden"), ada, func() {
		go func() { deleted <- st.Call(ada.DeleteMeWithResponse(t.Context())) }()
	})
	(<-deleted).Is(t, http.StatusOK)
}
