//go:build upgrade

package upgrade_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
)

func projectPath(project object) string { return fmt.Sprintf("/api/v2/projects/%d", project.id()) }

func (u user) newProject(t *testing.T, name string) object {
	t.Helper()
	return u.post(t, 201, "/api/v2/projects", object{"name": name})
}

func (u user) invite(t *testing.T, project object, guest user, role string) {
	t.Helper()
	u.post(t, 201, projectPath(project)+"/members", object{"userId": guest.id, "role": role})
}

func (u user) accept(t *testing.T, project object) {
	t.Helper()
	u.post(t, 200, projectPath(project)+"/accept", nil)
}

func (u user) comment(t *testing.T, task object, body string) (path string) {
	t.Helper()
	comments := taskPath(task) + "/comments"
	return fmt.Sprintf("%s/%d", comments, u.post(t, 201, comments, object{"body": body}).id())
}

func projects(t *testing.T, s *site) func(*testing.T) {
	owner, editor, viewer := s.register(t, "owner", object{"name": "Owner"}), s.register(t, "editor"), s.register(t, "viewer")
	invited, former := s.register(t, "invited", object{"name": "Not shown yet"}), s.register(t, "former")

	garden := owner.post(t, 201, "/api/v2/projects", object{"name": "Gärtnerei 🌻", "description": "Beds\nand <b>borders</b>"})
	for _, member := range []struct {
		user user
		role string
	}{{editor, "editor"}, {viewer, "viewer"}, {former, "editor"}} {
		owner.invite(t, garden, member.user, member.role)
		member.user.accept(t, garden)
	}
	archived, empty := owner.newProject(t, "Last year"), owner.newProject(t, "Empty")
	owner.invite(t, garden, invited, "editor")
	owner.invite(t, empty, invited, "owner")
	frozen := owner.newTask(t, "Harvest", object{"projectId": archived.id()})
	owner.patch(t, projectPath(archived), object{"archived": true})

	task := editor.newTask(t, "Sow beans", object{"projectId": garden.id(), "assignedTo": viewer.id})
	inherited := former.newTask(t, "Left behind", object{"projectId": garden.id()})
	edited := editor.comment(t, task, "Which bed?")
	editor.patch(t, edited, object{"body": "Which bed? 🫘"})
	owner.delete(t, owner.comment(t, task, "Withdrawn"))
	viewer.comment(t, task, "The sunny one")
	former.comment(t, task, "By an author who is gone")
	former.delete(t, me)

	for _, u := range []user{owner, editor, viewer, invited, s.admin} {
		u.keepsReading("/api/v2/projects", "/api/v2/projects?invited=true", projectPath(garden), projectPath(garden)+"/members",
			projectPath(archived), taskPath(task), taskPath(task)+"/comments", taskPath(inherited))
	}
	owner.keepsPaging("/api/v2/projects?limit=1", projectPath(garden)+"/members?limit=1", taskPath(task)+"/comments?limit=1",
		fmt.Sprintf("/api/v2/tasks?limit=1&projectId=%d", garden.id()))
	invited.keepsPaging("/api/v2/projects?invited=true&limit=1")

	return func(t *testing.T) {
		invited.accept(t, garden)
		invited.patch(t, taskPath(task), object{"status": "in_progress"})
		viewer.refused(t, 403, "FORBIDDEN", "PATCH", taskPath(task), object{"title": "Sow peas"})
		owner.send(t, 403, "PATCH", taskPath(frozen), object{"title": "Too late"})
		assert.Equal(t, "Settled", editor.patch(t, edited, object{"body": "Settled"}).text("body"))
		owner.refused(t, 409, "LAST_OWNER", "DELETE", me, nil)
		owner.delete(t, projectPath(empty))
	}
}
