package server_test

import (
	"crypto/rand"
	"fmt"
	"net/http"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

// noSuchTaskID is an id that nothing in a test's database reaches.
const noSuchTaskID = int64(999_999)

func v2TaskPath(id int64) string { return fmt.Sprintf("/api/v2/tasks/%d", id) }

func postTaskJSON(c *st.Client, body string) st.Result[*st.Raw] {
	return st.Call(c.WithHeader("Idempotency-Key", rand.Text()).Send(http.MethodPost, "/api/v2/tasks", body))
}

func tryQueryTasks(c *st.Client, query string) st.Result[*st.Raw] {
	return st.Call(c.Send(http.MethodGet, "/api/v2/tasks?"+query, ""))
}

func queryTasks(t *testing.T, c *st.Client, query string) client.TaskPage {
	t.Helper()
	return st.Decode[client.TaskPage](t, tryQueryTasks(c, query).Is(t, http.StatusOK))
}

// queryTaskTitles returns the titles on one page of up to 100 tasks.
func queryTaskTitles(t *testing.T, c *st.Client, query string) []string {
	t.Helper()
	var titles []string
	for _, task := range queryTasks(t, c, "limit=100&"+query).Items {
		titles = append(titles, task.Title)
	}
	return titles
}

func idsOfTasks(tasks []client.Task) []int64 {
	var ids []int64
	for _, task := range tasks {
		ids = append(ids, task.ID)
	}
	return ids
}

func tryTrashTask(t *testing.T, c *st.Client, id int64) st.Result[*client.DeleteTaskReply] {
	return st.Call(c.DeleteTaskWithResponse(t.Context(), id, nil))
}

func tryPurgeTask(t *testing.T, c *st.Client, id int64) st.Result[*client.DeleteTaskReply] {
	return st.Call(c.DeleteTaskWithResponse(t.Context(), id, &client.DeleteTaskParams{Permanent: new(true)}))
}

func tryRestoreTask(t *testing.T, c *st.Client, id int64) st.Result[*client.RestoreTaskReply] {
	return st.Call(c.RestoreTaskWithResponse(t.Context(), id, nil))
}

func tryCommentOnTask(t *testing.T, c *st.Client, id int64, body string) st.Result[*client.CreateCommentReply] {
	return st.Call(c.CreateCommentWithResponse(t.Context(), id, nil, client.CommentInput{Body: body}))
}

func commentsOnTask(t *testing.T, c *st.Client, id int64) []client.Comment {
	t.Helper()
	return st.Call(c.ListCommentsWithResponse(t.Context(), id, nil)).Is(t, http.StatusOK).JSON200.Items
}

// createTaskChain creates tasks of which each is a subtask of the one before, and returns their ids.
func createTaskChain(c *st.Client, levels int) []int64 {
	ids := []int64{c.Create(client.TaskInput{}).ID}
	for len(ids) < levels {
		ids = append(ids, c.Create(client.TaskInput{ParentID: st.Value(ids[len(ids)-1])}).ID)
	}
	return ids
}

// raceTaskCalls starts n calls at once. It returns their replies, and how often each status came.
func raceTaskCalls[R st.Reply](t *testing.T, n int, call func(i int) (R, error)) ([]R, map[int]int) {
	t.Helper()
	replies, errs := make([]R, n), make([]error, n)
	start := make(chan struct{})
	var calls sync.WaitGroup
	for i := range n {
		calls.Go(func() {
			<-start
			replies[i], errs[i] = call(i)
		})
	}
	close(start)
	calls.Wait()

	statuses := map[int]int{}
	for i, reply := range replies {
		require.NoError(t, errs[i])
		statuses[reply.StatusCode()]++
	}
	return replies, statuses
}

// projectCrew is a project with someone in every standing. The invitee has not accepted.
type projectCrew struct {
	env                                             *st.Env
	id                                              int64
	owner, editor, viewer, invitee, stranger, admin *st.User
}

func newProjectCrew(t *testing.T) *projectCrew {
	t.Helper()
	env := st.New(t)
	p := &projectCrew{
		env: env, owner: env.User("owner"), editor: env.User("editor"), viewer: env.User("viewer"),
		invitee: env.User("invitee"), stranger: env.User("stranger"), admin: env.UserWithRole("admin", "admin"),
	}
	p.id = p.owner.NewProject("Garden")
	p.owner.Share(p.id, p.viewer, "viewer")
	p.owner.Share(p.id, p.editor, "editor")
	p.invite(t, p.owner, client.Invitation{UserID: &p.invitee.ID, Role: "owner"}).Is(t, http.StatusCreated)
	return p
}

func (p *projectCrew) task(by *st.User) *client.Task {
	return by.Create(client.TaskInput{ProjectID: st.Value(p.id)})
}

// publicTasks makes one of the owner's that is assigned to the viewer, and one of the editor's in the project.
func (p *projectCrew) publicTasks() (personal, shared int64) {
	personal = p.owner.Create(client.TaskInput{IsPublic: new(true), AssignedTo: st.Value(p.viewer.ID)}).ID
	return personal, p.owner.Patch(p.task(p.editor).ID, client.TaskPatch{IsPublic: new(true)}).ID
}

func (p *projectCrew) invite(t *testing.T, by *st.User, whom client.Invitation) st.Result[*client.InviteMemberReply] {
	return st.Call(by.InviteMemberWithResponse(t.Context(), p.id, whom))
}

func (p *projectCrew) setRole(t *testing.T, by, whose *st.User, role client.ProjectRole) st.Result[*client.UpdateMemberReply] {
	return st.Call(by.UpdateMemberWithResponse(t.Context(), p.id, whose.ID, client.MemberUpdate{Role: role}))
}

func (p *projectCrew) remove(t *testing.T, by, whom *st.User) st.Result[*client.RemoveMemberReply] {
	return st.Call(by.RemoveMemberWithResponse(t.Context(), p.id, whom.ID))
}

func (p *projectCrew) update(t *testing.T, by *st.User, patch client.ProjectPatch) st.Result[*client.UpdateProjectReply] {
	return st.Call(by.UpdateProjectWithResponse(t.Context(), p.id, patch))
}

func tryTaskBatch(t *testing.T, c *st.Client, key string, operations ...client.BatchOperation) st.Result[*client.BatchTasksReply] {
	return st.Call(c.BatchTasksWithResponse(t.Context(), &client.BatchTasksParams{IdempotencyKey: key}, client.Batch{Operations: operations}))
}

func createTasksInBatches(t *testing.T, c *st.Client, n int, task client.TaskInput) {
	t.Helper()
	for operations := range slices.Chunk(slices.Repeat([]client.BatchOperation{{Op: "create", Task: &task}}, n), 100) {
		tryTaskBatch(t, c, rand.Text(), operations...).Is(t, http.StatusOK)
	}
}

func setZoneOfTaskOwner(t *testing.T, u *st.User, zone string) {
	t.Helper()
	st.Call(u.Send(http.MethodPatch, "/api/v1/users/me", `{"timeZone":"`+zone+`"}`)).Is(t, http.StatusOK)
}

// members leaves out the ids of the memberships and the project, once it has checked them.
func (p *projectCrew) members(t *testing.T) []client.Member {
	t.Helper()
	members := st.Call(p.admin.ListMembersWithResponse(t.Context(), p.id, nil)).Is(t, http.StatusOK).JSON200.Items
	var last int64
	for i, member := range members {
		require.Greater(t, member.ID, last)
		require.Equal(t, p.id, member.ProjectID)
		last, members[i].ID, members[i].ProjectID = member.ID, 0, 0
	}
	return members
}

func projectsListedFor(t *testing.T, u *st.User, invited bool) []client.Project {
	t.Helper()
	return st.Call(u.ListProjectsWithResponse(t.Context(), &client.ListProjectsParams{Invited: &invited})).Is(t, http.StatusOK).JSON200.Items
}
