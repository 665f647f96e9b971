package server_test

import (
	"maps"
	"net/http"
	"slices"
	"time"

	"github.com/taskwell/taskwell/gen/client"
)

// taskModel is the documented behaviour of tasks and projects, written as plainly
// as possible and without any of the server's code. Each write returns the
// status that the server must answer with.
type taskModel struct {
	now      time.Time
	admin    int64
	projects map[int64]*modelProject
	tasks    map[int64]client.Task
	// trashedWith holds, for a task in the trash, the task whose deletion put it there.
	trashedWith map[int64]int64
}

// modelProject keeps its first owner. The role of someone who is only invited is empty.
type modelProject struct {
	founder  int64
	roles    map[int64]client.ProjectRole
	archived bool
	section  int64
}

func sameModelID(id *int64, other int64) bool { return id != nil && *id == other }

// role is what a user may do in a project, where an admin counts as an owner.
func (m *taskModel) role(user int64, project *int64) client.ProjectRole {
	switch {
	case user == m.admin:
		return "owner"
	case project == nil:
		return ""
	}
	return m.projects[*project].roles[user]
}

func (m *taskModel) mayDiscuss(user int64, task client.Task) bool {
	return task.OwnerID == user || sameModelID(task.AssignedTo, user) || m.role(user, task.ProjectID) != ""
}

func (m *taskModel) mayRead(user int64, task client.Task) bool {
	return task.DeletedAt == nil && (task.IsPublic || m.mayDiscuss(user, task))
}

func (m *taskModel) mayChange(user int64, task client.Task) bool {
	role := m.role(user, task.ProjectID)
	return role == "owner" || role == "editor" || (task.ProjectID == nil && task.OwnerID == user)
}

// access is the answer to a write to a task, before its content is looked at.
func (m *taskModel) access(user, id int64, evenInTrash bool) int {
	task, exists := m.tasks[id]
	switch {
	case !exists, !m.mayRead(user, task) && (!evenInTrash || !m.mayChange(user, task)):
		return http.StatusNotFound
	case !m.mayChange(user, task), task.ProjectID != nil && m.projects[*task.ProjectID].archived:
		return http.StatusForbidden
	}
	return http.StatusOK
}

func (m *taskModel) all() []client.Task {
	var tasks []client.Task
	for _, id := range slices.Sorted(maps.Keys(m.tasks)) {
		tasks = append(tasks, m.tasks[id])
	}
	return tasks
}

// tree returns a task and, parents first, all that is below it.
func (m *taskModel) tree(root client.Task) []client.Task {
	tasks := []client.Task{root}
	for _, task := range m.all() {
		if sameModelID(task.ParentID, root.ID) {
			tasks = append(tasks, m.tree(task)...)
		}
	}
	return tasks
}

func (m *taskModel) level(task client.Task) int {
	if task.ParentID == nil {
		return 1
	}
	return 1 + m.level(m.tasks[*task.ParentID])
}

func (m *taskModel) save(task client.Task) {
	task.Version, task.UpdatedAt = task.Version+1, m.now
	m.tasks[task.ID] = task
}

// fit gives a task an owner and an assignee who are members of its project.
func (m *taskModel) fit(task client.Task) client.Task {
	project := m.projects[*task.ProjectID]
	if project.roles[task.OwnerID] == "" {
		task.OwnerID = project.founder
	}
	if task.AssignedTo != nil && project.roles[*task.AssignedTo] == "" {
		task.AssignedTo = nil
	}
	return task
}

