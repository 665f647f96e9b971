package tests_test

import (
	"context"
	"errors"
	"net/http"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

type memoryStore struct {
	saved   client.Credentials
	saveErr error
}

func (s *memoryStore) Load() (client.Credentials, error) { return s.saved, nil }

func (s *memoryStore) Save(credentials client.Credentials) error {
	if s.saveErr == nil {
		s.saved = credentials
	}
	return s.saveErr
}

func TestASignInIsRestoredAndKeepsItsDevice(t *testing.T) {
	t.Parallel()
	env, store := newEnv(t), &memoryStore{}
	signUp(t, env, client.Options{Store: store})
	first := store.saved

	restored, _ := connect(t, env.URL, client.Options{Store: store})
	require.NoError(t, getMe(t, restored))
	_, err := restored.Login(t.Context(), adaLogin)
	require.NoError(t, err)
	sessions := collect(t, restored.Sessions(t.Context(), nil))
	require.Len(t, sessions, 1, "the login replaces the device's earlier sign-in")
	assert.Equal(t, &first.Device, sessions[0].Device)

	last := store.saved
	require.NoError(t, restored.Logout(t.Context()))
	assert.Equal(t, client.Credentials{Device: first.Device}, store.saved)
	assert.Equal(t, "NO_TOKEN", client.CodeOf(getMe(t, restored)))
	st.Call(env.Anonymous.WithToken(last.AccessToken).GetMeWithResponse(t.Context())).Fails(t, 401, "REFRESH_TOKEN_EXPIRED")
	assert.NoError(t, restored.Logout(t.Context()))
}

func TestConcurrentCallsShareOneRefresh(t *testing.T) {
	t.Parallel()
	env := newEnv(t)
	taskwell, network := signUp(t, env, client.Options{})
	for round := range 3 {
		env.Clock.Advance(accessTTL)
		var calls sync.WaitGroup
		for range 20 {
			calls.Go(func() { assert.NoError(t, getMe(t, taskwell)) })
		}
		calls.Wait()
		assert.Len(t, network.sent(refreshRoute), round+1)
	}
}

func TestALostRefreshReplyIsAskedForAgain(t *testing.T) {
	t.Parallel()
	env := newEnv(t)
	taskwell, network := signUp(t, env, client.Options{})
	env.Clock.Advance(accessTTL)
	network.spoil(refreshRoute, loseReply)
	require.NoError(t, getMe(t, taskwell))
	assert.Len(t, network.sent(refreshRoute), 2)
}

func TestARefreshOutlivesTheCallerWhoGivesUp(t *testing.T) {
	t.Parallel()
	env := newEnv(t)
	taskwell, network := signUp(t, env, client.Options{})
	env.Clock.Advance(accessTTL)
	ctx, giveUp := context.WithCancel(t.Context())
	gaveUp := make(chan struct{})
	network.spoil(refreshRoute, func(request *http.Request) (*http.Response, error) {
		giveUp()
		<-gaveUp
		return deliver(request)
	})

	_, err := taskwell.API.GetMeWithResponse(ctx)
	close(gaveUp)
	require.ErrorIs(t, err, context.Canceled)
	require.NoError(t, getMe(t, taskwell))
	assert.Len(t, network.sent(refreshRoute), 1)
}

func TestALogoutDuringARefreshStands(t *testing.T) {
	t.Parallel()
	env, store := newEnv(t), &memoryStore{}
	taskwell, network := signUp(t, env, client.Options{Store: store})
	env.Clock.Advance(accessTTL)
	network.spoil(refreshRoute, func(request *http.Request) (*http.Response, error) {
		defer func() { assert.NoError(t, taskwell.Logout(t.Context())) }()
		return deliver(request)
	})
	assert.Equal(t, "NO_TOKEN", client.CodeOf(getMe(t, taskwell)))
	assert.Empty(t, store.saved.RefreshToken)
}

func TestClientsOnOneStoreDoNotSpendEachOthersTokens(t *testing.T) {
	t.Parallel()
	env, store := newEnv(t), &memoryStore{}
	busy, _ := signUp(t, env, client.Options{Store: store})
	idle, _ := connect(t, env.URL, client.Options{Store: store})
	for range 2 {
		env.Clock.Advance(accessTTL)
		require.NoError(t, getMe(t, busy))
	}
	env.Clock.Advance(accessTTL)
	require.NoError(t, getMe(t, idle))
	require.NoError(t, getMe(t, busy))
}

func TestAFailedSaveIsReportedAndLosesNoTokens(t *testing.T) {
	t.Parallel()
	env, store := newEnv(t), &memoryStore{}
	taskwell, _ := signUp(t, env, client.Options{Store: store})
	store.saveErr = errors.New("disk full")
	for range 3 {
		env.Clock.Advance(accessTTL)
		require.ErrorIs(t, getMe(t, taskwell), store.saveErr)
		require.NoError(t, getMe(t, taskwell))
	}
}

func TestAnEndedSignInFailsRatherThanTurnsAnonymous(t *testing.T) {
	t.Parallel()
	env := newEnv(t)
	taskwell, _ := signUp(t, env, client.Options{})
	_, err := taskwell.API.LogoutAllWithResponse(t.Context())
	require.NoError(t, err)
	for range 3 {
		_, err = taskwell.API.ListTasksWithResponse(t.Context(), nil)
		assert.Equal(t, "REFRESH_TOKEN_EXPIRED", client.CodeOf(err))
		env.Clock.Advance(accessTTL)
	}
	_, err = taskwell.Login(t.Context(), adaLogin)
	require.NoError(t, err)
	assert.NoError(t, getMe(t, taskwell))
}

func TestAnAPITokenIsSentAndNeverRefreshed(t *testing.T) {
	t.Parallel()
	env := newEnv(t)
	owner, _ := signUp(t, env, client.Options{})
	create(t, owner, "Mine")
	made, err := owner.API.CreateAPITokenWithResponse(t.Context(), client.APITokenInput{Name: "report", Scopes: []client.Scope{"tasks:read"}})
	require.NoError(t, err)

	script, network := connect(t, env.URL, client.Options{APIToken: *made.JSON201.Token + "\n"})
	assert.Len(t, collect(t, script.Tasks(t.Context(), nil)), 1)
	_, err = owner.API.RevokeAPITokenWithResponse(t.Context(), made.JSON201.ID)
	require.NoError(t, err)
	_, err = script.API.ListTasksWithResponse(t.Context(), nil)
	assert.Equal(t, "INVALID_TOKEN", client.CodeOf(err))
	assert.Empty(t, network.sent(refreshRoute))
}

func TestNewNamesBadInput(t *testing.T) {
	t.Parallel()
	for _, address := range []string{"", "localhost:3000", "tasks.example.com", "http://", "http://a b"} {
		_, err := client.New(address, client.Options{})
		assert.ErrorContains(t, err, "address must be like", address)
	}
	_, err := client.New("http://localhost", client.Options{APIToken: "twk_x", Store: &memoryStore{}})
	assert.ErrorContains(t, err, "not both")
	_, err = client.New("http://localhost", client.Options{MaxAttempts: -1})
	assert.ErrorContains(t, err, "MaxAttempts")
}
