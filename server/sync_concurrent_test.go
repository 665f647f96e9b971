package server_test

import (
	"context"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sync/errgroup"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
)

// feedMoves are the writes that users pick from. A name in capitals is filled in
// from the user's own replica, so that most of them are allowed.
var feedMoves = []struct{ method, path, body string }{
	{"POST", "/tasks", `{"title":"RANDOM","assignedTo":USER}`},
	{"POST", "/tasks", `{"title":"RANDOM","projectId":PROJECT}`},
	{"POST", "/tasks", `{"title":"RANDOM","isPublic":true,"dueDate":"2027-02-01","recurrence":"FREQ=DAILY"}`},
	{"POST", "/tasks", `{"title":"RANDOM","parentId":TASK}`},
	{"POST", "/tasks/batch", `{"operations":[{"op":"create","task":{"title":"RANDOM"}},{"op":"update","id":TASK,"task":{"title":"RANDOM"}}]}`},
	{"PATCH", "/tasks/TASK", `{"status":"completed","labels":["RANDOM"]}`},
	{"PATCH", "/tasks/TASK", `{"assignedTo":USER}`},
	{"PATCH", "/tasks/TASK", `{"assignedTo":null}`},
	{"PATCH", "/tasks/TASK", `{"projectId":PROJECT,"parentId":null,"assignedTo":null}`},
	{"PATCH", "/tasks/TASK", `{"projectId":null,"parentId":null}`},
	{"DELETE", "/tasks/TASK", ""},
	{"DELETE", "/tasks/TASK?permanent=true", ""},
	{"POST", "/tasks/TRASHED/restore", ""},
	{"PATCH", "/tasks/TASK", `{"dueDate":"2027-02-01","recurrence":"FREQ=DAILY","repeatSubtasks":true}`},
	{"POST", "/tasks/TASK/skip", ""},
	{"POST", "/tasks", `{"title":"RANDOM","projectId":OWN,"labels":["home","work"]}`},
	{"PATCH", "/labels?name=home", `{"color":"#2f855a"}`},
	{"PATCH", "/labels?name=home", `{"name":"work"}`},
	{"DELETE", "/labels?name=work", ""},
	{"POST", "/tasks/TASK/postpone", `{"dueDate":"2027-02-03"}`},
	{"POST", "/tasks/TASK/comments", `{"body":"RANDOM"}`},
	{"POST", "/tasks/TASK/comments", `{"body":"RANDOM RANDOM"}`},
	{"PATCH", "/tasks/COMMENT", `{"body":"RANDOM"}`},
	{"DELETE", "/tasks/COMMENT", ""},
	{"POST", "/tasks/TASK/reminders", `{"minutesBefore":30}`},
	{"POST", "/tasks/TASK/reminders", `{"at":"2027-01-01T00:00:00Z"}`},
	{"POST", "/notifications/read", `{"all":true}`},
	{"POST", "/tasks/TASK/attachments", formOfSize(0)},
	{"POST", "/tasks/TASK/attachments", formOfSize(10)},
	{"DELETE", "/tasks/ATTACHMENT", ""},
	{"PATCH", "/projects/PROJECT", `{"name":"RANDOM"}`},
	{"PATCH", "/projects/PROJECT", `{"metadata":{"RANDOM":1}}`},
	{"POST", "/projects/PROJECT/sections", `{"name":"RANDOM","clientId":"RANDOM"}`},
	{"POST", "/tasks", `{"title":"RANDOM","clientId":"RANDOM","metadata":{"a":"RANDOM"},"projectId":PLACE}`},
	{"PATCH", "/projects/SECTION", `{"name":"RANDOM"}`},
	{"DELETE", "/projects/SECTION", ""},
	{"POST", "/projects/OWN/members", `{"userId":USER,"role":"editor"}`},
	{"POST", "/projects/OTHER/accept", ""},
	{"PATCH", "/projects/OWN/members/USER", `{"role":"viewer"}`},
	{"PATCH", "/projects/OWN/members/USER", `{"role":"owner"}`},
	{"DELETE", "/projects/OWN/members/USER", ""},
	{"POST", "/projects/OWN/invitations", `{"email":"guestUSER@example.org","role":"editor"}`},
	{"DELETE", "/projects/OWN/invitations/INVITATION", ""},
	{"POST", "/invitations/accept", `{"token":"LINK"}`},
	{"PATCH", "/api/v1/users/me", `{"name":"RANDOM","username":"RANDOM"}`},
}

// feedWriter is a user who makes seeded moves.
type feedWriter struct {
	*replica
	random  *rand.Rand
	project int64
	trashed []string
	// succeeded is shared, and says for each of feedMoves whether anyone was allowed it.
	succeeded []atomic.Bool
	// The user has sent one invitation, and holds the token of another.
	sent client.ProjectInvitation
	link string
}

// pickMove favours those that nobody was allowed yet, or chance would leave out the ones that seldom fit.
func (w *feedWriter) pickMove() int {
	start, favour := w.random.IntN(len(feedMoves)), w.random.IntN(2) == 0
	for i := range feedMoves {
		if number := (start + i) % len(feedMoves); favour && !w.succeeded[number].Load() {
			return number
		}
	}
	return start
}

