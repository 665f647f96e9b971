package server_test

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	"github.com/taskwell/taskwell/server/photo"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store/cache"
)

func TestAttachmentsAreUploadedListedAndDeleted(t *testing.T) {
	t.Parallel()
	env := st.New(t, st.With(func(cfg *server.Config) { cfg.PublicURL += "/tasks" }))
	ctx, ada := t.Context(), env.User("ada")
	task, other, content := ada.Create(client.TaskInput{}), ada.Create(client.TaskInput{}), st.RandomBytes(severalChunks)

	created := ada.TryAttach(task.ID, "plan.bin", bytes.NewReader(content)).Is(t, http.StatusCreated)
	first, empty := created.JSON201, ada.Attach(task.ID, "empty", nil)
	assert.Equal(t, &client.Attachment{
		ID: first.ID, TaskID: task.ID, UploaderID: &ada.ID, Name: "plan.bin", Size: severalChunks, ContentType: first.ContentType,
		SHA256: fmt.Sprintf("%x", sha256.Sum256(content)), CreatedAt: st.Start, URL: first.URL,
	}, first)
	ada.RequireContent(first, content)
	ada.RequireContent(empty, nil)
	assert.True(t, strings.HasPrefix(first.URL, env.URL+"/tasks/api/"), first.URL)
	assert.Equal(t, content, tryURL(t, first.URL).Is(t, http.StatusOK).Body)
	located := st.Call(ada.Send(http.MethodGet, created.HTTPResponse.Header.Get("Location"), "")).Is(t, http.StatusOK)
	assert.Equal(t, *first, st.Decode[client.Attachment](t, located))

	page := st.Call(ada.ListAttachmentsWithResponse(ctx, task.ID, &client.ListAttachmentsParams{Limit: new(1)})).Is(t, http.StatusOK).JSON200
	rest := st.Call(ada.ListAttachmentsWithResponse(ctx, task.ID, &client.ListAttachmentsParams{Cursor: page.NextCursor})).Is(t, http.StatusOK).JSON200
	assert.Equal(t, []client.Attachment{*first, *empty}, append(page.Items, rest.Items...))

	elsewhere := &client.Attachment{TaskID: other.ID, ID: first.ID}
	ada.TryDownload(elsewhere).Fails(t, http.StatusNotFound, "NOT_FOUND")
	tryDeleteAttachment(t, ada.Client, elsewhere).Fails(t, http.StatusNotFound, "NOT_FOUND")
	tryDeleteAttachment(t, ada.Client, first).Is(t, http.StatusOK)
	tryDeleteAttachment(t, ada.Client, first).Fails(t, http.StatusNotFound, "NOT_FOUND")
	ada.TryDownload(first).Fails(t, http.StatusNotFound, "NOT_FOUND")
	assert.Equal(t, task, ada.Get(task.ID), "attachments do not change the task's version")

	for range 99 {
		ada.Attach(task.ID, "one of many", nil)
	}
	ada.TryAttach(task.ID, "too many", http.NoBody).Fails(t, http.StatusConflict, "LIMIT_REACHED")
}

