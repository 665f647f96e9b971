package server_test

import (
	"fmt"
	"net/http"
	"path"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store/storetest"
)

const invitationLife = 14 * 24 * time.Hour

func tryInviteAddress(t *testing.T, by *st.User, project int64, email string, role client.ProjectRole) st.Result[*client.CreateInvitationReply] {
	return st.Call(by.CreateInvitationWithResponse(t.Context(), project, client.ProjectInvitationInput{Email: email, Role: role}))
}

// inviteAddress returns the invitation as lists show it, and its token.
func inviteAddress(t *testing.T, by *st.User, project int64, email string, role client.ProjectRole) (client.ProjectInvitation, string) {
	t.Helper()
	invitation := *tryInviteAddress(t, by, project, email, role).Is(t, http.StatusCreated).JSON201
	token := path.Base(*invitation.Link)
	invitation.Link = nil
	return invitation, token
}

func tryRedeem(t *testing.T, user *st.User, token string) st.Result[*client.RedeemInvitationReply] {
	return st.Call(user.RedeemInvitationWithResponse(t.Context(), client.InvitationToken{Token: token}))
}

func (p *projectCrew) invitations(t *testing.T) []client.ProjectInvitation {
	t.Helper()
	return st.Call(p.admin.ListInvitationsWithResponse(t.Context(), p.id, &client.ListInvitationsParams{Limit: new(100)})).Is(t, http.StatusOK).JSON200.Items
}

func TestAnInvitationByAddressLetsOnePersonIn(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)
	const address = "gran+todo@example.org"

	made := tryInviteAddress(t, p.owner, p.id, " Gran+Todo@Example.org", "editor").Is(t, http.StatusCreated).JSON201
	listed := client.ProjectInvitation{
		ID: made.ID, ProjectID: p.id, Email: address, Role: "editor", InviterID: p.owner.ID, CreatedAt: st.Start, ExpiresAt: st.Start.Add(invitationLife),
	}
	assert.Equal(t, []client.ProjectInvitation{listed}, p.invitations(t))
	sent := p.env.LastMail(address)
	assert.Equal(t, *made.Link, sent.Link())
	assert.Regexp(t, `^`+p.env.URL+`/accept-invitation/\w{26}$`, sent.Link())
	assert.Contains(t, sent.Text, "Invited by: owner\nProject: Garden\nYour role: editor\n")
	assert.NotContains(t, sent.Text, p.owner.Email)

	var stored []byte
	require.NoError(t, storetest.SQL(t, p.env.Database).QueryRow("SELECT token_hash FROM invitations WHERE id = ?", made.ID).Scan(&stored))
	assert.NotContains(t, string(stored), sent.Token())

	// Neither a mail scanner nor someone who is in the project spends it.
	st.Call(p.env.Anonymous.Send(http.MethodGet, "/accept-invitation/"+sent.Token(), "")).Is(t, http.StatusOK)
	tryRedeem(t, p.owner, sent.Token()).Fails(t, http.StatusConflict, "ALREADY_MEMBER")
	tryRedeem(t, p.viewer, sent.Token()).Fails(t, http.StatusConflict, "ALREADY_MEMBER")
	p.viewer.TryCreate(client.TaskInput{ProjectID: st.Value(p.id)}).Fails(t, http.StatusForbidden, "FORBIDDEN")

	project := tryRedeem(t, p.stranger, sent.Token()).Is(t, http.StatusOK).JSON200
	assert.Equal(t, []client.Project{*project}, projectsListedFor(t, p.stranger, false))
	assert.Equal(t, new("editor"), project.Role)
	assert.Empty(t, p.invitations(t))
	p.remove(t, p.owner, p.stranger).Is(t, http.StatusOK)
	tryRedeem(t, p.stranger, sent.Token()).Fails(t, http.StatusBadRequest, "INVALID_CODE")
	assert.NotContains(t, p.env.Log(), sent.Token())

	// Someone who is also invited as a member gets the role of the link that they use.
	_, token := inviteAddress(t, p.owner, p.id, p.invitee.Email, "viewer")
	assert.Equal(t, new("viewer"), tryRedeem(t, p.invitee, token).Is(t, http.StatusOK).JSON200.Role)
	assert.Len(t, p.members(t), 4)
}

