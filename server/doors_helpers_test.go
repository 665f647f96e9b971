package server_test

import (
	"cmp"
	"crypto/rand"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

// draft is a task as every door can say it. An update sends all of it again.
type draft struct{ title, status, priority, due, rule string }

func (d draft) fields() jsonObject {
	fields := jsonObject{"title": d.title, "status": cmp.Or(d.status, "pending"), "priority": cmp.Or(d.priority, "medium")}
	if d.due != "" {
		fields["dueDate"] = d.due
	}
	if d.rule != "" {
		fields["recurrence"] = d.rule
	}
	return fields
}

// A door is a way to write the tasks of one project. Each call returns the status of its reply.
type door struct {
	// create makes each task below the one before, and stops at a refusal.
	create func(u *st.User, project int64, chain ...draft) int
	// An import has neither of these.
	update func(u *st.User, task *client.Task, d draft) int
	remove func(u *st.User, task *client.Task) int
}

const importDoor = "import"

var doors = map[string]func(*testing.T) door{"REST": byREST, "batch": byBatch, importDoor: byImport, "CalDAV": byCalDAV}

func sendJSON(t *testing.T, u *st.User, method, path string, body jsonObject) *st.Raw {
	encoded, err := json.Marshal(body)
	require.NoError(t, err)
	if body == nil {
		encoded = nil
	}
	reply, err := u.WithHeader("Idempotency-Key", rand.Text()).Send(method, path, string(encoded))
	require.NoError(t, err)
	return reply
}

// oneByOne is create for a door that makes one task at a time, and names it.
func oneByOne(add func(u *st.User, project int64, d draft, parent any) (status int, name any)) func(*st.User, int64, ...draft) int {
	return func(u *st.User, project int64, chain ...draft) (status int) {
		var parent any
		for _, d := range chain {
			if status, parent = add(u, project, d, parent); status >= http.StatusBadRequest {
				break
			}
		}
		return status
	}
}

func placed(d draft, project int64, parent any) jsonObject {
	fields := d.fields()
	fields["projectId"], fields["parentId"] = project, parent
	return fields
}

func byREST(t *testing.T) door {
	return door{
		create: oneByOne(func(u *st.User, project int64, d draft, parent any) (int, any) {
			reply := sendJSON(t, u, "POST", "/api/v2/tasks", placed(d, project, parent))
			return reply.StatusCode(), st.Decode[client.Task](t, reply).ID
		}),
		update: func(u *st.User, task *client.Task, d draft) int {
			return sendJSON(t, u, "PATCH", v2TaskPath(task.ID), d.fields()).StatusCode()
		},
		remove: func(u *st.User, task *client.Task) int { return tryTrashTask(t, u.Client, task.ID).Status() },
	}
}

func byBatch(t *testing.T) door {
	run := func(u *st.User, operation jsonObject) *st.Raw {
		return sendJSON(t, u, "POST", "/api/v2/tasks/batch", jsonObject{"operations": []jsonObject{operation}})
	}
	return door{
		create: oneByOne(func(u *st.User, project int64, d draft, parent any) (int, any) {
			reply := run(u, jsonObject{"op": "create", "task": placed(d, project, parent)})
			if results := st.Decode[struct{ Results []struct{ Task client.Task } }](t, reply).Results; len(results) > 0 {
				return reply.StatusCode(), results[0].Task.ID
			}
			return reply.StatusCode(), nil
		}),
		update: func(u *st.User, task *client.Task, d draft) int {
			return run(u, jsonObject{"op": "update", "id": task.ID, "task": d.fields()}).StatusCode()
		},
		remove: func(u *st.User, task *client.Task) int {
			return run(u, jsonObject{"op": "delete", "id": task.ID}).StatusCode()
		},
	}
}

func byImport(t *testing.T) door {
	return door{create: func(u *st.User, project int64, chain ...draft) int {
		var tasks []jsonObject
		var parent any
		for _, d := range chain {
			task := placed(d, project, parent)
			task["id"], parent = d.title, d.title
			tasks = append(tasks, task)
		}
		file, err := json.Marshal(jsonObject{"taskwellExport": 1, "tasks": tasks})
		require.NoError(t, err)
		reply := u.TryImport("export.json", file, &client.CreateImportParams{ProjectID: &project})
		if reply.Status() == http.StatusCreated {
			require.Equal(t, "done", u.AwaitImport(reply.Is(t, http.StatusCreated).JSON201.ID).Status)
		}
		return reply.Status()
	}}
}

func calendarApp(t *testing.T, u *st.User) *st.Client {
	token := issueAPIToken(t, u, "tasks:read", "tasks:write").Token
	return u.WithHeader("Authorization", "Basic "+base64.StdEncoding.EncodeToString([]byte(u.Email+":"+*token)))
}

func calendarOf(lines ...string) string {
	return "BEGIN:VCALENDAR\r\nBEGIN:VTODO\r\n" + strings.Join(lines, "\r\n") + "\r\nEND:VTODO\r\nEND:VCALENDAR\r\n"
}

func (d draft) vtodo(uid string, parent any) string {
	lines := []string{
		"UID:" + uid, "SUMMARY:" + d.title, "STATUS:" + strings.ToUpper(cmp.Or(d.status, "needs-action")),
		"PRIORITY:" + map[string]string{"high": "1", "": "5", "low": "9"}[d.priority],
	}
	if d.due != "" {
		lines = append(lines, "DUE;VALUE=DATE:"+strings.ReplaceAll(d.due, "-", ""))
	}
	if d.rule != "" {
		lines = append(lines, "RRULE:"+d.rule)
	}
	if parent != nil {
		lines = append(lines, fmt.Sprint("RELATED-TO:", parent))
	}
	return calendarOf(lines...)
}

// byCalDAV makes an item's name and UID of its project and first title. One UID in two lists would be a move.
func byCalDAV(t *testing.T) door {
	uidOf := func(project int64, title string) string { return fmt.Sprintf("%d-%.20x", project, title) }
	send := func(u *st.User, method string, project int64, uid, body string) int {
		return st.Call(calendarApp(t, u).Send(method, fmt.Sprintf("/dav/lists/%d/project-%d/%s.ics", u.ID, project, uid), body)).Status()
	}
	return door{
		create: oneByOne(func(u *st.User, project int64, d draft, parent any) (int, any) {
			uid := uidOf(project, d.title)
			return send(u, "PUT", project, uid, d.vtodo(uid, parent)), uid
		}),
		update: func(u *st.User, task *client.Task, d draft) int {
			uid := uidOf(*task.ProjectID, task.Title)
			return send(u, "PUT", *task.ProjectID, uid, d.vtodo(uid, nil))
		},
		remove: func(u *st.User, task *client.Task) int {
			return send(u, "DELETE", *task.ProjectID, uidOf(*task.ProjectID, task.Title), "")
		},
	}
}
