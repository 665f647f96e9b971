package mcp_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestATasksLife(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	model := connect(t, withScopes(t, ada, "tasks:read", "tasks:write"))
	assert.Equal(t, ada.ID, model.call("whoami", `null`).ID)

	const rent = `{"title":"Rent <&> 🏠","description":"By transfer","dueDate":"2027-01-15","recurrence":"FREQ=MONTHLY","labels":["a,b"]}`
	id, twin := model.call("create_task", rent).ID, model.call("create_task", rent).ID
	assert.NotEqual(t, id, twin)
	assert.Empty(t, model.call("update_task", `{"id":%d,"description":null}`, id).Description)
	model.call("add_comment", `{"id":"%d","body":"Ask about the heating"}`, id)
	assert.Equal(t, "Ask about the heating", model.call("list_comments", `{"id":%d}`, id).Items[0].Body)
	model.call("add_reminder", `{"id":%d,"minutesBefore":30}`, id)

	done := model.call("complete_task", `{"id":%d}`, id)
	assert.Equal(t, "completed", done.Status)
	assert.Equal(t, "2027-02-15", *ada.Get(done.NextTaskID).DueDate)
	assert.Equal(t, []string{"Rent <&> 🏠"}, model.titles(`{"status":["pending","on_hold"],"label":["a,b"],"dueOn":"today","q":"","sort":null}`))
	history := st.Call(ada.Send(http.MethodGet, fmt.Sprintf("/api/v2/tasks/%d/activity", id), "")).Is(t, http.StatusOK)
	assert.Contains(t, string(history.Body), "By transfer")

	model.call("delete_task", `{"id":%d}`, twin)
	assert.Equal(t, "NOT_FOUND: There is no such task.", model.refusal("delete_task", `{"id":%d}`, twin))
	assert.Len(t, model.titles(`{"trashed":true}`), 1)
	model.call("restore_task", `{"id":%d}`, twin)
	assert.Equal(t, "By transfer", model.call("get_task", `{"id":%d}`, twin).Description)
}

func TestABatchIsAllOrNothing(t *testing.T) {
	t.Parallel()
	model := connect(t, st.New(t).User("ada").Client)
	const trip = `{"op":"create","clientId":"trip","task":{"title":"Trip"}},{"op":"create","parentClientId":"trip","task":{"title":"Pack"}}`

	assert.Contains(t, model.refusal("batch_tasks", `{"operations":[%s,{"op":"delete","id":999}]}`, trip), "operations[2] failed, and nothing was changed")
	assert.Empty(t, model.titles(`{}`))
	made := model.call("batch_tasks", `{"operations":[%s]}`, trip)
	assert.Equal(t, []string{"Pack"}, model.titles(`{"parentId":%d}`, made.Results[0].Task.ID))
}

func TestARefusalSaysWhatToCorrect(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	model, id := connect(t, ada.Client), ada.Create(client.TaskInput{}).ID
	for _, c := range []struct{ tool, arguments, want string }{
		{"create_task", `{}`, `^MISSING_FIELD: title is required.$`},
		{"create_task", `{"title":"A","priority":"urgent"}`, `priority must be one of low, medium, high`},
		{"create_task", `{"title":"A","priority":"high"}`, `^FORBIDDEN_HIGH_PRIORITY`},
		{"create_task", `{"title":"A","due_date":"2027-01-01"}`, `due_date is not known to this tool, which takes .*dueDate`},
		{"create_task", `{"title":"","rank":"x","labels":1,"dueDate":"soon"}`, `see details for more.\ntitle must not be empty$`},
		{"create_task", `[]`, `must be a JSON object`},
		{"update_task", fmt.Sprintf(`{"id":%d,"title":"A","version":9}`, id), `^PRECONDITION_FAILED`},
		{"find_tasks", `{"limit":101}`, `limit must be at most 100`},
		{"get_task", `{"id":1.5}`, `^INVALID_ID`},
		{"get_task", `{"id":""}`, `^MISSING_FIELD: id is required.$`},
		{"whoami", `{"id":1}`, `takes no arguments`},
	} {
		assert.Regexp(t, c.want, model.refusal(c.tool, "%s", c.arguments))
	}
}

func TestToolsNeitherPublishNorDeleteForGood(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	model, task := connect(t, ada.Client), ada.Create(client.TaskInput{})
	comment := model.call("add_comment", `{"id":%d,"body":"Stays"}`, task.ID)

	for tool, arguments := range map[string]string{
		"create_task":   `{"title":"%d","isPublic":true}`,
		"update_task":   `{"id":%d,"isPublic":true}`,
		"batch_tasks":   `{"operations":[{"op":"update","id":%d,"task":{"isPublic":true}}]}`,
		"find_tasks":    `{"q":"%d","isPublic":true}`,
		"delete_task":   `{"id":%d,"permanent":true}`,
		"complete_task": `{"id":%d,"status":"cancelled"}`,
		"list_projects": `{"cursor":"%d","invited":true}`,
	} {
		assert.Contains(t, model.refusal(tool, arguments, task.ID), "is not known to this tool", tool)
	}
	for _, id := range []string{fmt.Sprint(task.ID, "?permanent=true"), fmt.Sprint(task.ID, "/comments/", comment.ID), ".."} {
		assert.Regexp(t, `^INVALID_ID`, model.refusal("delete_task", `{"id":%q}`, id))
	}
	assert.Equal(t, task, ada.Get(task.ID))
	assert.Len(t, model.call("list_comments", `{"id":%d}`, task.ID).Items, 1)
}

