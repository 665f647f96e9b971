package server_test

import (
	"fmt"
	"net/http"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server/photo"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/storetest"
)

// fillEveryTable makes one of everything. A new noun is added here.
func fillEveryTable(t *testing.T, env *st.Env) (users []*st.User) {
	t.Helper()
	ada, bob := env.User("ada"), env.User("bob")
	post := func(path, body string) { st.Call(ada.Send("POST", path, body)).Is(t, http.StatusCreated) }
	post("/api/v1/users/me/tokens", `{"name": "script", "scopes": ["tasks:read"]}`)
	post("/api/v1/users/me/calendar-links", `{"name": "Tasks"}`)
	post("/api/v2/webhooks", `{"url": "`+env.URL+`/health", "events": ["task.created"]}`)
	require.NoError(t, env.Store.Write(t.Context(), func(tx *store.Tx) error {
		user, err := tx.LockUser(t.Context(), ada.ID)
		require.NoError(t, err)
		return tx.SetPhoto(t.Context(), user, &store.Photo{Name: "ada.jpg", JPEG: photo.Default()})
	}))

	queuedBy(ada, "phone:1").Create(client.TaskInput{})
	project := bob.NewProject("Garden")
	bob.Share(project, ada, "editor")
	post(fmt.Sprintf("/api/v2/projects/%d/sections", project), `{"name": "Beds", "clientId": "beds"}`)
	postTaskJSON(ada.Client, `{"title": "Dig", "clientId": "dig", "metadata": {"pinned": true}}`).Is(t, http.StatusCreated)
	chooseMail(t, ada, client.MailedTypesPatch{Comment: new(true)})
	inviteAddress(t, bob, project, "gran@example.org", "viewer")
	for _, in := range []client.TaskInput{{ProjectID: st.Value(project)}, {AssignedTo: st.Value(bob.ID)}, {}} {
		in.Labels, in.DueDate, in.Recurrence = st.Value([]string{"home"}), st.Value("2027-03-01"), st.Value("FREQ=DAILY")
		in.Status = completeTaskPatch.Status
		task := ada.Create(in)
		feedRemark(t, ada, task.ID)
		remindBefore(t, ada, task.ID, 30)
		ada.Attach(task.ID, "notes.txt", []byte("Notes"))
		tryTrashTask(t, ada.Client, ada.Create(client.TaskInput{ParentID: st.Value(task.ID)}).ID).Is(t, http.StatusOK)
	}
	tryPatchLabel(ada, "home", `{"color": "#2f855a"}`).Is(t, http.StatusOK)
	importText(ada, gardenFile)
	phone := calendarAppOf(t, ada)
	st.Call(phone.Send("MKCALENDAR", fmt.Sprintf("/dav/lists/%d/errands/", ada.ID), "")).Is(t, http.StatusCreated)
	st.Call(phone.Send("PUT", fmt.Sprintf("/dav/lists/%d/errands/post.ics", ada.ID),
		"BEGIN:VCALENDAR\nBEGIN:VTODO\nUID:post\nSUMMARY:Post\nBEGIN:VALARM\nACTION:NONE\nEND:VALARM\nEND:VTODO\nEND:VCALENDAR\n")).Is(t, http.StatusCreated)
	signOn := signOnBeside(t, env)
	signOn.link(ada, adaAtCorp)
	signOn.visit(adaAtCorp)
	newKeyring(t, env.Another(withPasskeys), ada)
	app := switchOnTotp(t, env, ada)
	app.challenge()
	require.NoError(t, env.Server.Operator().PrepareSigningKeys(t.Context()))
	return []*st.User{ada, bob}
}

func rowsByTable(t *testing.T, database store.Options) map[string]int {
	t.Helper()
	db, query := storetest.SQL(t, database), "SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT GLOB 'sqlite_*'"
	if database.DatabaseURL != "" {
		query = "SELECT table_name FROM information_schema.tables WHERE table_schema = DATABASE()"
	}
	tables, err := db.Query(query)
	require.NoError(t, err)
	defer tables.Close()
	counts := map[string]int{}
	for tables.Next() {
		var table string
		var rows int
		require.NoError(t, tables.Scan(&table))
		require.NoError(t, db.QueryRow("SELECT COUNT(*) FROM `"+table+"`").Scan(&rows))
		counts[table] = rows
	}
	require.NoError(t, tables.Err())
	return counts
}

func TestDeletedAccountsLeaveNothingInAnyTable(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	users := fillEveryTable(t, env)
	for table, rows := range rowsByTable(t, env.Database) {
		assert.Positive(t, rows, "fillEveryTable leaves %s empty", table)
	}

	for _, user := range users {
		st.Call(user.DeleteMeWithResponse(t.Context())).Is(t, http.StatusOK)
	}
	env.Mails("") // waits for the outbox
	awaitNoBytes(t, env)

	left := rowsByTable(t, env.Database)
	left["security_events"] -= len(users) // that each was deleted, by id alone
	delete(left, "signing_keys")
	delete(left, "goose_db_version")
	delete(left, "sign_on_steps") // of no account yet, and swept within minutes
	delete(left, "changes")       // ids alone, which are swept with age
	for table, rows := range left {
		assert.Zero(t, rows, table)
	}
}

func TestABackupHoldsEveryTable(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	if env.Database.DatabaseURL != "" {
		t.Skip("only the embedded store has backups")
	}
	fillEveryTable(t, env)
	env.Mails("")

	backup := store.Options{DataDir: t.TempDir()}
	require.NoError(t, store.Backup(t.Context(), env.Database.DataDir, filepath.Join(backup.DataDir, store.SQLiteFile)))
	assert.Equal(t, rowsByTable(t, env.Database), rowsByTable(t, backup))
}
