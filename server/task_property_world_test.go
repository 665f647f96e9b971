package server_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/oapi-codegen/nullable"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

type modelUser struct {
	*st.User
	zone *time.Location
}

// taskWorld makes random requests, and applies each to both the server and the model.
type taskWorld struct {
	t      *testing.T
	random *rand.Rand
	env    *st.Env
	model  *taskModel
	// users[0] is the admin, and users[i+1] founded projects[i].
	users    []modelUser
	visitor  modelUser
	projects []int64
}

func newTaskWorld(t *testing.T, seed uint64) *taskWorld {
	env := st.New(t)
	w := &taskWorld{
		t: t, random: rand.New(rand.NewPCG(seed, 0)), env: env, visitor: modelUser{&st.User{Client: env.Anonymous}, time.UTC},
		model: &taskModel{now: st.Start, projects: map[int64]*modelProject{}, tasks: map[int64]client.Task{}, trashedWith: map[int64]int64{}},
	}
	w.users = []modelUser{{env.UserWithRole("admin", "admin"), time.UTC}}
	w.model.admin = w.users[0].ID
	// At the start it is the 15th in Auckland and the 14th in Honolulu.
	for i, name := range []string{"Pacific/Auckland", "Pacific/Honolulu", "Europe/Berlin", "UTC"} {
		zone, err := time.LoadLocation(name)
		require.NoError(t, err)
		user := env.UserWithRole(fmt.Sprint("user", i), "premium")
		setZoneOfTaskOwner(t, user, name)
		w.users = append(w.users, modelUser{user, zone})
	}
	for _, founder := range w.users[1:4] {
		id := founder.NewProject("Shared")
		w.projects = append(w.projects, id)
		w.model.projects[id] = &modelProject{founder: founder.ID, roles: map[int64]client.ProjectRole{founder.ID: "owner"}}
		w.model.projects[id].section = createSection(t, founder.User, id, `{"name":"Doing"}`).ID
	}
	for range 10 {
		w.changeMembership()
	}
	return w
}

func pickInWorld[T any](w *taskWorld, from []T) T { return from[w.random.IntN(len(from))] }

// maybeInWorld is nil half of the time.
func maybeInWorld[T any](w *taskWorld, from []T) *T {
	if w.oneIn(2) {
		return nil
	}
	return new(pickInWorld(w, from))
}

func modelNullable[T any](value *T) nullable.Nullable[T] {
	if value == nil {
		return st.Null[T]()
	}
	return st.Value(*value)
}

func (w *taskWorld) oneIn(n int) bool { return w.random.IntN(n) == 0 }

func (w *taskWorld) reader() modelUser {
	return pickInWorld(w, append(slices.Clone(w.users), w.visitor))
}

// target picks a task, three times out of four one that is of the preferred kind.
func (w *taskWorld) target(preferred func(client.Task) bool) int64 {
	tasks := slices.DeleteFunc(w.model.all(), func(task client.Task) bool { return !preferred(task) })
	if len(tasks) == 0 || w.oneIn(4) {
		tasks = append(w.model.all(), client.Task{ID: noSuchTaskID})
	}
	return pickInWorld(w, tasks).ID
}

// content returns random fields, as input and as a change to a task of the model.
func (w *taskWorld) content() (client.TaskPatch, func(*client.Task)) {
	title, description := pickInWorld(w, modelTitles), maybeInWorld(w, modelTitles)
	status, priority := pickInWorld(w, modelStatuses), pickInWorld(w, modelPriorities)
	due, rank, public := maybeInWorld(w, modelDueDates), maybeInWorld(w, modelRanks), w.oneIn(4)
	labels := slices.DeleteFunc(slices.Clone(modelLabels), func(string) bool { return w.oneIn(2) })
	var assignee *int64
	if w.oneIn(3) {
		assignee = &pickInWorld(w, w.users).ID
	}

	in := client.TaskPatch{
		Title: &title, Description: modelNullable(description), Status: &status, Priority: &priority, DueDate: modelNullable(due),
		Rank: modelNullable(rank), IsPublic: &public, Labels: st.Value(labels), AssignedTo: modelNullable(assignee),
	}
	return in, func(task *client.Task) {
		if status != "completed" {
			task.CompletedAt = nil
		} else if task.Status != "completed" {
			task.CompletedAt = new(w.model.now)
		}
		task.Title, task.Description, task.Status, task.Priority, task.DueDate = title, description, status, priority, due
		task.Rank, task.IsPublic, task.Labels, task.AssignedTo = rank, public, labels, assignee
	}
}