func TestAnInvitationByAddressTellsNothingOfAccounts(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)
	r, members := newFullReplica(p.owner), p.members(t)
	r.catchUp(t, 100)

	var letters []string
	for _, address := range []string{"nobody@example.com", p.stranger.Email, p.admin.Email, p.invitee.Email, p.editor.Email, p.owner.Email} {
		made, token := inviteAddress(t, p.owner, p.id, address, "viewer")
		assert.Equal(t, client.ProjectInvitation{
			ID: made.ID, ProjectID: p.id, Email: address, Role: "viewer", InviterID: p.owner.ID, CreatedAt: st.Start, ExpiresAt: st.Start.Add(invitationLife),
		}, made)
		changes := r.catchUp(t, 100)
		require.Len(t, changes, 1, address)
		assert.Equal(t, feedKey{"invitation", made.ID}, feedKey{changes[0].Type, changes[0].ID})
		assert.NotContains(t, string(changes[0].Data), token)
		letters = append(letters, strings.ReplaceAll(p.env.LastMail(address).Text, token, ""))
	}
	assert.Len(t, slices.Compact(letters), 1)
	assert.Equal(t, members, p.members(t))
}

func TestOnlyOwnersAndAdminsSeeAndChangeInvitations(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)
	ctx := t.Context()
	open, token := inviteAddress(t, p.admin, p.id, "gran@example.org", "viewer")

	for user, status := range map[*st.User]int{
		p.editor: http.StatusForbidden, p.viewer: http.StatusForbidden, p.invitee: http.StatusForbidden, p.stranger: http.StatusNotFound,
	} {
		tryInviteAddress(t, user, p.id, "pal@example.org", "viewer").Is(t, status)
		st.Call(user.ListInvitationsWithResponse(ctx, p.id, nil)).Is(t, status)
		st.Call(user.WithdrawInvitationWithResponse(ctx, p.id, open.ID)).Is(t, status)
		st.Call(user.WithdrawInvitationWithResponse(ctx, user.NewProject("Own"), open.ID)).Fails(t, http.StatusNotFound, "NOT_FOUND")
	}
	st.Call(p.admin.ListInvitationsWithResponse(ctx, noSuchTaskID, nil)).Fails(t, http.StatusNotFound, "NOT_FOUND")
	assert.Empty(t, p.env.Mails("pal@example.org"))
	assert.Equal(t, []client.ProjectInvitation{open}, st.Call(p.owner.ListInvitationsWithResponse(ctx, p.id, nil)).Is(t, http.StatusOK).JSON200.Items)

	p.update(t, p.owner, client.ProjectPatch{Archived: new(true)}).Is(t, http.StatusOK)
	tryInviteAddress(t, p.owner, p.id, "pal@example.org", "viewer").Fails(t, http.StatusForbidden, "FORBIDDEN")
	tryRedeem(t, p.stranger, token).Is(t, http.StatusOK)
}

func TestWhatEndsAnInvitation(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	root, founder, guest := env.UserWithRole("root", "admin"), env.User("founder"), env.User("guest")
	const admin, owner = "admin", "user"

	for i, tc := range []struct {
		name, sender string
		// PROJECT, SENDER and INVITATION are filled in. An admin sends each.
		requests []string
	}{
		{"withdrawn", owner, []string{"DELETE /v2/projects/PROJECT/invitations/INVITATION "}},
		{"replaced", owner, []string{`POST /v2/projects/PROJECT/invitations {"email":"gran@example.org","role":"viewer"}`}},
		{"project deleted", owner, []string{"DELETE /v2/projects/PROJECT "}},
		{"sender removed", owner, []string{"DELETE /v2/projects/PROJECT/members/SENDER "}},
		{"sender demoted for a while", owner, []string{
			`PATCH /v2/projects/PROJECT/members/SENDER {"role":"editor"}`, `PATCH /v2/projects/PROJECT/members/SENDER {"role":"owner"}`,
		}},
		{"sender deactivated", owner, []string{`PATCH /v1/users/SENDER {"isActive":false}`}},
		{"sender deleted", owner, []string{"DELETE /v1/users/SENDER "}},
		{"admin demoted", admin, []string{`PATCH /v1/users/SENDER {"role":"user"}`}},
		{"admin deleted", admin, []string{"DELETE /v1/users/SENDER "}},
	} {
		t.Run(tc.name, func(t *testing.T) {
			sender, project := env.UserWithRole(fmt.Sprint("sender", i), tc.sender), founder.NewProject("Garden")
			if tc.sender == owner {
				founder.Share(project, sender, "owner")
			}
			invitation, token := inviteAddress(t, sender, project, "gran@example.org", "owner")
			r := newFullReplica(founder)
			r.catchUp(t, 100)

			fill := strings.NewReplacer("PROJECT", fmt.Sprint(project), "SENDER", fmt.Sprint(sender.ID), "INVITATION", fmt.Sprint(invitation.ID))
			for _, request := range tc.requests {
				parts := strings.Split(fill.Replace(request), " ")
				reply, err := root.Send(parts[0], "/api"+parts[1], parts[2])
				require.NoError(t, err)
				require.Less(t, reply.StatusCode(), http.StatusMultipleChoices, "%s", reply.Body)
			}

			tryRedeem(t, guest, token).Fails(t, http.StatusBadRequest, "INVALID_CODE")
			r.requireCurrent(t)
		})
	}
	assert.Empty(t, projectsListedFor(t, guest, false))
}

