package cache

import "sync"

// listeners are the event streams that wait in this process.
type listeners struct {
	mu     sync.RWMutex
	byUser map[int64]map[chan struct{}]struct{}
}

func newListeners() *listeners {
	return &listeners{byUser: map[int64]map[chan struct{}]struct{}{}}
}

func (l *listeners) Listen(userID int64) (wake <-chan struct{}, stop func()) {
	ch := make(chan struct{}, 1)
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.byUser[userID] == nil {
		l.byUser[userID] = map[chan struct{}]struct{}{}
	}
	l.byUser[userID][ch] = struct{}{}

	return ch, func() {
		l.mu.Lock()
		defer l.mu.Unlock()
		delete(l.byUser[userID], ch)
		if len(l.byUser[userID]) == 0 {
			delete(l.byUser, userID)
		}
	}
}

func (l *listeners) Wake(userIDs ...int64) {
	l.mu.RLock()
	defer l.mu.RUnlock()
	for _, id := range userIDs {
		for ch := range l.byUser[id] {
			signal(ch)
		}
	}
}

func (l *listeners) wakeAll() {
	l.mu.RLock()
	defer l.mu.RUnlock()
	for _, channels := range l.byUser {
		for ch := range channels {
			signal(ch)
		}
	}
}

// signal leaves one signal in ch, unless one is already waiting.
func signal(ch chan<- struct{}) {
	select {
	case ch <- struct{}{}:
	default:
	}
}
