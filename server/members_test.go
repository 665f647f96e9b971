package server_test

import (
	"fmt"
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store"
)

func TestAnInvitationShowsOnlyTheProjectsName(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)
	ctx, task := t.Context(), p.task(p.owner)
	p.update(t, p.owner, client.ProjectPatch{Description: st.Value("Secret")}).Is(t, http.StatusOK)

	invitation := client.Project{ID: p.id, Name: "Garden", Role: new("owner"), Metadata: noMetadata}
	assert.Equal(t, []client.Project{invitation}, projectsListedFor(t, p.invitee, true))
	assert.Equal(t, &invitation, st.Call(p.invitee.GetProjectWithResponse(ctx, p.id)).Is(t, http.StatusOK).JSON200)
	assert.Contains(t, p.env.LastMail(p.invitee.Email).Text, "Garden")
	assert.NotContains(t, p.env.LastMail(p.invitee.Email).Text, p.owner.Email)
	assert.Equal(t, []client.Member{
		{UserID: p.owner.ID, Name: new("owner"), Role: "owner", Accepted: true},
		{UserID: p.viewer.ID, Name: new("viewer"), Role: "viewer", Accepted: true},
		{UserID: p.editor.ID, Name: new("editor"), Role: "editor", Accepted: true},
		{UserID: p.invitee.ID, ProjectName: new("Garden"), Role: "owner"},
	}, p.members(t))
	assert.Nil(t, p.setRole(t, p.owner, p.invitee, "editor").Is(t, http.StatusOK).JSON200.Name)

	st.Call(p.stranger.AcceptInvitationWithResponse(ctx, p.id)).Fails(t, http.StatusNotFound, "NOT_FOUND")
	for range 2 {
		assert.Equal(t, new("Secret"), st.Call(p.invitee.AcceptInvitationWithResponse(ctx, p.id)).Is(t, http.StatusOK).JSON200.Description)
	}
	assert.Empty(t, projectsListedFor(t, p.invitee, true))
	assert.Equal(t, client.Member{UserID: p.invitee.ID, Name: new("invitee"), Role: "editor", Accepted: true}, p.members(t)[3])
	p.invitee.Get(task.ID)
}

func TestInvitingByIDOrVerifiedAddress(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)
	verified := p.env.UserWithRole("ada+todo", "user")
	invite := func(id *int64, email *string) st.Result[*client.InviteMemberReply] {
		return p.invite(t, p.owner, client.Invitation{UserID: id, Email: email, Role: "viewer"})
	}
	mailsBefore := p.env.Mails(p.stranger.Email)

	invite(nil, nil).Fails(t, http.StatusBadRequest, "MISSING_FIELD")
	invite(&verified.ID, &verified.Email).Fails(t, http.StatusBadRequest, "VALIDATION_ERROR")
	invite(new(noSuchTaskID), nil).Fails(t, http.StatusBadRequest, "VALIDATION_ERROR")
	assert.Equal(t, invite(nil, new("nobody@example.com")).Fails(t, http.StatusBadRequest, "VALIDATION_ERROR").Message,
		invite(nil, &p.stranger.Email).Fails(t, http.StatusBadRequest, "VALIDATION_ERROR").Message, "an unverified address is like an unknown one")
	p.invite(t, p.owner, client.Invitation{UserID: &p.stranger.ID, Role: "admin"}).Fails(t, http.StatusBadRequest, "VALIDATION_ERROR")
	invite(&p.editor.ID, nil).Fails(t, http.StatusConflict, "ALREADY_MEMBER")
	invite(&p.invitee.ID, nil).Fails(t, http.StatusConflict, "ALREADY_MEMBER")
	assert.Equal(t, mailsBefore, p.env.Mails(p.stranger.Email))

	invited := invite(nil, new(" Ada+Todo@Example.com")).Is(t, http.StatusCreated).JSON201
	assert.Equal(t, &client.Member{ID: invited.ID, ProjectID: p.id, ProjectName: new("Garden"), UserID: verified.ID, Role: "viewer"}, invited)
	p.remove(t, verified, verified).Is(t, http.StatusOK)
	st.Call(verified.AcceptInvitationWithResponse(t.Context(), p.id)).Fails(t, http.StatusNotFound, "NOT_FOUND")
}

