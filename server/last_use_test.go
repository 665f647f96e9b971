package server_test

import (
	"errors"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store"
)

func TestAReadDoesNotWaitForItsLastUseToBeRecorded(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	env.Mails(ada.Email)
	env.Clock.Advance(time.Hour)
	recorded := func() bool {
		sessions, err := env.Store.Sessions(t.Context(), ada.ID, 0, store.Paging{Limit: 1})
		return err == nil && sessions.Items[0].LastActive == store.TimeOf(env.Clock.Now())
	}

	// This write holds the sign-in's row until the read has been answered.
	undone := errors.New("undone")
	require.ErrorIs(t, env.Store.Write(t.Context(), func(tx *store.Tx) error {
		require.NoError(t, tx.EndSessions(t.Context(), ada.ID))
		listed := st.Call(ada.ListSessionsWithResponse(t.Context(), nil)).Is(t, 200).JSON200
		assert.Equal(t, env.Clock.Now(), (*listed)[0].LastActive)
		assert.False(t, recorded())
		return undone
	}), undone)

	assert.Eventually(t, recorded, 30*time.Second, 5*time.Millisecond)
	assert.NotContains(t, env.Log(), "was not recorded")
}

func TestASignInAlertIsInTheUsersZone(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	setZoneOfTaskOwner(t, ada, "Australia/Sydney")

	env.Anonymous.WithHeader("User-Agent", "Another/1.0").SignIn(ada.Email)

	assert.Contains(t, env.LastMail(ada.Email).Text, "15 January 2027, 20:30 AEDT")
}
