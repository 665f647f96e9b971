package cache

import (
	"time"

	"github.com/hashicorp/golang-lru/v2/simplelru"
)

// expiring is a bounded map whose entries end by the caller's clock. When it is
// full, the least recently used entry gives way. The caller does the locking.
type expiring[K comparable, V any] struct {
	lru *simplelru.LRU[K, *entry[V]]
}

type entry[V any] struct {
	value V
	end   time.Time
}

func newExpiring[K comparable, V any](capacity int) expiring[K, V] {
	lru, err := simplelru.NewLRU[K, *entry[V]](capacity, nil)
	if err != nil {
		panic(err) // only a capacity below one is refused
	}
	return expiring[K, V]{lru}
}

// get returns nil when key has no live entry.
func (m expiring[K, V]) get(key K, now time.Time) *entry[V] {
	if e, ok := m.lru.Get(key); ok && now.Before(e.end) {
		return e
	}
	return nil
}

// put also sweeps ended entries from the cold end, so no timer is needed.
func (m expiring[K, V]) put(key K, value V, now, end time.Time) *entry[V] {
	for {
		_, oldest, ok := m.lru.GetOldest()
		if !ok || now.Before(oldest.end) {
			break
		}
		m.lru.RemoveOldest()
	}
	e := &entry[V]{value, end}
	m.lru.Add(key, e)
	return e
}

func (m expiring[K, V]) remove(key K) { m.lru.Remove(key) }