func TestWhoMayAttachAndDownloadOnAPublicTask(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)
	const yes, refused, hidden = http.StatusOK, http.StatusForbidden, http.StatusNotFound
	personal, shared := p.publicTasks()

	for name, tc := range map[string]struct {
		task         int64
		user         *st.User
		read, change int
	}{
		"personal, owner":    {personal, p.owner, yes, yes},
		"personal, assignee": {personal, p.viewer, yes, refused},
		"personal, admin":    {personal, p.admin, yes, yes},
		"personal, stranger": {personal, p.stranger, hidden, refused},
		"private, stranger":  {p.task(p.owner).ID, p.stranger, hidden, hidden},
		"shared, editor":     {shared, p.editor, yes, yes},
		"shared, viewer":     {shared, p.viewer, yes, refused},
		"shared, invitee":    {shared, p.invitee, hidden, refused},
	} {
		t.Run(name, func(t *testing.T) {
			ctx, a := t.Context(), p.owner.Attach(tc.task, "notes.txt", []byte("Hello"))
			st.Call(tc.user.ListAttachmentsWithResponse(ctx, tc.task, nil)).Is(t, tc.read)
			st.Call(tc.user.GetAttachmentWithResponse(ctx, tc.task, a.ID)).Is(t, tc.read)
			tc.user.TryDownload(a).Is(t, tc.read)
			found := st.Call(tc.user.FindAttachmentsWithResponse(ctx, &client.FindAttachmentsParams{Ids: []int64{a.ID}})).Is(t, yes).JSON200.Items
			assert.Equal(t, tc.read == yes && tc.user != p.admin, len(found) == 1, "only what is in the feed is found")
			tc.user.TryAttach(tc.task, "mine", http.NoBody).Is(t, cmp.Or(map[int]int{yes: http.StatusCreated}[tc.change], tc.change))
			tryDeleteAttachment(t, tc.user.Client, a).Is(t, tc.change)
		})
	}

	kept := p.owner.Attach(shared, "kept", nil)
	p.update(t, p.owner, client.ProjectPatch{Archived: new(true)}).Is(t, yes)
	p.owner.TryAttach(shared, "late", http.NoBody).Is(t, refused)
	tryDeleteAttachment(t, p.owner.Client, kept).Is(t, refused)
	p.owner.TryDownload(kept).Is(t, yes)
}

func TestAURLLastsOnlyAsLongAsItsHoldersRight(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)
	ctx, task := t.Context(), p.task(p.owner).ID
	a, other := p.owner.Attach(task, "a", []byte("A")), p.owner.Attach(task, "b", []byte("B"))
	urlFor := func(c *st.Client) string {
		url := st.Call(c.FindAttachmentsWithResponse(ctx, &client.FindAttachmentsParams{Ids: []int64{a.ID}})).Is(t, http.StatusOK).JSON200.Items[0].URL
		tryURL(t, url).Is(t, http.StatusOK)
		return url
	}

	_, signature, _ := strings.Cut(a.URL, "=")
	otherAddress, _, _ := strings.Cut(other.URL, "=")
	tryURL(t, otherAddress+"="+signature).Fails(t, http.StatusForbidden, "FORBIDDEN")
	tryURL(t, a.URL[:len(a.URL)-4]).Fails(t, http.StatusForbidden, "FORBIDDEN")
	p.env.Anonymous.WithToken(signature).TryGet(task).Fails(t, http.StatusUnauthorized, "INVALID_TOKEN")

	ofViewer, ofEditor := urlFor(p.viewer.Client), urlFor(p.editor.Client)
	p.remove(t, p.owner, p.viewer).Is(t, http.StatusOK)
	tryURL(t, ofViewer).Fails(t, http.StatusNotFound, "NOT_FOUND")
	st.Call(p.editor.Send(http.MethodPost, "/api/v1/auth/logout-all", "")).Is(t, http.StatusOK)
	tryURL(t, ofEditor).Fails(t, http.StatusForbidden, "FORBIDDEN")

	script := st.Call(p.owner.CreateAPITokenWithResponse(ctx, client.APITokenInput{Name: "Script", Scopes: []string{"tasks:read"}})).
		Is(t, http.StatusCreated).JSON201
	ofScript := urlFor(p.owner.WithToken(*script.Token))
	st.Call(p.owner.Send(http.MethodDelete, fmt.Sprint("/api/v1/users/me/tokens/", script.ID), "")).Is(t, http.StatusOK)
	tryURL(t, ofScript).Fails(t, http.StatusForbidden, "FORBIDDEN")

	tryTrashTask(t, p.owner.Client, task).Is(t, http.StatusOK)
	tryURL(t, a.URL).Fails(t, http.StatusNotFound, "NOT_FOUND")
	tryRestoreTask(t, p.owner.Client, task).Is(t, http.StatusOK)
	tryDeleteAttachment(t, p.owner.Client, other).Is(t, http.StatusOK)
	tryURL(t, other.URL).Fails(t, http.StatusNotFound, "NOT_FOUND")

	p.env.Clock.Advance(time.Minute)
	assert.Equal(t, a.URL, urlFor(p.owner.Client), "a browser can use its cache")
	p.env.Clock.Advance(14 * time.Minute)
	tryURL(t, a.URL).Fails(t, http.StatusForbidden, "FORBIDDEN")
	assert.NotEqual(t, a.URL, urlFor(p.owner.Client))
	assert.NotContains(t, p.env.Log(), signature)
}

