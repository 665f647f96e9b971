package main_test

import (
	"bytes"
	"image"
	"image/png"
	"io"
	"mime/multipart"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"sync"
	"testing"
	"time"

	standardwebhooks "github.com/standard-webhooks/standard-webhooks/libraries/go"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/cmd/taskwell/binarytest"
	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server/mail/mailtest"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/storetest"
)

// belongings are one of everything that must survive a restore or a copy.
type belongings struct {
	server                            *binarytest.Instance
	ada                               *st.User
	task                              *client.Task
	attachment                        *client.Attachment
	file                              []byte
	purgedID                          int64
	apiToken, cursor, photoPath, smtp string
	photo                             []byte
	verifier                          *standardwebhooks.Webhook
	hookCalls                         chan *http.Request
}

// gatherBelongings starts an embedded server whose mail server is down, so that its mail stays queued.
func gatherBelongings(t *testing.T) *belongings {
	t.Helper()
	b, ctx := &belongings{smtp: mailtest.FreeAddr(t), hookCalls: make(chan *http.Request, 100)}, t.Context()
	b.server = binarytest.Serve(t, binarytest.Embedded(t).With(binarytest.Settings{
		"SMTP_URL": "smtp://" + b.smtp, "MAIL_FROM": "taskwell@example.com", "WEBHOOK_ALLOW_PRIVATE": "true",
	}))
	ada := st.NewClient(t, b.server.URL).SignUp("ada")
	b.ada, b.task = ada, ada.Create(client.TaskInput{
		Title: new("Crème 🍮 '\\"), Labels: st.Value([]string{"Café", "cafe"}), ProjectID: st.Value(ada.NewProject("Launch")),
	})
	b.file = st.RandomBytes(1 << 20)
	b.attachment = ada.Attach(b.task.ID, "Crème.bin", b.file)
	b.purgedID = ada.Create(client.TaskInput{}).ID
	st.Call(ada.DeleteTaskWithResponse(ctx, b.purgedID, &client.DeleteTaskParams{Permanent: new(true)})).Is(t, http.StatusOK)
	b.cursor = st.Call(ada.SyncWithResponse(ctx, nil)).Is(t, http.StatusOK).JSON200.Cursor
	b.apiToken = *st.Call(ada.CreateAPITokenWithResponse(ctx, client.APITokenInput{Name: "Script", Scopes: []string{"tasks:read"}})).
		Is(t, http.StatusCreated).JSON201.Token

	var upload bytes.Buffer
	form := multipart.NewWriter(&upload)
	part, err := form.CreateFormFile("photo", "ada.png")
	require.NoError(t, err)
	require.NoError(t, png.Encode(part, image.NewGray(image.Rect(0, 0, 64, 64))))
	require.NoError(t, form.Close())
	photoURL, err := url.Parse(st.Call(ada.SetPhotoWithBodyWithResponse(ctx, form.FormDataContentType(), &upload)).Is(t, http.StatusOK).JSON200.Photo)
	require.NoError(t, err)
	b.photoPath, b.photo = photoURL.Path, st.Call(ada.Send(http.MethodGet, photoURL.Path, "")).Is(t, http.StatusOK).Body

	receiver := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		body, err := io.ReadAll(r.Body)
		assert.NoError(t, err)
		b.hookCalls <- &http.Request{Header: r.Header, Body: io.NopCloser(bytes.NewReader(body))}
	}))
	t.Cleanup(receiver.Close)
	hook := st.Call(ada.CreateWebhookWithResponse(ctx, client.WebhookInput{URL: &receiver.URL, Events: &[]string{"task.completed"}})).
		Is(t, http.StatusCreated).JSON201
	b.verifier, err = standardwebhooks.NewWebhook(*hook.Secret)
	require.NoError(t, err)
	return b
}

// requireIntact serves with these settings, at the old address, and uses each of the belongings.
func (b *belongings) requireIntact(t *testing.T, settings binarytest.Settings) {
	t.Helper()
	mailServer, ada, ctx := mailtest.Start(t, mailtest.Options{Addr: b.smtp}), b.ada, t.Context()
	binarytest.Serve(t, b.server.Settings.With(settings))

	assert.Equal(t, b.task, ada.Get(b.task.ID))
	assert.Equal(t, b.task, ada.WithToken(b.apiToken).Get(b.task.ID))
	st.Call(ada.RefreshWithResponse(ctx, client.RefreshTokenInput{RefreshToken: &ada.RefreshToken})).Is(t, http.StatusOK)
	ada.SignIn(ada.Email)
	ada.RequireContent(b.attachment, b.file)
	assert.Equal(t, b.photo, st.Call(ada.Send(http.MethodGet, b.photoPath, "")).Is(t, http.StatusOK).Body)

	fresh := ada.Create(client.TaskInput{}).ID
	assert.Greater(t, fresh, b.purgedID)
	changes := st.Call(ada.SyncWithResponse(ctx, &client.SyncParams{Cursor: &b.cursor})).Is(t, http.StatusOK).JSON200.Changes
	require.NotEmpty(t, changes)
	assert.Equal(t, fresh, changes[len(changes)-1].ID)

	ada.Patch(fresh, client.TaskPatch{Status: new(client.TaskStatusCompleted)})
	select {
	case call := <-b.hookCalls:
		body, err := io.ReadAll(call.Body)
		require.NoError(t, err)
		assert.NoError(t, b.verifier.Verify(body, call.Header))
	case <-time.After(30 * time.Second):
		assert.Fail(t, "the webhook was not called")
	}
	assert.Eventually(t, func() bool {
		for _, delivery := range mailServer.Deliveries() {
			if delivery.To == ada.Email && delivery.Code() != "" {
				return true
			}
		}
		return false
	}, time.Minute, 20*time.Millisecond, "the queued verification mail leaves")
}