// mayEnter is the answer to bringing a tree of tasks into a project.
func (m *taskModel) mayEnter(user, project int64, tree []client.Task) int {
	role := m.role(user, &project)
	switch {
	case role == "":
		return http.StatusNotFound
	case role == "viewer", m.projects[project].archived:
		return http.StatusForbidden
	}
	outsider := func(task client.Task) bool {
		return task.DeletedAt == nil && task.AssignedTo != nil && m.projects[project].roles[*task.AssignedTo] == ""
	}
	switch {
	case slices.ContainsFunc(tree[1:], outsider):
		return http.StatusBadRequest
	case role != "owner" && slices.ContainsFunc(tree, func(task client.Task) bool { return task.IsPublic && task.DeletedAt == nil }):
		return http.StatusForbidden
	case outsider(tree[0]):
		return http.StatusBadRequest
	}
	return http.StatusOK
}

// create takes a top-level task. Its id counts only if it is accepted.
func (m *taskModel) create(task client.Task) int {
	if task.ProjectID != nil {
		if status := m.mayEnter(task.OwnerID, *task.ProjectID, []client.Task{task}); status != http.StatusOK {
			return status
		}
		task = m.fit(task)
	}
	task.CreatedAt = m.now
	m.save(task)
	return http.StatusCreated
}

func (m *taskModel) edit(user, id int64, change func(*client.Task)) int {
	if status := m.access(user, id, false); status != http.StatusOK {
		return status
	}
	before, task := m.tasks[id], m.tasks[id]
	change(&task)
	if task.ProjectID != nil {
		if task.IsPublic && !before.IsPublic && m.role(user, task.ProjectID) != "owner" {
			return http.StatusForbidden
		}
		if task.AssignedTo != nil && m.projects[*task.ProjectID].roles[*task.AssignedTo] == "" {
			return http.StatusBadRequest
		}
	}
	m.save(task)
	return http.StatusOK
}

// move makes a task top-level in a project, or outside projects if that is 0.
func (m *taskModel) move(user, id, project int64) int {
	task := m.tasks[id]
	if status := m.access(user, id, false); status != http.StatusOK {
		return status
	}
	if sameModelID(task.ProjectID, project) || (task.ProjectID == nil && project == 0) {
		return m.edit(user, id, func(task *client.Task) { task.ParentID = nil })
	}
	if task.ProjectID != nil && m.role(user, task.ProjectID) != "owner" {
		return http.StatusForbidden
	}
	task.ParentID = nil
	tree, owner := m.tree(task), task.OwnerID
	if project != 0 {
		if status := m.mayEnter(user, project, tree); status != http.StatusOK {
			return status
		}
	} else if m.projects[*task.ProjectID].roles[user] != "" {
		owner = user
	}
	for _, moved := range tree {
		moved.SectionID = nil
		if project == 0 {
			moved.ProjectID, moved.OwnerID = nil, owner
		} else {
			moved.ProjectID, moved.IsPublic = &project, moved.IsPublic && m.role(user, &project) == "owner"
			moved = m.fit(moved)
		}
		m.save(moved)
	}
	return http.StatusOK
}

// skip never succeeds, since no task of the model repeats.
func (m *taskModel) skip(user, id int64) int {
	if status := m.access(user, id, false); status != http.StatusOK {
		return status
	}
	return http.StatusConflict
}

// holds says whether a task is in a user's own feed or trash, where being an admin adds nothing.
func (m *taskModel) holds(user int64, task client.Task) bool {
	plain := *m
	plain.admin = 0
	return plain.mayDiscuss(user, task) && (task.DeletedAt == nil || plain.mayChange(user, task))
}

// relabel replaces a label with one other or none.
func (m *taskModel) relabel(user int64, name string, replacement ...string) int {
	status := http.StatusNotFound
	for _, task := range m.all() {
		at := slices.Index(task.Labels, name)
		if at < 0 || !m.holds(user, task) {
			continue
		}
		status = http.StatusOK
		if m.access(user, task.ID, true) != http.StatusOK || slices.Contains(replacement, name) {
			continue
		}
		labels := []string{}
		for _, label := range slices.Concat(task.Labels[:at], replacement, task.Labels[at+1:]) {
			if !slices.Contains(labels, label) {
				labels = append(labels, label)
			}
		}
		task.Labels = labels
		m.save(task)
	}
	return status
}

