package server_test

import (
	"encoding/json"
	"fmt"
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server/photo"
	st "github.com/taskwell/taskwell/server/servertest"
)

func peopleKnownTo(t *testing.T, user *st.User) (ids []int64) {
	t.Helper()
	for _, person := range st.Call(user.ListPeopleWithResponse(t.Context(), nil)).Is(t, http.StatusOK).JSON200.Items {
		ids = append(ids, person.ID)
	}
	return ids
}

func TestPeopleAreThoseWhoShareAJoinedProject(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)
	p.owner.Share(p.owner.NewProject("Second"), p.editor, "viewer")
	p.owner.Create(client.TaskInput{AssignedTo: st.Value(p.stranger.ID)})
	inviteAddress(t, p.owner, p.id, p.admin.Email, "viewer")

	team := []int64{p.owner.ID, p.editor.ID, p.viewer.ID}
	for _, member := range []*st.User{p.owner, p.editor, p.viewer} {
		assert.Equal(t, team, peopleKnownTo(t, member))
	}
	for _, outsider := range []*st.User{p.invitee, p.stranger, p.admin} {
		assert.Equal(t, []int64{outsider.ID}, peopleKnownTo(t, outsider))
	}

	attemptProfileUpdate(t, p.owner, client.ProfileUpdate{Username: st.Value("Olga"), FirstName: st.Value("Private")}).Is(t, http.StatusOK)
	picture := attemptPhotoUpload(t, p.owner, "photo", photo.Default()).Is(t, http.StatusOK).JSON200.Photo
	first := st.Call(p.viewer.Send(http.MethodGet, "/api/v2/people?limit=1", "")).Is(t, http.StatusOK)
	page := st.Decode[struct {
		Items      json.RawMessage
		Total      int
		NextCursor *string
	}](t, first)
	assert.JSONEq(t, fmt.Sprintf(`[{"id":%d,"name":"owner","username":"Olga","photo":%q}]`, p.owner.ID, picture), string(page.Items))
	assert.Equal(t, len(team), page.Total)
	rest := st.Call(p.viewer.ListPeopleWithResponse(t.Context(), &client.ListPeopleParams{Cursor: page.NextCursor})).Is(t, http.StatusOK).JSON200
	assert.Len(t, rest.Items, len(team)-1)
}

