package server_test

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestAdminListsAndFiltersUsers(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	admin, ada, pia, gone := e.UserWithRole("root", "admin"), e.User("ada"), e.UserWithRole("pia", "premium"), e.User("gone")
	attemptProfileUpdate(t, ada, client.ProfileUpdate{LastName: st.Value("Émile"), Username: st.Value("countess_1")}).Is(t, 200)
	st.Call(gone.DeactivateMeWithResponse(t.Context())).Is(t, 200)

	for query, want := range map[string][]int64{
		"":                        {gone.ID, pia.ID, ada.ID, admin.ID},
		"limit=3&page=2":          {admin.ID},
		"role=premium":            {pia.ID},
		"isActive=false":          {gone.ID},
		"role=user&isActive=true": {ada.ID},
		"q=PIA%40example":         {pia.ID},
		"q=%C3%A9MILE":            {ada.ID},
		"q=_":                     {ada.ID},
		"q=%25":                   nil,
	} {
		var got []int64
		for _, user := range st.Decode[[]client.User](t, st.Call(admin.Send("GET", "/api/v1/users?"+query, "")).Is(t, 200)) {
			got = append(got, user.ID)
		}
		assert.Equal(t, want, got, query)
	}
	header := st.Call(admin.ListUsersWithResponse(t.Context(), &client.ListUsersParams{Limit: new(3)})).Is(t, 200).HTTPResponse.Header
	assert.Equal(t, "4", header.Get("X-Total-Count"))
	assert.Contains(t, header.Get("Link"), `rel="next"`)
	st.Call(admin.Send("GET", "/api/v1/users?role=root", "")).Fails(t, 400, "VALIDATION_ERROR")
}

func TestOnlyAdminsReadChangeAndDeleteUsers(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	admin, pia := e.UserWithRole("root", "admin"), e.UserWithRole("pia", "premium")
	promotion := client.UserUpdate{Role: new(client.RoleAdmin)}

	st.Call(pia.ListUsersWithResponse(t.Context(), nil)).Fails(t, 403, "FORBIDDEN")
	st.Call(pia.GetUserWithResponse(t.Context(), admin.ID)).Fails(t, 403, "FORBIDDEN")
	st.Call(pia.DeleteUserWithResponse(t.Context(), admin.ID)).Fails(t, 403, "FORBIDDEN")
	attemptUserUpdate(t, pia, pia.ID, promotion).Fails(t, 403, "FORBIDDEN")

	fetched := st.Call(admin.GetUserWithResponse(t.Context(), pia.ID)).Is(t, 200)
	st.Call(admin.Send("PATCH", fmt.Sprint("/api/v1/users/", pia.ID), string(fetched.Body))).Is(t, 200)
	fetched.JSON200.Metadata = noMetadata // which only its holder sees
	assert.Equal(t, fetched.JSON200, ownAccount(t, pia))

	st.Call(admin.DeleteUserWithResponse(t.Context(), pia.ID)).Is(t, 200)
	requireSignInsOver(t, pia)
	st.Call(admin.GetUserWithResponse(t.Context(), pia.ID)).Fails(t, 404, "NOT_FOUND")
	st.Call(admin.DeleteUserWithResponse(t.Context(), pia.ID)).Fails(t, 404, "NOT_FOUND")
	attemptUserUpdate(t, admin, pia.ID, promotion).Fails(t, 404, "NOT_FOUND")
}

func TestAGrantHoldsOnTheNextRequestOnEveryInstance(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	admin, ada := e.UserWithRole("root", "admin"), e.Another().User("ada")
	urgent := client.TaskInput{Priority: new(client.TaskPriorityHigh)}
	grant := func(in client.UserUpdate) { attemptUserUpdate(t, admin, ada.ID, in).Is(t, 200) }

	ada.TryCreate(urgent).Fails(t, 403, "FORBIDDEN_HIGH_PRIORITY")
	grant(client.UserUpdate{Role: new(client.RoleAdmin)})
	st.Call(ada.ListUsersWithResponse(t.Context(), nil)).Is(t, 200)
	grant(client.UserUpdate{Role: new(client.RoleUser)})
	st.Call(ada.ListUsersWithResponse(t.Context(), nil)).Fails(t, 403, "FORBIDDEN")

	grant(client.UserUpdate{IsPremium: new(true), SubscriptionExpiry: st.Value(st.Start.Add(time.Second))})
	ada.Create(urgent)
	e.Clock.Advance(time.Second)
	ada.TryCreate(urgent).Fails(t, 403, "FORBIDDEN_HIGH_PRIORITY")
	grant(client.UserUpdate{SubscriptionExpiry: st.Null[time.Time]()})
	ada.Create(urgent)
	grant(client.UserUpdate{IsPremium: new(false)})
	ada.TryCreate(urgent).Fails(t, 403, "FORBIDDEN_HIGH_PRIORITY")
}

func TestTheLastActiveAdminStays(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	admin, former := e.UserWithRole("root", "admin"), e.UserWithRole("former", "admin")
	st.Call(former.DeactivateMeWithResponse(t.Context())).Is(t, 200)

	attemptUserUpdate(t, admin, admin.ID, client.UserUpdate{Role: new(client.RolePremium)}).Fails(t, 409, "LAST_ADMIN")
	attemptUserUpdate(t, admin, admin.ID, client.UserUpdate{IsActive: new(false)}).Fails(t, 409, "LAST_ADMIN")
	st.Call(admin.DeleteUserWithResponse(t.Context(), admin.ID)).Fails(t, 409, "LAST_ADMIN")
	st.Call(admin.DeactivateMeWithResponse(t.Context())).Fails(t, 409, "LAST_ADMIN")
	st.Call(admin.DeleteMeWithResponse(t.Context())).Fails(t, 409, "LAST_ADMIN")
	require.ErrorContains(t, e.Server.Operator().SetRole(t.Context(), admin.Email, "user"), "last active admin")

	attemptUserUpdate(t, admin, admin.ID, client.UserUpdate{IsPremium: new(true)}).Is(t, 200)
	st.Call(admin.DeleteUserWithResponse(t.Context(), former.ID)).Is(t, 200)
}

func TestOfTwoAdminsWhoRemoveEachOtherOneRemains(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	instances := []*st.Env{e, e.Another()}
	survivor := e.UserWithRole("root", "admin")

	removals := []struct{ method, body string }{{"PATCH", `{"role":"user"}`}, {"PATCH", `{"isActive":false}`}, {"DELETE", ""}}
	for round := range 5 * len(removals) {
		removal := removals[round%len(removals)]
		admins := []*st.User{survivor, e.UserWithRole(fmt.Sprint("rival", round), "admin")}
		replies, outcomes := raceAccountCalls(t, 2, func(i int) (*st.Raw, error) {
			return admins[i].At(instances[i].URL).Send(removal.method, fmt.Sprint("/api/v1/users/", admins[1-i].ID), removal.body)
		})
		require.Equal(t, 1, outcomes["ok"], outcomes)
		// A loser who arrives late is no longer an admin, or no longer signed in.
		require.Equal(t, 1, outcomes["LAST_ADMIN"]+outcomes["FORBIDDEN"]+outcomes["REFRESH_TOKEN_EXPIRED"], outcomes)

		survivor = admins[slices.IndexFunc(replies, func(r *st.Raw) bool { return r.StatusCode() == 200 })]
		active := client.ListUsersParams{Role: new(client.RoleAdmin), IsActive: new(true)}
		require.Len(t, *st.Call(survivor.ListUsersWithResponse(t.Context(), &active)).Is(t, 200).JSON200, 1)
	}
}