func TestBackupWhileServingCanBeRestored(t *testing.T) {
	t.Parallel()
	b, restored := gatherBelongings(t), t.TempDir()
	secrets := filepath.Join(b.server.Settings["DATA_DIR"], "secrets.env")
	file := filepath.Join(restored, store.SQLiteFile)

	bob, stop := b.ada.SignUp("bob"), make(chan struct{})
	var writer sync.WaitGroup
	writer.Go(func() {
		for {
			select {
			case <-stop:
				return
			default:
				_, err := bob.CreateProjectWithResponse(t.Context(), nil, client.ProjectInput{Name: new("Busy")})
				assert.NoError(t, err)
			}
		}
	})
	stopWriting := sync.OnceFunc(func() { close(stop); writer.Wait() })
	defer stopWriting()
	assert.Contains(t, succeeds(t, b.server.Settings, "", "backup", file), secrets)
	stopWriting()

	info, err := os.Stat(file)
	require.NoError(t, err)
	assert.Equal(t, os.FileMode(0o600), info.Mode())
	written, err := filepath.Glob(filepath.Join(restored, "*"))
	require.NoError(t, err)
	assert.Equal(t, []string{file}, written)
	var projects, owners, entries int
	require.NoError(t, storetest.SQL(t, store.Options{DataDir: restored}).QueryRow(`SELECT (SELECT COUNT(*) FROM projects),
		(SELECT COUNT(*) FROM members), (SELECT COUNT(*) FROM changes WHERE kind = 'project')`).Scan(&projects, &owners, &entries))
	assert.Equal(t, []int{projects, projects}, []int{owners, entries}, "no write is in it by half")

	lost := b.ada.Patch(b.task.ID, client.TaskPatch{Title: new("After the backup")})
	ahead := st.Call(b.ada.SyncWithResponse(t.Context(), &client.SyncParams{Cursor: &b.cursor})).Is(t, http.StatusOK).JSON200
	require.Equal(t, lost.ID, ahead.Changes[0].ID)
	require.NoError(t, b.server.Stop())

	require.NoError(t, os.Rename(secrets, filepath.Join(restored, "secrets.env")))
	b.requireIntact(t, binarytest.Settings{"DATA_DIR": restored})
	st.Call(b.ada.SyncWithResponse(t.Context(), &client.SyncParams{Cursor: &ahead.Cursor})).Fails(t, http.StatusGone, "CURSOR_EXPIRED")
}

func TestBackupRefusesAndLeavesNothingBehind(t *testing.T) {
	t.Parallel()
	good, folder := binarytest.Embedded(t), t.TempDir()
	succeeds(t, good, "", "migrate")
	database, err := os.ReadFile(filepath.Join(good["DATA_DIR"], store.SQLiteFile))
	require.NoError(t, err)
	holding := func(content []byte) binarytest.Settings {
		settings := binarytest.Embedded(t)
		require.NoError(t, os.WriteFile(filepath.Join(settings["DATA_DIR"], store.SQLiteFile), content, 0o600))
		return settings
	}
	// The second page is the first table's, so the damage shows only while copying.
	damaged := bytes.Clone(database)
	clear(damaged[4096:8192])
	taken, nowhere := filepath.Join(folder, "taken.db"), filepath.Join(folder, "nowhere")
	require.NoError(t, os.WriteFile(taken, []byte("precious"), 0o600))

	for _, c := range []struct {
		settings   binarytest.Settings
		file, says string
	}{
		{good, "taken.db", "never replaces"},
		{good, "nowhere/new.db", "cannot write to " + nowhere},
		{binarytest.Settings{"DATA_DIR": nowhere}, "new.db", "no Taskwell database"},
		{holding(nil), "new.db", "no Taskwell database"},
		{holding(damaged), "new.db", "no backup was written"},
		{good.With(binarytest.Settings{"DATABASE_URL": "mysql://ada@127.0.0.1:" + binarytest.FreePort(t) + "/tasks"}), "new.db", "mysqldump"},
	} {
		assert.Contains(t, fails(t, c.settings, "", "backup", filepath.Join(folder, c.file)), c.says)
		left, err := filepath.Glob(filepath.Join(folder, "*"))
		require.NoError(t, err)
		assert.Equal(t, []string{taken}, left, c.says)
	}
	kept, err := os.ReadFile(taken)
	require.NoError(t, err)
	assert.Equal(t, "precious", string(kept))
}
