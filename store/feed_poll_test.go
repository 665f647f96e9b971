package store_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/storetest"
)

func TestFeedNewsNamesThoseWhoAreBehind(t *testing.T) {
	t.Parallel()
	s, ctx := storetest.Open(t, storetest.Options(t)), t.Context()
	newest := map[int64]int64{}
	addTask := func(name string) int64 {
		owner, err := addAccount(t, s, name, nil)
		require.NoError(t, err)
		require.NoError(t, s.Write(ctx, func(tx *store.Tx) error { return tx.InsertTask(ctx, &store.Task{OwnerID: owner, Title: "News"}) }))
		start, err := s.FeedStart(ctx, owner, 0)
		require.NoError(t, err)
		newest[owner] = start.Entry
		return owner
	}
	ada, bob := addTask("ada"), addTask("bob")
	addTask("eve") // has no stream

	readUpTo := map[int64]int64{ada: newest[ada], bob: newest[bob] - 1}
	for id := range int64(600) {
		readUpTo[-id] = 0 // puts the others in a later statement
	}
	news, err := s.FeedNews(ctx, readUpTo)
	require.NoError(t, err)
	assert.Equal(t, map[int64]int64{bob: newest[bob]}, news)
}

func TestOnlyCredentialsThatExistAndHaveNotExpiredAreLive(t *testing.T) {
	t.Parallel()
	s, ctx := storetest.Open(t, storetest.Options(t)), t.Context()
	ada, err := addAccount(t, s, "ada", nil)
	require.NoError(t, err)
	const now = store.Time(1000)
	require.NoError(t, s.Write(ctx, func(tx *store.Tx) error {
		for name, expiry := range map[string]store.Time{"live": now + 1, "expired": now} {
			require.NoError(t, tx.InsertAPIToken(ctx, &store.APIToken{UserID: ada, Hash: []byte(name), ExpiresAt: &expiry}))
			require.NoError(t, tx.InsertSession(ctx, &store.Session{UserID: ada, ID: name, ExpiresAt: expiry}))
		}
		return tx.InsertAPIToken(ctx, &store.APIToken{UserID: ada, Hash: []byte("endless")})
	}))

	sessions, err := s.LiveSessions(ctx, []string{"live", "expired", "unknown"}, now)
	require.NoError(t, err)
	assert.Equal(t, map[string]bool{"live": true}, sessions)
	tokens, err := s.LiveAPITokens(ctx, [][]byte{[]byte("live"), []byte("expired"), []byte("endless"), []byte("unknown")}, now)
	require.NoError(t, err)
	assert.Equal(t, map[string]bool{"live": true, "endless": true}, tokens)
}