func (m *taskModel) putInSection(user, id, section int64) int {
	project := m.tasks[id].ProjectID
	if m.access(user, id, false) == http.StatusOK && (project == nil || m.projects[*project].section != section) {
		return http.StatusBadRequest
	}
	return m.edit(user, id, func(task *client.Task) { task.SectionID = &section })
}

func (m *taskModel) deleteSection(user, project int64) int {
	switch role := m.role(user, &project); {
	case role == "":
		return http.StatusNotFound
	case role == "viewer", m.projects[project].archived:
		return http.StatusForbidden
	}
	for _, task := range m.all() {
		if sameModelID(task.SectionID, m.projects[project].section) {
			task.SectionID = nil
			m.save(task)
		}
	}
	return http.StatusOK
}

// counts is what a user may learn of all that hangs on a task. The model has no comments.
func (m *taskModel) counts(user, id int64) (counts client.TaskCounts) {
	for _, task := range m.all() {
		if sameModelID(task.ParentID, id) && m.mayRead(user, task) {
			counts.Subtasks++
			if task.Status == "completed" {
				counts.CompletedSubtasks++
			}
		}
	}
	return counts
}

// fitsBelow says whether those of a task's tree that count stay within five levels below parent.
func (m *taskModel) fitsBelow(parent, task client.Task, counts func(client.Task) bool) bool {
	return !slices.ContainsFunc(m.tree(task), func(below client.Task) bool {
		return counts(below) && m.level(parent)+1+m.level(below)-m.level(task) > 5
	})
}

func (m *taskModel) hangBelow(user, id, parentID int64) int {
	for _, id := range []int64{id, parentID} {
		if status := m.access(user, id, false); status != http.StatusOK {
			return status
		}
	}
	task, parent := m.tasks[id], m.tasks[parentID]
	sameHome := task.ProjectID == nil && parent.ProjectID == nil && task.OwnerID == parent.OwnerID ||
		parent.ProjectID != nil && sameModelID(task.ProjectID, *parent.ProjectID)
	if !sameHome || slices.Contains(idsOfTasks(m.tree(task)), parentID) ||
		!m.fitsBelow(parent, task, func(below client.Task) bool { return below.DeletedAt == nil }) {
		return http.StatusBadRequest
	}
	task.ParentID = &parentID
	m.save(task)
	return http.StatusOK
}

func (m *taskModel) remove(user, id int64, permanent bool) int {
	if status := m.access(user, id, permanent); status != http.StatusOK {
		return status
	}
	for _, task := range m.tree(m.tasks[id]) {
		if permanent {
			delete(m.tasks, task.ID)
		} else if task.DeletedAt == nil {
			task.DeletedAt, m.trashedWith[task.ID] = new(m.now), id
			m.save(task)
		}
	}
	return http.StatusOK
}

func (m *taskModel) restore(user, id int64) int {
	root := m.tasks[id]
	if status := m.access(user, id, true); status != http.StatusOK || root.DeletedAt == nil {
		return status
	}
	wentAlong := func(task client.Task) bool { return m.trashedWith[task.ID] == m.trashedWith[id] }
	if root.ParentID != nil {
		if parent := m.tasks[*root.ParentID]; parent.DeletedAt != nil || !m.fitsBelow(parent, root, wentAlong) {
			root.ParentID = nil
		}
	}
	for _, task := range m.tree(root) {
		if wentAlong(task) {
			task.DeletedAt = nil
			m.save(task)
		}
	}
	return http.StatusOK
}

func (m *taskModel) leave(user, project int64) {
	m.projects[project].roles[user] = ""
	for _, task := range m.all() {
		if sameModelID(task.ProjectID, project) && (task.OwnerID == user || sameModelID(task.AssignedTo, user)) {
			m.save(m.fit(task))
		}
	}
}
