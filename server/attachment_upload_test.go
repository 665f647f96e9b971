package server_test

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"mime"
	"net"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestNamesAndFormsOfUploads(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	task := ada.Create(client.TaskInput{}).ID
	named := func(parameters string) string { return filePart(`name="file"; `+parameters, "", "x") + formEnd }

	whole := filePart(`name="file"; filename="a"`, "", "x")
	for form, want := range map[string]string{
		formEnd: "file is required",
		filePart(`name="photo"; filename="a"`, "", "x") + formEnd: "photo is not expected",
		whole + whole + formEnd:                                   "file is not expected",
		filePart(`name="file"`, "", "x") + formEnd:                "must be sent with a name",
		named(`filename=two words`):                               "put its name in quotes",
		named("filename=\"caf\xe9\""):                             "UTF-8",
		named(`filename="` + strings.Repeat("x", 256) + `"`):      "at most 255 characters",
		whole:         "cut short",
		whole + "--b": "cut short",
	} {
		assert.Contains(t, st.Decode[client.Error](t, postForm(ada.Client, task, form).Is(t, http.StatusBadRequest)).Error.Message, want)
	}
	st.Call(ada.Send(http.MethodPost, attachmentsPath(task), "{}")).Fails(t, http.StatusUnsupportedMediaType, "UNSUPPORTED_MEDIA_TYPE")
	awaitNoBytes(t, env)

	longest := strings.Repeat("😀", 255)
	for parameters, want := range map[string]string{
		`filename="報告 – نهائي.pdf"`:                             "報告 – نهائي.pdf",
		`filename="e.txt"; filename*=UTF-8''%C3%A9%20%2522.txt`: "é %22.txt",
		`filename*=UTF-8''` + url.PathEscape(longest):           longest,
		`filename="say %22hi%22; 100%.txt"`:                     `say "hi"; 100%.txt`,
		`filename="say \"hi\"+.txt"`:                            `say "hi"+.txt`,
		`filename="../../etc/passwd"`:                           "passwd",
		`filename="C:\Users\ada\notes.txt"`:                     "notes.txt",
		`filename="C:\\Users\\ada\\notes.txt"`:                  "notes.txt",
		`filename="folder/.."`:                                  "file",
		`filename*=UTF-8''a%0D%0AX-Note%3A%20b%00`:              "aX-Note: b",
		"filename=\"photo\u202egnp.exe\"":                       "photognp.exe",
	} {
		a := st.Decode[client.Attachment](t, postForm(ada.Client, task, named(parameters)).Is(t, http.StatusCreated))
		assert.Equal(t, want, a.Name, parameters)
		disposition := ada.TryDownload(&a).Is(t, http.StatusOK).HTTPResponse.Header.Get("Content-Disposition")
		assert.Regexp(t, `^attachment; filename="[ !#-~]+"; filename\*=UTF-8''[\w%.~-]+$`, disposition)
		_, served, err := mime.ParseMediaType(disposition)
		require.NoError(t, err)
		assert.Equal(t, want, served["filename"])
	}
}