func TestToolsAssignOnlyToPeople(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada, mate, invited := env.User("ada"), env.User("mate"), env.User("invited")
	project := ada.NewProject("Home")
	ada.Share(project, mate, client.ProjectRoleEditor)
	st.Call(ada.InviteMemberWithResponse(t.Context(), project, client.Invitation{UserID: &invited.ID, Role: client.ProjectRoleEditor})).Is(t, http.StatusCreated)
	model := connect(t, ada.Client)

	assert.Len(t, model.call("list_people", `{}`).Items, 2)
	id := model.call("create_task", `{"title":"A","assignedTo":%d}`, mate.ID).ID
	for _, stranger := range []int64{invited.ID, invited.ID + 1000} {
		const want = "assignedTo must be you or someone who shares a project with you"
		assert.Contains(t, model.refusal("create_task", `{"title":"A","assignedTo":%d}`, stranger), want)
		assert.Contains(t, model.refusal("update_task", `{"id":%d,"assignedTo":%d}`, id, stranger), want)
		assert.Contains(t, model.refusal("batch_tasks", `{"operations":[{"op":"update","id":%d,"task":{"assignedTo":%d}}]}`, id, stranger), want)
	}

	ada.Patch(id, client.TaskPatch{AssignedTo: st.Value(invited.ID)})
	model.call("update_task", `{"id":%d,"title":"The user's own choice stays"}`, id)
	model.call("update_task", `{"id":%d,"assignedTo":null}`, id)
	assert.Nil(t, ada.Get(id).AssignedTo)
}

func TestWhatOthersWroteComesOnlyWhenAskedFor(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada, mate, stranger := env.UserWithRole("ada", "admin"), env.User("mate"), env.User("stranger")
	shared, foreign := mate.NewProject("Shared"), stranger.NewProject("Foreign")
	mate.Share(shared, ada, client.ProjectRoleViewer)
	own := ada.Create(client.TaskInput{Title: new("own")})
	mate.Create(client.TaskInput{Title: new("shared"), ProjectID: st.Value(shared)})
	stranger.Create(client.TaskInput{Title: new("assigned"), AssignedTo: st.Value(ada.ID)})
	stranger.Create(client.TaskInput{Title: new("published"), IsPublic: new(true), ProjectID: st.Value(foreign)})
	private := stranger.Create(client.TaskInput{Title: new("private")})
	model := connect(t, ada.Client)

	for arguments, want := range map[string][]string{
		`{}`: {own.Title},
		`{"projectId":"none","parentId":"none","sectionId":"none"}`:   {own.Title},
		`{"assignedTo":null,"scope":"","ownerId":[],"overdue":false}`: {own.Title},
		`{"assignedTo":"me"}`:                    {"assigned"},
		fmt.Sprintf(`{"projectId":%d}`, shared):  {"shared"},
		fmt.Sprintf(`{"projectId":%d}`, foreign): nil,
		`{"scope":"mine"}`:                       {own.Title, "shared", "assigned"},
		`{"scope":"all"}`:                        {own.Title, "shared", "assigned", "published"},
	} {
		assert.ElementsMatch(t, want, model.titles("%s", arguments), arguments)
	}
	assert.Len(t, model.call("list_projects", `{}`).Items, 1, "an admin's assistant is no admin")
	assert.Regexp(t, `^NOT_FOUND`, model.refusal("get_task", `{"id":%d}`, private.ID))
}

func TestListsAreShortAndSayHowToGoOn(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	model, long := connect(t, ada.Client), strings.Repeat("é", 2500)
	create := fmt.Sprintf(`{"op":"create","task":{"title":"A","description":%q,"metadata":{"notes":%[1]q}}}`, long)
	made := model.call("batch_tasks", `{"operations":[%s]}`, strings.Repeat(create+",", 24)+create)
	cut := strings.Repeat("é", 300) + "… [cut]"
	assert.Equal(t, cut, made.Results[0].Task.Description)

	first := model.call("find_tasks", `{}`)
	require.Len(t, first.Items, 20)
	assert.Equal(t, 25, first.Total)
	assert.Equal(t, cut, first.Items[0].Description)
	assert.Regexp(t, `nextCursor as cursor.*get_task`, first.Note)
	_, text := model.try("find_tasks", `{"limit":1}`)
	assert.NotContains(t, text, long)
	assert.NotContains(t, text, "null")

	rest := model.call("find_tasks", `{"cursor":%q}`, first.NextCursor)
	assert.Len(t, rest.Items, 5)
	assert.NotContains(t, rest.Note, "cursor")
	id := rest.Items[0].ID
	assert.Equal(t, long, model.call("get_task", `{"id":%d}`, id).Description)

	model.call("add_comment", `{"id":%d,"body":%q}`, id, long)
	assert.Equal(t, "With limit 1, no text is cut.", model.call("list_comments", `{"id":%d}`, id).Note)
	assert.Equal(t, long, model.call("list_comments", `{"id":%d,"limit":1}`, id).Items[0].Body)
}

func TestAFetchedTaskCanBeSentBack(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	model, id := connect(t, ada.Client), ada.Create(client.TaskInput{Title: new("Old"), IsPublic: new(true)}).ID
	_, fetched := model.try("get_task", `{"id":%d}`, id)
	assert.Equal(t, "New", model.call("update_task", "%s", strings.Replace(fetched, "Old", "New", 1)).Title)
	assert.True(t, ada.Get(id).IsPublic)
}

func TestMetadataIsKeptAsSent(t *testing.T) {
	t.Parallel()
	_, text := connect(t, st.New(t).User("ada").Client).try("create_task", `{"title":"A","metadata":{"isPublic":12345678901234567890}}`)
	assert.Contains(t, text, `"metadata":{"isPublic":12345678901234567890}`)
}