func (w *taskWorld) create() {
	user := pickInWorld(w, w.users)
	in, fill := w.content()
	task := client.Task{OwnerID: user.ID, TimeZone: "Asia/Tokyo", RepeatFrom: "schedule", ProjectID: maybeInWorld(w, w.projects)}
	in.ProjectID, in.TimeZone = modelNullable(task.ProjectID), st.Value(task.TimeZone)
	task.Metadata = new(json.RawMessage(pickInWorld(w, modelMetadata)))
	in.Metadata = st.Value(*task.Metadata)
	if task.ProjectID != nil && w.oneIn(2) {
		task.SectionID = new(w.model.projects[*task.ProjectID].section)
		in.SectionID = st.Value(*task.SectionID)
	}
	fill(&task)

	reply, err := user.CreateTaskWithResponse(w.t.Context(), &client.CreateTaskParams{IdempotencyKey: fmt.Sprint(w.random.Uint64())}, in)
	require.NoError(w.t, err)
	if reply.JSON201 != nil {
		task.ID = reply.JSON201.ID
	}
	st.Call(reply, err).Is(w.t, w.model.create(task))
}

// step makes one random write, which need not be allowed.
func (w *taskWorld) step() {
	t, m, user := w.t, w.model, pickInWorld(w, w.users)
	if w.oneIn(4) {
		w.env.Clock.Advance(time.Second)
		m.now = w.env.Clock.Now()
	}
	changeable := func(task client.Task) bool { return m.access(user.ID, task.ID, false) == http.StatusOK }
	id := w.target(changeable)

	switch roll := w.random.IntN(26); {
	case roll == 25:
		w.relabel(user)
	case roll == 24:
		st.Call(user.SkipTaskWithResponse(t.Context(), id, nil)).Is(t, m.skip(user.ID, id))
	case roll == 23:
		due := pickInWorld(w, modelDueDates)
		st.Call(user.PostponeTaskWithResponse(t.Context(), id, nil, client.Postponement{DueDate: due})).
			Is(t, m.edit(user.ID, id, func(task *client.Task) { task.DueDate = &due }))
	case roll == 22:
		w.replaceSection(user)
	case roll >= 20:
		section := m.projects[pickInWorld(w, w.projects)].section
		user.TryPatch(id, client.TaskPatch{SectionID: st.Value(section)}).Is(t, m.putInSection(user.ID, id, section))
	case roll < 5:
		w.create()
	case roll < 7:
		in, fill := w.content()
		user.TryPatch(id, in).Is(t, m.edit(user.ID, id, fill))
	case roll < 10:
		project := maybeInWorld(w, w.projects)
		in := client.TaskPatch{ProjectID: modelNullable(project), ParentID: st.Null[int64]()}
		user.TryPatch(id, in).Is(t, m.move(user.ID, id, in.ProjectID.GetOrEmpty()))
	case roll < 14:
		parent := w.target(func(task client.Task) bool {
			return changeable(task) && modelNullable(task.ProjectID).GetOrEmpty() == modelNullable(m.tasks[id].ProjectID).GetOrEmpty()
		})
		user.TryPatch(id, client.TaskPatch{ParentID: st.Value(parent)}).Is(t, m.hangBelow(user.ID, id, parent))
	case roll < 16:
		tryTrashTask(t, user.Client, id).Is(t, m.remove(user.ID, id, false))
	case roll < 18:
		id = w.target(func(task client.Task) bool { return task.DeletedAt != nil })
		if w.oneIn(4) {
			tryPurgeTask(t, user.Client, id).Is(t, m.remove(user.ID, id, true))
		} else {
			tryRestoreTask(t, user.Client, id).Is(t, m.restore(user.ID, id))
		}
	case roll < 19:
		w.changeMembership()
	default:
		project := pickInWorld(w, w.projects)
		m.projects[project].archived = w.oneIn(4)
		st.Call(w.users[0].UpdateProjectWithResponse(t.Context(), project, client.ProjectPatch{Archived: &m.projects[project].archived})).Is(t, http.StatusOK)
	}
}

func (w *taskWorld) relabel(user modelUser) {
	t, name := w.t, pickInWorld(w, modelLabels)
	if w.oneIn(3) {
		st.Call(user.DeleteLabelWithResponse(t.Context(), &client.DeleteLabelParams{Name: name})).Is(t, w.model.relabel(user.ID, name))
		return
	}
	newName := pickInWorld(w, modelLabels)
	st.Call(user.UpdateLabelWithResponse(t.Context(), &client.UpdateLabelParams{Name: name}, client.LabelPatch{Name: &newName})).
		Is(t, w.model.relabel(user.ID, name, newName))
}

func (w *taskWorld) replaceSection(user modelUser) {
	id := pickInWorld(w, w.projects)
	project, status := w.model.projects[id], w.model.deleteSection(user.ID, id)
	st.Call(user.DeleteSectionWithResponse(w.t.Context(), id, project.section)).Is(w.t, status)
	if status == http.StatusOK {
		project.section = createSection(w.t, user.User, id, `{"name":"Doing"}`).ID
	}
}

