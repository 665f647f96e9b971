package tests_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestPagesAreReadAsTheLoopNeedsThem(t *testing.T) {
	t.Parallel()
	const route = "GET /api/v2/tasks"
	taskwell, network := signUp(t, newEnv(t), client.Options{})
	createMany(t, taskwell, 25)
	create(t, taskwell, "Another")
	tasks := taskwell.Tasks(t.Context(), &client.ListTasksParams{Q: new("many"), Limit: new(10)})

	ids := map[int64]bool{}
	for _, task := range collect(t, tasks) {
		require.False(t, ids[task.ID])
		ids[task.ID] = true
	}
	assert.Len(t, ids, 25)
	assert.Len(t, network.sent(route), 3)
	assert.Len(t, collect(t, taskwell.Tasks(t.Context(), &client.ListTasksParams{Page: new(2), Limit: new(10)})), 16)

	network.spoil(route)
	for _, err := range tasks {
		require.NoError(t, err)
		break
	}
	assert.Len(t, collect(t, taskwell.Tasks(t.Context(), nil)), 26)
	assert.Len(t, network.sent(route), 2, "one page for the loop that was left, and one large page")

	network.spoil(route, deliver, answer(500, ""))
	var outcomes []string
	for _, err := range tasks {
		outcomes = append(outcomes, client.CodeOf(err))
	}
	assert.Equal(t, append(make([]string, 10), client.CodeUnexpectedReply), outcomes)
}

func TestEveryListHasAnIterator(t *testing.T) {
	t.Parallel()
	env, ctx := newEnv(t), t.Context()
	admin := env.UserWithRole("ada", "admin")
	env.User("bob")
	env.User("cy")
	project := admin.NewProject("Home")
	st.Call(admin.CreateInvitationWithResponse(ctx, project, client.ProjectInvitationInput{Email: "gran@example.org", Role: "viewer"})).Is(t, 201)
	task := admin.Create(client.TaskInput{Labels: st.Value([]string{"a", "b"})})
	st.Call(admin.CreateCommentWithResponse(ctx, task.ID, nil, client.CommentInput{Body: "Hello"})).Is(t, 201)
	st.Call(admin.CreateAPITokenWithResponse(ctx, client.APITokenInput{Name: "report", Scopes: []client.Scope{"tasks:read"}})).Is(t, 201)
	webhook := st.Call(admin.CreateWebhookWithResponse(ctx, client.WebhookInput{URL: &env.URL, Events: &[]string{"task.deleted"}})).Is(t, 201).JSON201

	taskwell, _ := connect(t, env.URL, client.Options{})
	_, err := taskwell.Login(ctx, adaLogin)
	require.NoError(t, err)
	assert.Len(t, collect(t, taskwell.Users(ctx, &client.ListUsersParams{Limit: new(1)})), 3)
	assert.Len(t, collect(t, taskwell.Sessions(ctx, nil)), 2)
	assert.Len(t, collect(t, taskwell.APITokens(ctx, nil)), 1)
	creations := &[]string{"account.created", "api_token.created"}
	assert.Len(t, collect(t, taskwell.MySecurityEvents(ctx, &client.ListMySecurityEventsParams{Type: creations})), 2)
	assert.Len(t, collect(t, taskwell.SecurityEvents(ctx, &client.ListSecurityEventsParams{Type: creations, Limit: new(1)})), 4)
	assert.Len(t, collect(t, taskwell.Labels(ctx, &client.ListLabelsParams{Limit: new(1)})), 2)
	assert.Len(t, collect(t, taskwell.Comments(ctx, task.ID, nil)), 1)
	assert.Len(t, collect(t, taskwell.Projects(ctx, nil)), 1)
	assert.Len(t, collect(t, taskwell.Members(ctx, project, nil)), 1)
	assert.Len(t, collect(t, taskwell.People(ctx, nil)), 1)
	assert.Len(t, collect(t, taskwell.Invitations(ctx, project, nil)), 1)
	assert.Len(t, collect(t, taskwell.Webhooks(ctx, nil)), 1)
	assert.Empty(t, collect(t, taskwell.Deliveries(ctx, webhook.ID, nil)))
}

func TestListsAreReadUnderAPrefixThatLooksLikeAVersion(t *testing.T) {
	t.Parallel()
	for _, prefix := range []string{"/api/v1", "/api/v2"} {
		env := newEnv(t, st.With(func(cfg *server.Config) { cfg.PublicURL += prefix }))
		env.URL += prefix
		taskwell, _ := signUp(t, env, client.Options{})
		createMany(t, taskwell, 2)
		assert.Len(t, collect(t, taskwell.Tasks(t.Context(), &client.ListTasksParams{Limit: new(1)})), 2)
		assert.Len(t, collect(t, taskwell.Sessions(t.Context(), nil)), 1)
	}
}
