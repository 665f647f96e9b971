package tasks

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"maps"
	"slices"
	"time"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/store"
)

const defaultActivityRetention = 365 * 24 * time.Hour

// longestValue keeps every title whole.
const longestValue = 255

// unrecordedFields follow from the others, or from the write itself.
var unrecordedFields = []string{"version", "updatedAt", "completedAt", "deletedAt", "nextTaskId"}

// ActivityView is an entry of history as the API shows it.
func ActivityView(a *store.Activity) api.Activity {
	view := api.Activity{
		ID: a.ID, TaskID: a.TaskID, ActorID: a.ActorID, Action: "created", Changes: []api.FieldChange{}, CreatedAt: fields.Instant(a.CreatedAt),
	}
	if !a.IsCreation() {
		view.Action = a.Action
		_ = json.Unmarshal([]byte(a.Changes), &view.Changes) // DescribeWrite wrote it
	}
	return view
}

// TaskActivity lists the history of a task that the actor may discuss.
func (r *Reader) TaskActivity(taskID int64, p store.Paging) (store.Page[store.Activity], error) {
	if _, err := r.findTask(taskID, r.actor.CanDiscuss); err != nil {
		return store.Page[store.Activity]{}, err
	}
	return r.db.TaskActivity(r.ctx, taskID, r.service.activityHorizon(), p)
}

// ProjectActivity lists the history of the tasks in a project that the actor may read.
func (r *Reader) ProjectActivity(projectID int64, p store.Paging) (store.Page[store.Activity], error) {
	if err := r.requireReadableProject(projectID); err != nil {
		return store.Page[store.Activity]{}, err
	}
	return r.db.ProjectActivity(r.ctx, projectID, r.service.activityHorizon(), p)
}

// SweepActivity deletes the history that is no longer shown.
func (s *Service) SweepActivity(ctx context.Context) error {
	return s.Store.SweepActivity(ctx, s.activityHorizon())
}

func (s *Service) activityHorizon() store.Time {
	return store.TimeOf(s.Now()).Add(-cmp.Or(s.ActivityRetention, defaultActivityRetention))
}

// DescribeWrite compares two states of a task as the API shows them, so a new
// field is in the history by itself. The action is empty if nothing differs.
func DescribeWrite(before, after *store.Task) (action, changes string) {
	changed := changedFields(View(before), View(after))
	switch {
	case !before.Trashed() && after.Trashed():
		action = "deleted"
	case before.Trashed() && !after.Trashed():
		action = "restored"
	case before.Status != store.StatusCompleted && after.Status == store.StatusCompleted:
		action = "completed"
	case len(changed) > 0:
		action = "updated"
	}
	encoded, _ := json.Marshal(changed) // views hold nothing that can fail
	return action, string(encoded)
}

func changedFields(before, after api.Task) []api.FieldChange {
	changes := []api.FieldChange{}
	was, is := membersOf(before), membersOf(after)
	for _, name := range slices.Sorted(maps.Keys(is)) {
		from, to := was[name], is[name]
		if bytes.Equal(from, to) || slices.Contains(unrecordedFields, name) {
			continue
		}
		if name == "metadata" {
			from, to = keysNotIn(from, to), keysNotIn(to, from)
		}
		changes = append(changes, api.FieldChange{Field: name, From: shortened(from), To: shortened(to)})
	}
	return changes
}

// keysNotIn is an object without the members that another has too.
func keysNotIn(object, other json.RawMessage) json.RawMessage {
	members, others := membersOf(object), membersOf(other)
	maps.DeleteFunc(members, func(key string, value json.RawMessage) bool { return bytes.Equal(value, others[key]) })
	encoded, _ := json.Marshal(members)
	return encoded
}

// shortened cuts a long text, and makes one of a long object. Labels are bounded as they are.
func shortened(value json.RawMessage) json.RawMessage {
	text := string(value)
	if value[0] != '{' && json.Unmarshal(value, &text) != nil {
		return value
	}
	if runes := []rune(text); len(runes) > longestValue {
		value, _ = json.Marshal(string(runes[:longestValue]) + "…")
	}
	return value
}