func TestAProjectHasAtMost500Members(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)
	ctx := t.Context()
	require.NoError(t, p.env.Store.Write(ctx, func(tx *store.Tx) error {
		team, err := tx.LockTeam(ctx, p.id)
		for err == nil && len(team.Members) < 499 {
			user := store.User{Email: fmt.Sprintf("member%d@example.com", len(team.Members)), Role: store.RoleUser}
			if err = tx.InsertUser(ctx, &user); err == nil {
				_, err = tx.Invite(ctx, team, user.ID, store.ProjectViewer)
			}
		}
		return err
	}))

	_, token := inviteAddress(t, p.owner, p.id, "late@example.org", "viewer")
	candidates := []*st.User{p.stranger, p.admin}
	replies, statuses := raceTaskCalls(t, 2, func(i int) (*client.InviteMemberReply, error) {
		return p.owner.InviteMemberWithResponse(ctx, p.id, client.Invitation{UserID: &candidates[i].ID, Role: "viewer"})
	})

	assert.Equal(t, map[int]int{http.StatusCreated: 1, http.StatusConflict: 1}, statuses)
	assert.Contains(t, string(replies[0].Body)+string(replies[1].Body), "LIMIT_REACHED")
	tryInviteAddress(t, p.owner, p.id, "later@example.org", "viewer").Fails(t, http.StatusConflict, "LIMIT_REACHED")
	attemptRegister(t, p.env.Anonymous, invitedRegistration("late@example.org", &token)).Fails(t, http.StatusConflict, "LIMIT_REACHED")
	p.remove(t, p.owner, p.viewer).Is(t, http.StatusOK)
	attemptRegister(t, p.env.Anonymous, invitedRegistration("late@example.org", &token)).Is(t, http.StatusCreated)
}

func TestAProjectKeepsAnOwner(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)

	// The invitee is to be an owner, but has not joined.
	for _, by := range []*st.User{p.owner, p.admin} {
		p.remove(t, by, p.owner).Fails(t, http.StatusConflict, "LAST_OWNER")
		p.setRole(t, by, p.owner, "editor").Fails(t, http.StatusConflict, "LAST_OWNER")
	}
	st.Call(p.owner.DeleteMeWithResponse(t.Context())).Fails(t, http.StatusConflict, "LAST_OWNER")
	p.setRole(t, p.owner, p.owner, "owner").Is(t, http.StatusOK)
	p.setRole(t, p.owner, p.stranger, "owner").Fails(t, http.StatusNotFound, "NOT_FOUND")
}

func TestOneOfTwoOwnersWhoGoAtOnceStays(t *testing.T) {
	t.Parallel()
	env := st.New(t)

	for name, goAway := range map[string]func(u *st.User, project int64) (st.Reply, error){
		"leave": func(u *st.User, project int64) (st.Reply, error) {
			return u.RemoveMemberWithResponse(t.Context(), project, u.ID)
		},
		"demote": func(u *st.User, project int64) (st.Reply, error) {
			return u.UpdateMemberWithResponse(t.Context(), project, u.ID, client.MemberUpdate{Role: "viewer"})
		},
		"delete": func(u *st.User, _ int64) (st.Reply, error) { return u.DeleteMeWithResponse(t.Context()) },
	} {
		owners := []*st.User{env.User(name + "1"), env.User(name + "2")}
		project := owners[0].NewProject("Shared")
		owners[0].Share(project, owners[1], "owner")
		owners[0].Share(project, env.User(name+"3"), "viewer")

		_, statuses := raceTaskCalls(t, 2, func(i int) (st.Reply, error) { return goAway(owners[i], project) })

		assert.Equal(t, map[int]int{http.StatusOK: 1, http.StatusConflict: 1}, statuses, name)
	}
}

func TestATeamLosesNothingWhenSomeoneGoes(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)

	for _, tc := range []struct {
		name         string
		goAway       func(u *st.User) (st.Reply, error)
		keepsAccount bool
	}{
		{"leaves", func(u *st.User) (st.Reply, error) { return u.RemoveMemberWithResponse(t.Context(), p.id, u.ID) }, true},
		{"removed", func(u *st.User) (st.Reply, error) { return p.owner.RemoveMemberWithResponse(t.Context(), p.id, u.ID) }, true},
		{"quits", func(u *st.User) (st.Reply, error) { return u.DeleteMeWithResponse(t.Context()) }, false},
		{"deleted", func(u *st.User) (st.Reply, error) { return p.admin.DeleteUserWithResponse(t.Context(), u.ID) }, false},
	} {
		t.Run(tc.name, func(t *testing.T) {
			member := p.env.User(tc.name)
			p.owner.Share(p.id, member, "editor")
			created, trashed := p.task(member), p.task(member)
			tryTrashTask(t, member.Client, trashed.ID).Is(t, http.StatusOK)
			assigned := p.editor.Create(client.TaskInput{ProjectID: st.Value(p.id), AssignedTo: st.Value(member.ID)})
			comment := tryCommentOnTask(t, member.Client, assigned.ID, "Stays").Is(t, http.StatusCreated).JSON201

			st.Call(tc.goAway(member)).Is(t, http.StatusOK)

			created.OwnerID, created.Version = p.owner.ID, 2
			assigned.AssignedTo, assigned.Version = nil, 2
			assert.Equal(t, created, p.viewer.Get(created.ID))
			assert.Equal(t, assigned, p.viewer.Get(assigned.ID))
			assert.Equal(t, p.owner.ID, tryRestoreTask(t, p.editor.Client, trashed.ID).Is(t, http.StatusOK).JSON200.OwnerID)
			if tc.keepsAccount {
				assert.Empty(t, queryTaskTitles(t, member.Client, ""))
			} else {
				comment.AuthorID = nil
			}
			assert.Equal(t, []client.Comment{*comment}, commentsOnTask(t, p.viewer.Client, assigned.ID))
			assert.Len(t, p.members(t), 4)
		})
	}
}

