package securitylog_test

import (
	"context"
	"fmt"
	"os"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/securitylog"
	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/storetest"
)

func TestAFloodPushesOutOnlyItsOwnSeries(t *testing.T) {
	t.Parallel()
	db, ctx := storetest.Open(t, storetest.Options(t)), t.Context()
	from := func(i int) context.Context {
		return context.WithValue(ctx, securitylog.OriginKey{}, securitylog.Origin{Address: fmt.Sprintf("2001:db8::%x", i)})
	}
	const flood = securitylog.MaxPerSeries + 3
	ada := &store.User{Email: "ada@example.com", Role: store.RoleUser}
	require.NoError(t, db.Write(ctx, func(tx *store.Tx) error {
		require.NoError(t, tx.InsertUser(ctx, ada))
		require.NoError(t, securitylog.Record(from(0), tx, ada.ID, securitylog.LoginSucceeded, nil))
		require.NoError(t, securitylog.Record(ctx, tx, ada.ID, securitylog.LoginFailed, nil))
		for i := range flood {
			require.NoError(t, securitylog.Record(from(i), tx, ada.ID, securitylog.LoginFailed, nil))
			require.NoError(t, securitylog.Record(from(i), tx, securitylog.NoUser, securitylog.LoginFailed, nil))
		}
		return nil
	}))

	count := func(filter store.SecurityEventFilter) int64 {
		page, err := db.SecurityEvents(ctx, filter, store.Paging{Limit: 1, Count: true})
		require.NoError(t, err)
		return page.Total
	}
	assert.EqualValues(t, 2*securitylog.MaxPerSeries, count(store.SecurityEventFilter{Actor: "anonymous"}))
	assert.EqualValues(t, securitylog.MaxPerSeries+2, count(store.SecurityEventFilter{UserID: ada.ID}))
	assert.Zero(t, count(store.SecurityEventFilter{IP: "2001:db8::2"}), "the oldest go")
	assert.EqualValues(t, 2, count(store.SecurityEventFilter{IP: "2001:db8::3"}))
}

func TestEveryTypeIsInTheContractAndTheDocs(t *testing.T) {
	t.Parallel()
	source, err := os.ReadFile("types.go")
	require.NoError(t, err)
	docs, err := os.ReadFile("../../../docs/security-log.md")
	require.NoError(t, err)

	types := regexp.MustCompile(`Type = "(.+?)"`).FindAllStringSubmatch(string(source), -1)
	require.NotEmpty(t, types)
	for _, found := range types {
		assert.Regexp(t, `(?m)^ +- `+regexp.QuoteMeta(found[1])+`$`, string(api.Spec))
		assert.Contains(t, string(docs), "`"+found[1]+"`")
	}
}
