package server_test

import (
	"fmt"
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
)

func invitedRegistration(email string, token *string) client.Registration {
	return client.Registration{Email: email, Password: st.Password, Invitation: token}
}

func TestRegisteringWithAnInvitation(t *testing.T) {
	t.Parallel()
	open := st.New(t)
	invited := open.Another(st.With(func(cfg *server.Config) { cfg.RegistrationByInvitation, cfg.FrontendURL = true, "myapp:/" }))
	closed := open.Another(st.With(func(cfg *server.Config) { cfg.RegistrationClosed = true }))
	ada, admin := open.User("ada"), open.UserWithRole("root", "admin")
	project := ada.NewProject("Garden")

	for name, env := range map[string]*st.Env{"open": open, "invited": invited} {
		t.Run(name+" spends it and joins", func(t *testing.T) {
			address := name + "@example.org"
			_, token := inviteAddress(t, ada, project, address, "editor")
			for _, email := range []string{address, ada.Email} {
				attemptRegister(t, env.Anonymous, invitedRegistration(email, new("made-up"))).Fails(t, http.StatusBadRequest, "INVALID_CODE")
			}
			attemptRegister(t, env.Anonymous, invitedRegistration(ada.Email, &token)).Fails(t, http.StatusConflict, "EMAIL_TAKEN")
			ambitious := invitedRegistration(address, &token)
			ambitious.Role = new(client.RoleAdmin)
			attemptRegister(t, env.Anonymous, ambitious).Fails(t, http.StatusForbidden, "FORBIDDEN")

			signIn := attemptRegister(t, env.Anonymous, invitedRegistration(address, &token)).Is(t, http.StatusCreated).JSON201
			assert.False(t, signIn.User.EmailVerified, "the inviter has the link too")
			env.Anonymous.As(signIn).Create(client.TaskInput{ProjectID: st.Value(project)})
			attemptRegister(t, env.Anonymous, invitedRegistration("second@example.org", &token)).Fails(t, http.StatusBadRequest, "INVALID_CODE")
		})
	}

	t.Run("invited needs one, unless an admin asks", func(t *testing.T) {
		attemptRegister(t, invited.Anonymous, invitedRegistration("cy@example.org", nil)).Fails(t, http.StatusForbidden, "FORBIDDEN")
		st.Call(invited.Anonymous.Send(http.MethodPost, "/api/v1/auth/register", `{"email":"cy@example.org","password":"long enough","invitation":null}`)).
			Fails(t, http.StatusForbidden, "FORBIDDEN")
		attemptRegister(t, admin.At(invited.URL), invitedRegistration("cy@example.org", nil)).Is(t, http.StatusCreated)
	})

	t.Run("closed admits nobody new", func(t *testing.T) {
		_, token := inviteAddress(t, ada, project, "dan@example.org", "editor")
		attemptRegister(t, closed.Anonymous, invitedRegistration("dan@example.org", &token)).Fails(t, http.StatusForbidden, "FORBIDDEN")
		assert.NotContains(t, string(st.Call(closed.Anonymous.Send(http.MethodGet, "/accept-invitation/"+token, "")).Is(t, http.StatusOK).Body), `id="switch"`)
		tryRedeem(t, closed.Anonymous.SignIn("cy@example.org"), token).Is(t, http.StatusOK)
	})

	t.Run("links lead to the app", func(t *testing.T) {
		made := tryInviteAddress(t, invited.Anonymous.SignIn(ada.Email), project, "eve@example.org", "viewer").Is(t, http.StatusCreated).JSON201
		assert.Regexp(t, `^myapp://accept-invitation/\w{26}$`, *made.Link)
		assert.Equal(t, *made.Link, open.LastMail("eve@example.org").Link())
	})

	t.Run("one of many who race gets in", func(t *testing.T) {
		_, token := inviteAddress(t, ada, project, "fay@example.org", "viewer")
		known := []*st.User{open.User("known1"), open.User("known2")}
		before := rowsByTable(t, open.Database)
		_, statuses := raceTaskCalls(t, 6, func(i int) (st.Reply, error) {
			if i < len(known) {
				return known[i].RedeemInvitationWithResponse(t.Context(), client.InvitationToken{Token: token})
			}
			return invited.Anonymous.RegisterWithResponse(t.Context(), invitedRegistration(fmt.Sprintf("racer%d@example.org", i), &token))
		})
		after := rowsByTable(t, open.Database)
		assert.Equal(t, 5, statuses[http.StatusBadRequest], statuses)
		assert.Equal(t, before["members"]+1, after["members"])
		assert.Equal(t, before["users"]+statuses[http.StatusCreated], after["users"])
	})
}