func TestTheLongestStandingMemberTakesOverFromADeletedOwner(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)
	task := p.task(p.owner)
	// Standing counts from joining: the viewer is invited after the invitee, but joins first.
	p.remove(t, p.owner, p.editor).Is(t, http.StatusOK)
	p.remove(t, p.owner, p.viewer).Is(t, http.StatusOK)
	p.owner.Share(p.id, p.viewer, "viewer")
	p.env.Clock.Advance(time.Second)
	st.Call(p.invitee.AcceptInvitationWithResponse(t.Context(), p.id)).Is(t, http.StatusOK)
	p.setRole(t, p.owner, p.invitee, "editor").Is(t, http.StatusOK)

	st.Call(p.admin.DeleteUserWithResponse(t.Context(), p.owner.ID)).Is(t, http.StatusOK)

	assert.Equal(t, []client.Member{
		{UserID: p.invitee.ID, Name: new("invitee"), Role: "editor", Accepted: true},
		{UserID: p.viewer.ID, Name: new("viewer"), Role: "owner", Accepted: true},
	}, p.members(t))
	assert.Equal(t, p.viewer.ID, p.viewer.Get(task.ID).OwnerID)
}

func TestADeletedAccountTakesOnlyWhatWasItsAlone(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada, bob, admin := env.User("ada"), env.User("bob"), env.UserWithRole("admin", "admin")
	unshared := ada.NewProject("Unshared")
	st.Call(ada.InviteMemberWithResponse(t.Context(), unshared, client.Invitation{UserID: &bob.ID, Role: "owner"})).Is(t, http.StatusCreated)
	ada.Create(client.TaskInput{ProjectID: st.Value(unshared)})
	tree := createTaskChain(ada.Client, 3)
	ada.Patch(tree[1], client.TaskPatch{AssignedTo: st.Value(bob.ID)})
	tryCommentOnTask(t, bob.Client, tree[1], "Goes too").Is(t, http.StatusCreated)
	tryTrashTask(t, ada.Client, tree[2]).Is(t, http.StatusOK)
	bobs := bob.Create(client.TaskInput{AssignedTo: st.Value(ada.ID)})

	st.Call(ada.DeleteMeWithResponse(t.Context())).Is(t, http.StatusOK)

	bobs.AssignedTo, bobs.Version = nil, 2
	assert.Equal(t, []client.Task{*bobs}, queryTasks(t, admin.Client, "").Items)
	assert.Empty(t, queryTaskTitles(t, admin.Client, "trashed=true"))
	assert.Empty(t, projectsListedFor(t, admin, false))
}

func TestNoTaskKeepsAnAssigneeWhoGoesMeanwhile(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	project := ada.NewProject("Shared")

	for round := range 4 {
		member := env.User(fmt.Sprint("member", round))
		ada.Share(project, member, "editor")
		tasks := []*client.Task{ada.Create(client.TaskInput{}), ada.Create(client.TaskInput{ProjectID: st.Value(project)})}

		replies, _ := raceTaskCalls(t, 3, func(i int) (st.Reply, error) {
			if i == len(tasks) {
				return member.DeleteMeWithResponse(t.Context())
			}
			return ada.UpdateTaskWithResponse(t.Context(), tasks[i].ID, nil, client.TaskPatch{AssignedTo: st.Value(member.ID)})
		})

		require.Equal(t, http.StatusOK, replies[2].StatusCode())
		for i, task := range tasks {
			assert.Contains(t, []int{http.StatusOK, http.StatusBadRequest}, replies[i].StatusCode())
			assert.Nil(t, ada.Get(task.ID).AssignedTo)
		}
	}
}

func TestInvitationMailHasBudgets(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	invite := func(by, whom *st.User, times int) {
		for range times {
			st.Call(by.InviteMemberWithResponse(t.Context(), by.NewProject("Spam"), client.Invitation{UserID: &whom.ID, Role: "viewer"})).Is(t, 201)
		}
	}
	pest, victim := env.User("pest"), env.UserWithRole("victim", "user")
	earlier := len(env.Mails(victim.Email))
	received := func() int { return len(env.Mails(victim.Email)) - earlier }

	invite(pest, victim, 12)
	assert.Equal(t, 5, received(), "by one inviter")
	invite(env.User("friend"), victim, 3)
	invite(env.User("other"), victim, 3)
	assert.Equal(t, 10, received(), "by all")

	for i := range 20 {
		next := env.User(fmt.Sprint("user", i))
		invite(pest, next, 5)
		assert.Equal(t, i < 19, len(env.Mails(next.Email)) > 1, "the inviter's 100 are spent")
	}
	env.Clock.Advance(24 * time.Hour)
	invite(pest, victim, 1)
	assert.Equal(t, 11, received())
}