func TestSizeAndQuota(t *testing.T) {
	t.Parallel()
	const size, fitting = severalChunks, 3
	env := st.New(t, withAttachmentLimits(size, fitting*size))
	instances := []*st.Env{env, env.Another()}

	t.Run("the size", func(t *testing.T) {
		ada := env.User("ada")
		task := ada.Create(client.TaskInput{}).ID
		assert.Contains(t, postForm(ada.Client, task, formOfSize(size+1)).Fails(t, http.StatusRequestEntityTooLarge, "PAYLOAD_TOO_LARGE").Message, "600 KiB")
		ada.TryAttach(task, "a", bytes.NewReader(make([]byte, size+1))).Fails(t, http.StatusRequestEntityTooLarge, "PAYLOAD_TOO_LARGE")
		assert.Equal(t, http.StatusRequestEntityTooLarge, statusBeforeTheBody(t, ada, task, 2*size))
		awaitNoBytes(t, env)
	})

	for name, upload := range map[string]func(c *st.Client, task int64) int{
		"known": func(c *st.Client, task int64) int { return postForm(c, task, formOfSize(size)).Status() },
		"unknown": func(c *st.Client, task int64) int {
			return c.TryAttach(task, "a", bytes.NewReader(make([]byte, size))).Status()
		},
	} {
		t.Run("parallel uploads of "+name+" length", func(t *testing.T) {
			user := env.User(name)
			task, statuses := user.Create(client.TaskInput{}).ID, make([]int, 4*fitting)
			var uploads sync.WaitGroup
			for i := range statuses {
				uploads.Go(func() { statuses[i] = upload(user.At(instances[i%2].URL), task) })
			}
			uploads.Wait()
			attached := st.Call(user.ListAttachmentsWithResponse(t.Context(), task, nil)).Is(t, http.StatusOK).JSON200.Items
			require.Len(t, attached, fitting, statuses)
			// A sender that is refused half way may see only the closed connection.
			assert.Subset(t, []int{http.StatusCreated, http.StatusConflict, 0}, statuses)

			postForm(user.Client, task, formOfSize(1)).Fails(t, http.StatusConflict, "LIMIT_REACHED")
			assert.Equal(t, http.StatusConflict, statusBeforeTheBody(t, user, task, size))
			tryDeleteAttachment(t, user.Client, &attached[0]).Is(t, http.StatusOK)
			assert.Equal(t, http.StatusCreated, upload(user.Client, task))

			other := user.Create(client.TaskInput{}).ID
			tryTrashTask(t, user.Client, task).Is(t, http.StatusOK)
			postForm(user.Client, other, formOfSize(1)).Fails(t, http.StatusConflict, "LIMIT_REACHED")
			tryPurgeTask(t, user.Client, task).Is(t, http.StatusOK)
			assert.Equal(t, http.StatusCreated, upload(user.Client, other))
		})
	}
}

// statusBeforeTheBody announces a form of this length, and sends nothing of the file.
func statusBeforeTheBody(t *testing.T, u *st.User, taskID int64, length int) int {
	t.Helper()
	conn, err := net.Dial("tcp", strings.TrimPrefix(u.URL, "http://"))
	require.NoError(t, err)
	defer conn.Close()
	_, err = fmt.Fprintf(conn, "POST %s HTTP/1.1\r\nHost: taskwell\r\nAuthorization: Bearer %s\r\nContent-Length: %d\r\n"+
		"Content-Type: multipart/form-data; boundary=b\r\n\r\n%s", attachmentsPath(taskID), u.AccessToken, length, filePart(`name="file"; filename="a"`, "", ""))
	require.NoError(t, err)
	reply, err := http.ReadResponse(bufio.NewReader(conn), nil)
	require.NoError(t, err)
	defer reply.Body.Close()
	return reply.StatusCode
}

func TestWhatHappensDuringAnUpload(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)
	during := func(u *st.User, task int64, event func()) st.Result[*client.CreateAttachmentReply] {
		defer awaitNoBytes(t, p.env)
		finish := beginUpload(t, u.Client, task)
		awaitRows(t, p.env, "blob_chunks", 1)
		event()
		return finish(nil)
	}
	task, doomed := p.task(p.owner).ID, p.task(p.owner).ID

	cut := beginUpload(t, p.owner.Client, task)
	awaitRows(t, p.env, "blob_chunks", 1)
	assert.Zero(t, cut(io.ErrClosedPipe).Status())
	awaitNoBytes(t, p.env)

	during(p.editor, task, func() { p.setRole(t, p.owner, p.editor, "viewer").Is(t, http.StatusOK) }).Fails(t, http.StatusForbidden, "FORBIDDEN")
	during(p.owner, doomed, func() { tryPurgeTask(t, p.owner.Client, doomed).Is(t, http.StatusOK) }).Fails(t, http.StatusNotFound, "NOT_FOUND")
	during(p.stranger, p.stranger.Create(client.TaskInput{}).ID, func() {
		st.Call(p.stranger.DeleteMeWithResponse(t.Context())).Is(t, http.StatusOK)
	}).Fails(t, http.StatusUnauthorized, "REFRESH_TOKEN_EXPIRED")
	during(p.admin, task, func() {
		p.env.UserWithRole("heir", "admin")
		require.NoError(t, p.env.Server.Operator().SetRole(t.Context(), p.admin.Email, "user"))
	}).Fails(t, http.StatusNotFound, "NOT_FOUND")

	// To another instance, one that has not renewed its hold looks dead.
	during(p.owner, task, func() {
		p.env.Clock.Advance(time.Minute)
		p.env.Another()
		awaitNoBytes(t, p.env)
	}).Fails(t, http.StatusServiceUnavailable, "SERVICE_UNAVAILABLE")
	awaitRows(t, p.env, "attachments", 0)
}