func TestSyncFollowsPeopleMembersAndInvitations(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada, bob, cy := env.User("ada"), env.User("bob"), env.User("cy")
	garden, kitchen := ada.NewProject("Garden"), ada.NewProject("Kitchen")
	stranger, bobs := newFullReplica(env.User("dan")), newFullReplica(bob)
	replicas := []*replica{newFullReplica(ada), bobs, newFullReplica(cy)}
	for _, r := range append(replicas, stranger) {
		r.requireCurrent(t)
	}

	send := func(by *st.User, method, path, body string) func() {
		return func() {
			reply, err := by.Send(method, path, body)
			require.NoError(t, err)
			require.Less(t, reply.StatusCode(), http.StatusMultipleChoices, "%s", reply.Body)
		}
	}
	const me = "/api/v1/users/me"
	inGarden, inKitchen := fmt.Sprint("/api/v2/projects/", garden), fmt.Sprint("/api/v2/projects/", kitchen)
	bobInGarden := fmt.Sprint(inGarden, "/members/", bob.ID)
	invite := func(in string, whom *st.User) func() {
		return send(ada, "POST", in+"/members", fmt.Sprintf(`{"userId":%d,"role":"editor"}`, whom.ID))
	}
	var token string
	for _, step := range []struct {
		name string
		do   func()
		// These count what Bob has afterwards.
		people, members, invitations int
	}{
		{"invited", invite(inGarden, bob), 1, 1, 0},
		{"renamed while invited", send(bob, "PATCH", me, `{"name":"Bobby"}`), 1, 1, 0},
		{"project renamed", send(ada, "PATCH", inGarden, `{"name":"Orchard"}`), 1, 1, 0},
		{"offered ownership", send(ada, "PATCH", bobInGarden, `{"role":"owner"}`), 1, 1, 0},
		{"address invited", func() { _, token = inviteAddress(t, ada, garden, "gran@example.org", "viewer") }, 1, 1, 0},
		{"declined", send(bob, "DELETE", bobInGarden, ""), 1, 0, 0},
		{"joined as an owner", func() { ada.Share(garden, bob, "owner") }, 2, 2, 1},
		{"joined a second", func() { ada.Share(kitchen, bob, "viewer") }, 2, 4, 1},
		{"own invitation", func() { inviteAddress(t, bob, garden, "pal@example.org", "viewer") }, 2, 4, 2},
		{"demoted", send(ada, "PATCH", bobInGarden, `{"role":"editor"}`), 2, 4, 0},
		{"promoted", send(ada, "PATCH", bobInGarden, `{"role":"owner"}`), 2, 4, 1},
		{"link used", func() { tryRedeem(t, cy, token).Is(t, http.StatusOK) }, 3, 5, 0},
		{"name", send(ada, "PATCH", me, `{"name":"Ada L."}`), 3, 5, 0},
		{"no name, with the password", send(ada, "PATCH", me, `{"name":null,"currentPassword":"`+st.Password+`"}`), 3, 5, 0},
		{"username", send(ada, "PATCH", me, `{"username":"ada"}`), 3, 5, 0},
		{"photo", func() { attemptPhotoUpload(t, ada, "photo", photo.Default()).Is(t, http.StatusOK) }, 3, 5, 0},
		{"no photo", send(ada, "DELETE", me+"/photo", ""), 3, 5, 0},
		{"another address", func() { inviteAddress(t, ada, garden, "pal@example.org", "viewer") }, 3, 5, 1},
		{"left one of two", send(bob, "DELETE", bobInGarden, ""), 2, 2, 0},
		{"someone else invited", invite(inKitchen, cy), 2, 3, 0},
		{"the second deleted", send(ada, "DELETE", inKitchen, ""), 1, 0, 0},
		{"joined again", func() { ada.Share(garden, bob, "owner") }, 3, 3, 1},
		{"an account deleted", func() { replicas = replicas[:2]; send(cy, "DELETE", me, "")() }, 2, 2, 1},
		{"invited by a lone owner", func() { invite(fmt.Sprint("/api/v2/projects/", ada.NewProject("Shed")), bob)() }, 2, 3, 1},
		{"that owner deleted", func() { replicas = replicas[1:]; send(ada, "DELETE", me, "")() }, 1, 1, 0},
		{"last address", func() { inviteAddress(t, bob, garden, "pal@example.org", "viewer") }, 1, 1, 1},
		{"the first deleted", send(bob, "DELETE", inGarden, ""), 1, 0, 0},
	} {
		t.Log(step.name)
		step.do()
		for _, r := range replicas {
			r.requireCurrent(t)
		}
		held := map[string]int{}
		for _, key := range bobs.keys() {
			held[key.Type]++
		}
		require.Equal(t, []int{step.people, step.members, step.invitations}, []int{held["person"], held["member"], held["invitation"]})
	}
	assert.Empty(t, stranger.catchUp(t, 100))
}

func TestTheFeedDoesNotHintAtWhatOthersMayNotSee(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)
	viewer, invitee := newFullReplica(p.viewer), newFullReplica(p.invitee)
	viewer.catchUp(t, 100)
	invitee.catchUp(t, 100)

	open, _ := inviteAddress(t, p.owner, p.id, "gran@example.org", "viewer")
	st.Call(p.owner.WithdrawInvitationWithResponse(t.Context(), p.id, open.ID)).Is(t, http.StatusOK)
	attemptProfileUpdate(t, p.owner, client.ProfileUpdate{Name: st.Value("owner"), PhoneNumber: st.Value("+442079460000")}).Is(t, http.StatusOK)
	attemptProfileUpdate(t, p.invitee, client.ProfileUpdate{Name: st.Value("Secret")}).Is(t, http.StatusOK)
	assert.Empty(t, viewer.catchUp(t, 100))

	invitee.catchUp(t, 100)
	attemptProfileUpdate(t, p.owner, client.ProfileUpdate{Name: st.Value("Secret")}).Is(t, http.StatusOK)
	p.update(t, p.owner, client.ProjectPatch{Description: st.Value("Secret")}).Is(t, http.StatusOK)
	p.remove(t, p.owner, p.editor).Is(t, http.StatusOK)
	assert.Empty(t, invitee.catchUp(t, 100))
}