// changeMembership has someone join, get another role or leave. Who leaves is
// invited again, and that open invitation must give them nothing.
func (w *taskWorld) changeMembership() {
	t, ctx, admin := w.t, w.t.Context(), w.users[0]
	id, user := pickInWorld(w, w.projects), pickInWorld(w, w.users)
	project, role := w.model.projects[id], pickInWorld(w, []client.ProjectRole{"viewer", "editor", "editor", "owner"})
	current, invited := project.roles[user.ID]

	switch {
	case user.ID == project.founder || project.archived:
		return
	case current != "" && w.oneIn(2):
		st.Call(user.RemoveMemberWithResponse(ctx, id, user.ID)).Is(t, http.StatusOK)
		st.Call(admin.InviteMemberWithResponse(ctx, id, client.Invitation{UserID: &user.ID, Role: "owner"})).Is(t, http.StatusCreated)
		w.model.leave(user.ID, id)
		return
	case invited:
		st.Call(admin.UpdateMemberWithResponse(ctx, id, user.ID, client.MemberUpdate{Role: role})).Is(t, http.StatusOK)
		st.Call(user.AcceptInvitationWithResponse(ctx, id)).Is(t, http.StatusOK)
	default:
		admin.Share(id, user.User, role)
	}
	project.roles[user.ID] = role
}

// query returns up to three random filters and up to three sort keys.
func (w *taskWorld) query(user modelUser) url.Values {
	someone := func() string {
		if user.ID != 0 && w.oneIn(2) {
			return "me"
		}
		return fmt.Sprint(pickInWorld(w, w.users).ID)
	}
	orNone := func(id int64) string { return pickInWorld(w, []string{"none", fmt.Sprint(id)}) }
	parent := w.model.tasks[w.target(func(task client.Task) bool { return task.ParentID != nil })].ParentID
	filters := [][]string{
		{"status", string(pickInWorld(w, modelStatuses))},
		{"status", fmt.Sprintf("%s,%s", pickInWorld(w, modelStatuses), pickInWorld(w, modelStatuses))},
		{"priority", fmt.Sprintf("%s,%s", pickInWorld(w, modelPriorities), pickInWorld(w, modelPriorities))},
		{"ownerId", someone()}, {"assignedTo", someone()},
		{"projectId", orNone(pickInWorld(w, w.projects))}, {"parentId", orNone(*cmp.Or(parent, new(noSuchTaskID)))},
		{"sectionId", orNone(w.model.projects[pickInWorld(w, w.projects)].section)}, {"meta", pickInWorld(w, modelPairs)},
		{"isPublic", fmt.Sprint(w.oneIn(2))}, {"overdue", fmt.Sprint(w.oneIn(2))},
		{"title", pickInWorld(w, modelTitles)}, {"rank", fmt.Sprint(pickInWorld(w, modelRanks))},
		{"q", pickInWorld(w, modelWords) + pickInWorld(w, []string{"", " p", " E"})},
		{"label", pickInWorld(w, modelLabels), pickInWorld(w, modelLabels)},
		{"dueDate", pickInWorld(w, modelDueDates)}, {"dueBefore", pickInWorld(w, modelDueDates)}, {"dueAfter", pickInWorld(w, modelDueDates)},
		{"dueOn", pickInWorld(w, []string{"today", "tomorrow", "2027-01-14", "2027-01-15"})},
	}

	query := url.Values{}
	for range pickInWorld(w, []int{0, 1, 1, 1, 2, 2, 3}) {
		filter := pickInWorld(w, filters)
		query[filter[0]] = filter[1:]
	}
	if user.ID != 0 && w.oneIn(4) {
		query.Set("scope", "mine")
	}
	if user.ID != 0 && w.oneIn(6) {
		query.Set("trashed", "true")
	}
	fields := []string{"createdAt", "updatedAt", "title", "priority", "status", "dueDate", "rank"}
	var keys []string
	for _, i := range w.random.Perm(len(fields))[:pickInWorld(w, []int{0, 1, 1, 1, 2, 3})] {
		keys = append(keys, fields[i]+pickInWorld(w, []string{"", ":asc", ":desc", ":desc"}))
	}
	if w.oneIn(2) {
		query.Set("timeZone", pickInWorld(w, modelZones))
		if len(keys) < 3 && !strings.Contains(fmt.Sprint(keys), "dueDate") {
			keys = slices.Insert(keys, w.random.IntN(len(keys)+1), "dueDate"+pickInWorld(w, []string{"", ":desc"}))
		}
	}
	if len(keys) > 0 {
		query.Set("sort", strings.Join(keys, ","))
	}
	return query
}