func TestAPageOfPicturesSpendsNoBudget(t *testing.T) {
	t.Parallel()
	few := cache.Limit{Count: 3, Window: time.Hour}
	env := st.New(t, st.With(func(cfg *server.Config) { cfg.Limits.Anonymous, cfg.Limits.User = few, few }))
	ada := env.User("ada")
	a := ada.Attach(ada.Create(client.TaskInput{}).ID, "me.jpg", photo.Default())

	browser := st.NewClient(t, "").WithHeader("Cookie", "access_token=stale")
	for range 2 * few.Count {
		st.Call(browser.Send(http.MethodGet, a.URL, "")).Is(t, http.StatusOK)
	}
	ada.Get(a.TaskID)
	tryQueryTasks(env.Anonymous, "").Is(t, http.StatusOK)
}

func TestEveryDeletionTakesTheBytes(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ctx := t.Context()
	for name, remove := range map[string]func(u *st.User, project, parent int64, a *client.Attachment){
		"attachment": func(u *st.User, _, _ int64, a *client.Attachment) {
			tryDeleteAttachment(t, u.Client, a).Is(t, http.StatusOK)
		},
		"parent": func(u *st.User, _, parent int64, _ *client.Attachment) {
			tryPurgeTask(t, u.Client, parent).Is(t, http.StatusOK)
		},
		"project": func(u *st.User, project, parent int64, _ *client.Attachment) {
			tryTrashTask(t, u.Client, parent).Is(t, http.StatusOK)
			st.Call(u.DeleteProjectWithResponse(ctx, project)).Is(t, http.StatusOK)
		},
		"account": func(u *st.User, _, _ int64, _ *client.Attachment) {
			st.Call(u.DeleteMeWithResponse(ctx)).Is(t, http.StatusOK)
		},
		"trash": func(u *st.User, _, parent int64, _ *client.Attachment) {
			tryTrashTask(t, u.Client, parent).Is(t, http.StatusOK)
			env.Clock.Advance(31 * 24 * time.Hour)
			require.NoError(t, env.Store.Sweep(ctx))
		},
	} {
		t.Log("deleting the", name)
		user := env.User(name)
		project := user.NewProject("Garden")
		parent := user.Create(client.TaskInput{ProjectID: st.Value(project)}).ID
		size := map[bool]int{false: severalChunks, true: 5 << 20}[name == "account"] // more than one transaction removes
		remove(user, project, parent, user.Attach(user.Create(client.TaskInput{ParentID: st.Value(parent)}).ID, "a", make([]byte, size)))
		awaitNoBytes(t, env)
	}
}

func TestAFileOutlivesItsUploader(t *testing.T) {
	t.Parallel()
	env := st.New(t, withAttachmentLimits(0, 5))
	ada, bob := env.User("ada"), env.User("bob")
	project := ada.NewProject("Garden")
	ada.Share(project, bob, "editor")
	a := bob.Attach(ada.Create(client.TaskInput{ProjectID: st.Value(project)}).ID, "his", []byte("12345"))
	r, held := newReplicaOf(ada, "project", "task", "attachment"), []feedKey{feedProject(project), feedTask(a.TaskID), {"attachment", a.ID}}
	r.requireHolds(t, held...)
	assert.NotContains(t, r.state()[held[2]], "url")

	st.Call(bob.DeleteMeWithResponse(t.Context())).Is(t, http.StatusOK)
	r.requireHolds(t, held...)
	assert.Contains(t, r.state()[held[2]], `"uploaderId":null`)
	ada.RequireContent(a, []byte("12345"))
	ada.Attach(a.TaskID, "her quota is untouched", []byte("12345"))
}
