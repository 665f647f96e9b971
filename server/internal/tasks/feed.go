package tasks

import (
	"encoding/json"
	"fmt"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/store"
)

// ChangeView is a change in the actor's feed as the API shows it.
func (r *Reader) ChangeView(change *store.Change) api.Change {
	var data any
	switch object := change.Object.(type) {
	case nil:
	case *store.LabelColor:
		data = labelSettingsView(object)
	case *store.Task:
		data = View(object)
	case *store.ProjectView:
		data = r.actor.ProjectView(object)
	case *store.NamedMember:
		data = MemberView(object)
	case *store.Person:
		data = r.service.Accounts.PersonView(object)
	case *store.Invitation:
		data = InvitationView(object)
	case *store.Comment:
		data = CommentView(object)
	case *store.Section:
		data = SectionView(object)
	case *store.Reminder:
		data = ReminderView(object)
	case *store.Notification:
		data = NotificationView(object)
	case *store.Attachment:
		data = AttachmentView(object)
	default:
		panic(fmt.Sprintf("the feed has no view of %T", object))
	}
	encoded, _ := json.Marshal(data) // views hold nothing that can fail
	return api.Change{Type: string(change.Kind), ID: change.ID, Deleted: data == nil, Data: encoded}
}

// WebhookPayload is the body that a webhook gets for an event.
func WebhookPayload(event store.Event) ([]byte, error) {
	payload := struct {
		Type      string `json:"type"`
		Timestamp string `json:"timestamp"`
		Data      any    `json:"data"`
	}{Type: event.Type, Timestamp: fields.Instant(event.At)}
	switch {
	case event.Reminder != nil:
		payload.Data = firedView{ReminderView(event.Reminder), View(event.Task)}
	case event.Task != nil:
		payload.Data = View(event.Task)
	default:
		payload.Data = CommentView(event.Comment)
	}
	return json.Marshal(payload)
}
