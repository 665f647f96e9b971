package tasks

import (
	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/store"
)

// The types of notification.
const (
	typeReminder  = "reminder"
	typeAssigned  = "assigned"
	typeComment   = "comment"
	typeMentioned = "mentioned"
	typeInvited   = "invited"
)

// NotificationView is a notification as the API shows it.
func NotificationView(n *store.Notification) api.Notification {
	return api.Notification{
		ID: n.ID, Type: n.Type, TaskID: n.TaskID, ProjectID: n.ProjectID, ActorID: n.ActorID,
		CreatedAt: fields.Instant(n.CreatedAt), ReadAt: fields.OptionalInstant(n.ReadAt),
	}
}

// Notifications lists the actor's notifications: all, or only the unread or the read ones.
func (r *Reader) Notifications(unread *bool, p store.Paging) (store.Page[store.Notification], error) {
	return r.db.Notifications(r.ctx, r.actor.ID, unread, p)
}

// MarkNotificationsRead marks some or all of the actor's notifications.
func (tx *Tx) MarkNotificationsRead(in *api.NotificationSelection) error {
	all := fields.ValueOf(in.All)
	if err := refusal.UnlessOneOf("ids", in.Ids != nil, "all", all); err != nil {
		return err
	}
	if all {
		return tx.db.MarkAllNotificationsRead(tx.ctx, tx.actor.ID)
	}
	return tx.db.MarkNotificationsRead(tx.ctx, tx.actor.ID, *in.Ids)
}

// NotificationSettings says which of the actor's notifications are mailed.
func (r *Reader) NotificationSettings() (api.NotificationSettings, error) {
	choices, err := r.db.MailChoicesOf(r.ctx, r.actor.ID)
	return r.service.settingsView(choices[r.actor.ID]), err
}

// UpdateNotificationSettings changes which of the actor's notifications are mailed.
func (tx *Tx) UpdateNotificationSettings(in *api.NotificationSettingsPatch) (api.NotificationSettings, error) {
	given, changed := fields.ValueOf(in.Mail), store.MailChoices{}
	for kind, mailed := range map[string]*bool{
		typeReminder: given.Reminder, typeAssigned: given.Assigned, typeComment: given.Comment,
		typeMentioned: given.Mentioned, typeInvited: given.Invited,
	} {
		if mailed != nil {
			changed[kind] = *mailed
		}
	}
	if err := tx.db.SetMailChoices(tx.ctx, tx.actor.ID, changed); err != nil {
		return api.NotificationSettings{}, err
	}
	choices, err := tx.db.MailChoicesOf(tx.ctx, tx.actor.ID)
	return tx.service.settingsView(choices[tx.actor.ID]), err
}

func (s *Service) settingsView(choices store.MailChoices) api.NotificationSettings {
	return api.NotificationSettings{Mail: api.MailedTypes{
		Reminder: s.mails(typeReminder, choices), Assigned: s.mails(typeAssigned, choices), Comment: s.mails(typeComment, choices),
		Mentioned: s.mails(typeMentioned, choices), Invited: s.mails(typeInvited, choices),
	}}
}

func (s *Service) mails(kind string, choices store.MailChoices) bool {
	if mailed, chosen := choices[kind]; chosen {
		return mailed
	}
	return kind == typeReminder || s.MailAllNotifications
}
