package accounts

import (
	"context"
	"maps"
	"sync"
	"time"

	"github.com/taskwell/taskwell/store"
)

// touchInterval, with the cache's few seconds, keeps "last used" right to a minute.
const touchInterval = 50 * time.Second

// credentialID names a sign-in or an API token.
type credentialID struct {
	session  string
	apiToken int64
}

// unrecordedUses holds when credentials were last used until that is written, so
// that a read never waits for a write.
type unrecordedUses struct {
	added chan struct{}

	mu    sync.Mutex
	times map[credentialID]store.Time
}

func newUnrecordedUses() *unrecordedUses {
	return &unrecordedUses{added: make(chan struct{}, 1), times: map[credentialID]store.Time{}}
}

func (u *unrecordedUses) add(id credentialID, at store.Time) {
	u.mu.Lock()
	u.times[id] = at
	u.mu.Unlock()
	select {
	case u.added <- struct{}{}:
	default:
	}
}

func (u *unrecordedUses) all() map[credentialID]store.Time {
	u.mu.Lock()
	defer u.mu.Unlock()
	return maps.Clone(u.times)
}

func (u *unrecordedUses) remove(handled map[credentialID]store.Time) {
	u.mu.Lock()
	defer u.mu.Unlock()
	maps.DeleteFunc(u.times, func(id credentialID, at store.Time) bool { return handled[id] == at })
}

// RecordUses writes when credentials were last used, until ctx ends.
func (s *Service) RecordUses(ctx context.Context) {
	for ctx.Err() == nil {
		select {
		case <-s.uses.added:
		case <-ctx.Done():
		}
		uses := s.uses.all()
		for id, at := range uses {
			// The credential's next use after a failure makes up for it.
			if err := s.recordUse(ctx, id, at); err != nil {
				s.Log.Warn("the last use of a credential was not recorded", "error", err)
				break
			}
		}
		s.uses.remove(uses)
	}
}

func (s *Service) recordUse(ctx context.Context, id credentialID, at store.Time) error {
	return s.Store.Write(ctx, func(tx *store.Tx) error {
		if tx.Now = at; id.session != "" {
			return tx.TouchSession(ctx, id.session)
		}
		return tx.TouchAPIToken(ctx, id.apiToken)
	})
}

// Sessions lists a user's sign-ins.
func (s *Service) Sessions(ctx context.Context, userID int64, p store.Paging) (store.Page[store.Session], error) {
	uses := s.uses.all() // first, or one could be written and removed between the two reads
	page, err := s.Store.Sessions(ctx, userID, s.now(), p)
	for i, session := range page.Items {
		page.Items[i].LastActive = max(session.LastActive, uses[credentialID{session: session.ID}])
	}
	return page, err
}

// APITokens lists a user's API tokens.
func (s *Service) APITokens(ctx context.Context, userID int64, p store.Paging) (store.Page[store.APIToken], error) {
	uses := s.uses.all()
	page, err := s.Store.APITokens(ctx, userID, p)
	for i, token := range page.Items {
		if at, ok := uses[credentialID{apiToken: token.ID}]; ok {
			page.Items[i].LastUsedAt = &at
		}
	}
	return page, err
}
