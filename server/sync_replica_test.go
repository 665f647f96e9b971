package server_test

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

// feedKey names an object in the feed.
type feedKey struct {
	Type string
	ID   int64
}

func feedTask(id int64) feedKey    { return feedKey{"task", id} }
func feedProject(id int64) feedKey { return feedKey{"project", id} }
func feedComment(id int64) feedKey { return feedKey{"comment", id} }

// defaultFeedTypes are those of a feed that names none. They never change.
var defaultFeedTypes = []string{"task", "project", "comment"}

// allFeedTypes are those that the contract lists.
func allFeedTypes() (types []string) {
	for _, name := range specChoices(st.Spec().Components.Schemas["FeedType"].Value) {
		types = append(types, name.(string))
	}
	return types
}

// replica is a client that knows nothing but what the feed has told it.
type replica struct {
	user   *st.User
	cursor *string
	// types is nil for a client that names none.
	types *client.FeedTypes

	mu      sync.Mutex
	objects map[feedKey]string
}

func newReplica(user *st.User) *replica { return &replica{user: user, objects: map[feedKey]string{}} }

func newReplicaOf(user *st.User, types ...string) *replica {
	r := newReplica(user)
	r.types = &types
	return r
}

func newFullReplica(user *st.User) *replica { return newReplicaOf(user, allFeedTypes()...) }

func (r *replica) apply(changes ...client.Change) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, change := range changes {
		if key := (feedKey{change.Type, change.ID}); change.Deleted {
			delete(r.objects, key)
		} else {
			r.objects[key] = string(change.Data)
		}
	}
}

func (r *replica) state() map[feedKey]string {
	r.mu.Lock()
	defer r.mu.Unlock()
	return maps.Clone(r.objects)
}

func (r *replica) keys() []feedKey { return slices.Collect(maps.Keys(r.state())) }

// pull applies one page. It returns an error, so that any goroutine may call it.
func (r *replica) pull(ctx context.Context, limit int) (*client.ChangePage, error) {
	reply, err := r.user.SyncWithResponse(ctx, &client.SyncParams{Cursor: r.cursor, Limit: &limit, Types: r.types})
	if err != nil {
		return nil, err
	}
	page := reply.JSON200
	if page == nil || len(page.Changes) > limit {
		return nil, fmt.Errorf("a sync with limit %d answered %d: %s", limit, reply.StatusCode(), reply.Body)
	}
	r.apply(page.Changes...)
	r.cursor = &page.Cursor
	return page, nil
}

// catchUp applies every page there is, and returns their changes.
func (r *replica) catchUp(t *testing.T, limit int) (changes []client.Change) {
	t.Helper()
	for more := true; more; {
		page, err := r.pull(t.Context(), limit)
		require.NoError(t, err)
		changes, more = append(changes, page.Changes...), page.HasMore
	}
	return changes
}

// requireHolds catches up, and requires just these objects, each as the other routes show it.
func (r *replica) requireHolds(t *testing.T, keys ...feedKey) {
	t.Helper()
	r.requireCurrent(t)
	require.ElementsMatch(t, keys, r.keys())
}

// requireCurrent catches up, and requires all that the other routes show of the replica's types.
func (r *replica) requireCurrent(t *testing.T) {
	t.Helper()
	r.catchUp(t, 100)
	want, types := stateByRoutes(t, r.user), *cmp.Or(r.types, &defaultFeedTypes)
	maps.DeleteFunc(want, func(key feedKey, _ string) bool { return !slices.Contains(types, key.Type) })
	require.Equal(t, want, r.state())
}

// signedURL is the field of an attachment that the feed leaves out.
var signedURL = regexp.MustCompile(`,"url":"[^"]*signature=[^"]*"`)

// stateByRoutes reads, without the feed, what a replica of all types must hold. A new type is added here.
func stateByRoutes(t *testing.T, user *st.User) map[feedKey]string {
	t.Helper()
	state := map[feedKey]string{}
	add := func(kind, path string) (ids []int64) {
		for cursor := new(""); cursor != nil; {
			next := path + "limit=100"
			if *cursor != "" {
				next += "&cursor=" + url.QueryEscape(*cursor)
			}
			page := st.Decode[struct {
				Items      []json.RawMessage
				NextCursor *string
			}](t, st.Call(user.Send(http.MethodGet, next, "")).Is(t, http.StatusOK))
			for _, item := range page.Items {
				var object struct{ ID int64 }
				require.NoError(t, json.Unmarshal(item, &object))
				state[feedKey{kind, object.ID}], ids = signedURL.ReplaceAllString(string(item), ""), append(ids, object.ID)
			}
			cursor = page.NextCursor
		}
		return ids
	}

	maps.Copy(state, labelColorsByRoutes(t, user))
	tasks := append(add("task", "/api/v2/tasks?ownerId=me&"), add("task", "/api/v2/tasks?assignedTo=me&")...)
	for _, id := range add("project", "/api/v2/projects?") {
		tasks = append(tasks, add("task", fmt.Sprintf("/api/v2/tasks?projectId=%d&", id))...)
		add("section", fmt.Sprintf("/api/v2/projects/%d/sections?", id))
		add("member", fmt.Sprintf("/api/v2/projects/%d/members?", id))
		if strings.Contains(state[feedProject(id)], `"role":"owner"`) {
			add("invitation", fmt.Sprintf("/api/v2/projects/%d/invitations?", id))
		}
	}
	add("person", "/api/v2/people?")
	maps.Copy(state, openMemberships(t, user))
	slices.Sort(tasks)
	for _, id := range slices.Compact(tasks) {
		add("comment", fmt.Sprintf("/api/v2/tasks/%d/comments?", id))
		add("reminder", fmt.Sprintf("/api/v2/tasks/%d/reminders?", id))
		add("attachment", attachmentsPath(id)+"?")
	}
	add("notification", "/api/v2/notifications?")
	return state
}

// openMemberships derives a user's own members from the projects that they are invited to.
// Only the feed tells them the ids, which a fresh snapshot therefore supplies.
func openMemberships(t *testing.T, user *st.User) map[feedKey]string {
	t.Helper()
	ids := map[int64]int64{}
	for _, change := range newReplicaOf(user, "member").catchUp(t, 1000) {
		var member client.Member
		require.NoError(t, json.Unmarshal(change.Data, &member))
		if member.UserID == user.ID {
			ids[member.ProjectID] = member.ID
		}
	}
	state := map[feedKey]string{}
	for _, project := range projectsListedFor(t, user, true) {
		data, err := json.Marshal(client.Member{
			ID: ids[project.ID], ProjectID: project.ID, ProjectName: &project.Name, UserID: user.ID, Role: client.ProjectRole(*project.Role),
		})
		require.NoError(t, err)
		state[feedKey{"member", ids[project.ID]}] = string(data)
	}
	return state
}

func feedRemark(t *testing.T, author *st.User, taskID int64) int64 {
	t.Helper()
	return st.Call(author.CreateCommentWithResponse(t.Context(), taskID, nil, client.CommentInput{Body: "A remark"})).
		Is(t, http.StatusCreated).JSON201.ID
}
