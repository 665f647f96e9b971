package cache

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestUncachedCountsButRemembersNothing(t *testing.T) {
	c := NewUncached(Options{})
	miss := c.Lookup(t.Context(), ada, "phone", time.Minute)
	c.Fill(t.Context(), ada, "phone", miss.Lease, []byte("admin"))

	assert.Zero(t, c.Lookup(t.Context(), ada, "phone", time.Minute))
	assert.Equal(t, 1, c.Hit(t.Context(), UserKey(ada), time.Minute).Count)
	assert.Equal(t, 2, c.Hit(t.Context(), UserKey(ada), time.Minute).Count)
}

func TestExpiringIsBoundedAndSwept(t *testing.T) {
	now := time.Unix(0, 0)
	end := now.Add(time.Minute)
	m := newExpiring[int, string](10)
	m.put(0, "busy", now, end)
	for key := 1; key <= 100; key++ {
		m.put(key, "", now, end)
		assert.NotNil(t, m.get(0, now), "a flood does not push out a key in use")
	}
	assert.Equal(t, 10, m.lru.Len())

	m.put(101, "", end, end.Add(time.Minute))
	assert.Equal(t, []int{101}, m.lru.Keys())
}

func TestStoppedListenersLeaveNothingBehind(t *testing.T) {
	l := newListeners()
	_, stop := l.Listen(ada)
	stop()
	assert.Empty(t, l.byUser)
}

func TestLimitOff(t *testing.T) {
	assert.True(t, Limit{}.Off())
	assert.False(t, Limit{Count: 1, Window: time.Second}.Off())
}