func (w *feedWriter) move(ctx context.Context, everyone []*feedWriter) error {
	if _, err := w.pull(ctx, 1+w.random.IntN(20)); err != nil {
		return err
	}
	known := map[string][]string{"trashed": w.trashed}
	for key, data := range w.state() {
		name := strconv.FormatInt(key.ID, 10)
		if key.Type == "comment" || key.Type == "attachment" {
			var object struct{ TaskID int64 }
			if err := json.Unmarshal([]byte(data), &object); err != nil {
				return err
			}
			name = fmt.Sprintf("%d/%ss/%d", object.TaskID, key.Type, key.ID)
		}
		if key.Type == "section" {
			var section client.Section
			if err := json.Unmarshal([]byte(data), &section); err != nil {
				return err
			}
			name = fmt.Sprintf("%d/sections/%d", section.ProjectID, key.ID)
		}
		known[key.Type] = append(known[key.Type], name)
	}
	pick := func(kind string) string {
		if len(known[kind]) == 0 {
			return "999999"
		}
		return slices.Sorted(slices.Values(known[kind]))[w.random.IntN(len(known[kind]))]
	}
	other, task, key := everyone[w.random.IntN(len(everyone))], pick("task"), fmt.Sprint(w.random.Uint64())
	fill := strings.NewReplacer("RANDOM", key, "TASK", task, "TRASHED", pick("trashed"), "COMMENT", pick("comment"),
		"SECTION", pick("section"), "PLACE", strings.Replace(pick("section"), "/sections/", `,"sectionId":`, 1),
		"ATTACHMENT", pick("attachment"),
		"INVITATION", fmt.Sprint(w.sent.ID), "LINK", w.link,
		"PROJECT", pick("project"), "OWN", fmt.Sprint(w.project), "OTHER", fmt.Sprint(other.project), "USER", fmt.Sprint(other.user.ID))

	number := w.pickMove()
	move := feedMoves[number]
	route := fill.Replace(move.path)
	if !strings.HasPrefix(route, "/api/") {
		route = "/api/v2" + route
	}
	sender := w.user.WithHeader("Idempotency-Key", key)
	if strings.HasSuffix(move.body, formEnd) {
		sender = sendingForms(sender)
	}
	reply, err := sender.Send(move.method, route, fill.Replace(move.body))
	switch {
	case err != nil:
		return err
	case reply.StatusCode() >= http.StatusInternalServerError:
		return fmt.Errorf("%v answered %s", move, reply.Body)
	case reply.StatusCode() < http.StatusMultipleChoices:
		w.succeeded[number].Store(true)
		if move.method == http.MethodDelete && move.path == "/tasks/TASK" {
			w.trashed = append(w.trashed, task)
		}
	}
	return nil
}

func TestReplicasEndEqualToTheServerWhateverTheConcurrency(t *testing.T) {
	t.Parallel()
	const seed, users, rounds, movesPerRound = 1, 5, 5, 25
	first := st.New(t)
	instances := []*st.Env{first, first.Another(st.With(func(cfg *server.Config) { cfg.PublicURL = first.URL }))}
	admin := first.UserWithRole("root", "admin")
	club := admin.NewProject("Club")

	var writers []*feedWriter
	succeeded := make([]atomic.Bool, len(feedMoves))
	for i := range users {
		user := instances[i%2].User(fmt.Sprint("user", i))
		w := &feedWriter{replica: newFullReplica(user), random: rand.New(rand.NewPCG(seed, uint64(i))), succeeded: succeeded}
		w.project = user.NewProject("Shared")
		st.Call(user.Send(http.MethodPost, sectionsPath(w.project), `{"name":"First"}`)).Is(t, http.StatusCreated)
		w.sent, _ = inviteAddress(t, user, w.project, "first@example.org", "editor")
		_, w.link = inviteAddress(t, admin, club, user.Email, "owner")
		for _, earlier := range writers {
			user.Share(w.project, earlier.user, client.ProjectRoleEditor)
		}
		writers = append(writers, w)
	}
	everyone := slices.Clone(writers)
	live := newFullReplica(writers[0].user)
	stream := openEvents(t, writers[0].user.At(instances[1].URL), &client.StreamEventsParams{Types: live.types})
	// This one passes over the entries of every type that it did not ask for.
	narrow := newReplica(writers[1].user)
	go func() {
		for event := range stream.events {
			if event.change != nil {
				live.apply(*event.change)
			}
		}
	}()

	// Later writes can heal a lost change, so the replicas are compared after every round.
	for round := range rounds {
		var group errgroup.Group
		if round == rounds-2 {
			leaver := writers[len(writers)-1]
			writers = writers[:len(writers)-1]
			group.Go(func() error {
				reply, err := admin.DeleteUserWithResponse(t.Context(), leaver.user.ID)
				if err == nil && reply.JSON200 == nil {
					err = fmt.Errorf("the account was not deleted: %s", reply.Body)
				}
				return err
			})
		}
		newcomers := make([]*replica, len(writers))
		for i, w := range writers {
			group.Go(func() (err error) {
				for n := 0; n < movesPerRound && err == nil; n++ {
					err = w.move(t.Context(), everyone)
				}
				return err
			})
			// A newcomer takes its snapshot in small pages while all that goes on.
			newcomers[i] = newFullReplica(w.user)
			group.Go(func() (err error) {
				for n := 0; n < movesPerRound && err == nil; n++ {
					_, err = newcomers[i].pull(t.Context(), 1+i)
				}
				return err
			})
		}
		require.NoError(t, group.Wait())
		awaitReminders(t, first)

		for i, w := range writers {
			want := stateByRoutes(t, w.user)
			for _, r := range []*replica{w.replica, newcomers[i]} {
				r.catchUp(t, 100)
				require.Equal(t, want, r.state(), "round %d, user %d", round, i)
			}
		}
		narrow.requireCurrent(t)
		require.EventuallyWithT(t, func(t *assert.CollectT) { assert.Equal(t, writers[0].state(), live.state()) },
			eventPatience, 10*time.Millisecond, "round %d, the event stream", round)
	}

	for number, move := range feedMoves {
		assert.True(t, succeeded[number].Load(), "%v was never allowed", move)
	}
}
