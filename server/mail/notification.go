package mail

import (
	"strconv"
	"time"
)

// maxQuoted is how many characters of a comment a mail shows.
const maxQuoted = 500

// Notice is what a notification mail is about. Fields that are empty are left out.
type Notice struct {
	// Type is reminder, assigned, comment, mentioned or invited.
	Type string
	// These are users' own text.
	Actor, Task, Project, Comment string
	// Due is written in its zone, or as a day if AllDay.
	Due    *time.Time
	AllDay bool
	// More counts the further tasks that the mail stands for.
	More int
	// Unsubscribe is the link that stops mail of this type.
	Unsubscribe string
}

var noticeWording = map[string]struct{ subject, opening, reason string }{
	"reminder":  {"Reminder of a task", "You asked to be reminded of this task.", "your reminders"},
	"assigned":  {"A task was assigned to you", "This task is now assigned to you.", "tasks that are assigned to you"},
	"comment":   {"New comment on a task", "There is a new comment on a task that you take part in.", "new comments"},
	"mentioned": {"You were mentioned in a comment", "A comment on this task mentions you.", "comments that mention you"},
	"invited":   {"A project is waiting for you", "You are invited to join this project.", "invitations from people you work with"},
}

// Notification mails a notification, with one-click unsubscribe.
func Notification(to Recipient, n Notice) Message {
	var due, more string
	switch {
	case n.Due == nil:
	case n.AllDay:
		due = n.Due.Format("2 January 2006")
	default:
		due = inItsZone(*n.Due)
	}
	if n.More > 0 {
		more = strconv.Itoa(n.More) + " more"
	}
	if quoted := []rune(n.Comment); len(quoted) > maxQuoted {
		n.Comment = string(quoted[:maxQuoted]) + "…"
	}
	wording := noticeWording[n.Type]
	return letter{
		Subject:     wording.subject,
		Opening:     []string{wording.opening},
		Facts:       []fact{{"Task", n.Task}, {"Due", due}, {"Project", n.Project}, {"By", n.Actor}, {"Comment", n.Comment}, {"Other tasks", more}},
		Closing:     "You get this mail because Taskwell is set to mail you about " + wording.reason + ".",
		Unsubscribe: n.Unsubscribe,
	}.addressedTo(to)
}