func TestAnInvitationLastsFourteenDays(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)
	_, inTime := inviteAddress(t, p.owner, p.id, "early@example.org", "viewer")
	late, tooLate := inviteAddress(t, p.owner, p.id, "late@example.org", "viewer")
	r := newReplicaOf(p.owner, "invitation")

	p.env.Clock.Advance(invitationLife - time.Millisecond)
	require.NoError(t, p.env.Store.Sweep(t.Context()))
	tryRedeem(t, p.stranger, inTime).Is(t, http.StatusOK)
	r.requireHolds(t, feedKey{"invitation", late.ID})

	p.env.Clock.Advance(time.Millisecond)
	tryRedeem(t, p.admin, tooLate).Fails(t, http.StatusBadRequest, "INVALID_CODE")
	tryRedeem(t, p.invitee, p.env.LastMail(p.invitee.Email).Token()).Fails(t, http.StatusBadRequest, "INVALID_CODE")
	assert.Empty(t, p.invitations(t))
	require.NoError(t, p.env.Store.Sweep(t.Context()))
	r.requireHolds(t)
	assert.Zero(t, rowsByTable(t, p.env.Database)["invitations"])
	st.Call(p.invitee.AcceptInvitationWithResponse(t.Context(), p.id)).Is(t, http.StatusOK)
}

func TestTheLinkOfAnInvitedMemberIsTheirsAlone(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)
	sent := p.env.LastMail(p.invitee.Email)
	assert.Contains(t, sent.Text, "Invited by: owner\n")
	assert.Empty(t, p.invitations(t), "it would show the member's address")

	for _, other := range []*st.User{p.stranger, p.viewer} {
		tryRedeem(t, other, sent.Token()).Fails(t, http.StatusForbidden, "FORBIDDEN")
	}
	attemptRegister(t, p.env.Anonymous, client.Registration{Email: "new@example.org", Password: st.Password, Invitation: new(sent.Token())}).
		Fails(t, http.StatusForbidden, "FORBIDDEN")

	p.setRole(t, p.owner, p.invitee, "viewer").Is(t, http.StatusOK)
	assert.Equal(t, new("viewer"), tryRedeem(t, p.invitee, sent.Token()).Is(t, http.StatusOK).JSON200.Role)
	tryRedeem(t, p.invitee, sent.Token()).Fails(t, http.StatusBadRequest, "INVALID_CODE")

	// The editor joined without the link, which must not bring them back.
	p.remove(t, p.owner, p.editor).Is(t, http.StatusOK)
	tryRedeem(t, p.editor, p.env.LastMail(p.editor.Email).Token()).Fails(t, http.StatusBadRequest, "INVALID_CODE")
}

func TestAProjectHasAtMost100OpenInvitations(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)
	// The same address as often as it may be mailed, and once more.
	for range 6 {
		inviteAddress(t, p.owner, p.id, "gran@example.org", "viewer")
	}
	assert.Len(t, p.env.Mails("gran@example.org"), 5)
	for i := range 98 {
		inviteAddress(t, p.owner, p.id, fmt.Sprintf("guest%d@example.org", i), "viewer")
	}

	replies, statuses := raceTaskCalls(t, 2, func(i int) (*client.CreateInvitationReply, error) {
		return p.owner.CreateInvitationWithResponse(t.Context(), p.id, client.ProjectInvitationInput{Email: fmt.Sprintf("last%d@example.org", i), Role: "viewer"})
	})
	assert.Equal(t, map[int]int{http.StatusCreated: 1, http.StatusConflict: 1}, statuses)
	assert.Contains(t, string(replies[0].Body)+string(replies[1].Body), "LIMIT_REACHED")

	_, unmailed := inviteAddress(t, p.owner, p.id, "gran@example.org", "editor")
	assert.Len(t, p.invitations(t), 100)
	tryRedeem(t, p.stranger, unmailed).Is(t, http.StatusOK)
}