func TestSlowClientsHoldNothingAndOutlastTimeouts(t *testing.T) {
	t.Parallel()
	env := st.New(t, st.With(func(cfg *server.Config) { cfg.AccessTTL = 30 * time.Second }))
	hasty := httptest.NewUnstartedServer(env.Server)
	hasty.Config.ReadHeaderTimeout, hasty.Config.ReadTimeout, hasty.Config.WriteTimeout = time.Minute, time.Nanosecond, time.Nanosecond
	hasty.Start()
	t.Cleanup(hasty.Close)
	ada := env.User("ada")
	task, content := ada.Create(client.TaskInput{}).ID, st.RandomBytes(8<<20)
	large := ada.Attach(task, "large", content)
	chunks := rowsByTable(t, env.Database)["blob_chunks"]

	download, err := ada.At(hasty.URL).GetAttachmentContent(t.Context(), task, large.ID, nil)
	require.NoError(t, err)
	defer download.Body.Close()
	finish := beginUpload(t, ada.At(hasty.URL), task)
	awaitRows(t, env, "blob_chunks", chunks+1)
	require.Eventually(t, func() bool { return env.Store.Pool().Stats().InUse == 0 }, eventPatience, time.Millisecond)
	ada.Patch(task, client.TaskPatch{Title: new("Not locked")})
	ada.Attach(task, "nor is the quota", nil)

	env.Clock.Advance(30 * time.Second) // the access token expires
	finish(nil).Is(t, http.StatusCreated)
	read, err := io.ReadAll(download.Body)
	require.NoError(t, err)
	assert.True(t, bytes.Equal(content, read))
}

func TestARetriedUploadAttachesOnce(t *testing.T) {
	t.Parallel()
	env := st.New(t, withAttachmentLimits(0, 100))
	ada := env.User("ada")
	task, other, keyed := ada.Create(client.TaskInput{}).ID, ada.Create(client.TaskInput{}).ID, ada.WithHeader("Idempotency-Key", "full")
	send := func(taskID int64, name, letter string) st.Result[*client.CreateAttachmentReply] {
		return keyed.TryAttach(taskID, name, strings.NewReader(strings.Repeat(letter, 100)))
	}

	first := send(task, "a", "x").Is(t, http.StatusCreated).JSON201
	env.Clock.Advance(time.Hour)
	again := send(task, "a", "x").Is(t, http.StatusOK).JSON200 // though the quota is used up
	assert.Equal(t, first.ID, again.ID)
	tryURL(t, again.URL).Is(t, http.StatusOK)
	send(task, "a", "y").Fails(t, http.StatusConflict, "IDEMPOTENCY_KEY_REUSED")
	send(task, "b", "x").Fails(t, http.StatusConflict, "IDEMPOTENCY_KEY_REUSED")
	send(other, "a", "x").Fails(t, http.StatusConflict, "IDEMPOTENCY_SCOPE_CONFLICT")

	tryDeleteAttachment(t, ada.Client, first).Is(t, http.StatusOK)
	racing := sendingForms(ada.WithHeader("Idempotency-Key", "race"))
	_, statuses := raceTaskCalls(t, 8, func(int) (*st.Raw, error) { return racing.Send(http.MethodPost, attachmentsPath(task), formOfSize(10)) })
	assert.Equal(t, map[int]int{http.StatusCreated: 1, http.StatusOK: 7}, statuses)
	awaitRows(t, env, "blobs", 1)
}
