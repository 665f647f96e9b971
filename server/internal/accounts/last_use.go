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

// use is when a sign-in, or else an API token, was used.
type use struct {
	session  string
	apiToken int64
	at       store.Time
}

// unrecordedUses holds uses, by their credential's cacheKey, until they are
// written, so that a read never waits for a write.
type unrecordedUses struct {
	added chan struct{}

	mu   sync.Mutex
	uses map[string]use
}

func newUnrecordedUses() *unrecordedUses {
	return &unrecordedUses{added: make(chan struct{}, 1), uses: map[string]use{}}
}

func (u *unrecordedUses) add(key string, latest use) {
	u.mu.Lock()
	u.uses[key] = latest
	u.mu.Unlock()
	select {
	case u.added <- struct{}{}:
	default:
	}
}

// of is zero for a credential that has none. Ask before reading SQL, or a use
// could be written and removed between the two.
func (u *unrecordedUses) of(key string) use {
	u.mu.Lock()
	defer u.mu.Unlock()
	return u.uses[key]
}

func (u *unrecordedUses) all() map[string]use {
	u.mu.Lock()
	defer u.mu.Unlock()
	return maps.Clone(u.uses)
}

func (u *unrecordedUses) remove(handled map[string]use) {
	u.mu.Lock()
	defer u.mu.Unlock()
	for key, done := range handled {
		if u.uses[key] == done {
			delete(u.uses, key)
		}
	}
}

// RecordUses writes when credentials were last used, until ctx ends.
func (s *Service) RecordUses(ctx context.Context) {
	for ctx.Err() == nil {
		select {
		case <-s.uses.added:
		case <-ctx.Done():
		}
		s.record(ctx, s.uses.all())
	}
}

// RecordUseOf writes a credential's last use at once, if that is outstanding.
func (s *Service) RecordUseOf(ctx context.Context, cred *Credential) {
	key := cred.cacheKey()
	if latest := s.uses.of(key); latest.at != 0 {
		s.record(ctx, map[string]use{key: latest})
	}
}

func (s *Service) record(ctx context.Context, uses map[string]use) {
	defer s.uses.remove(uses)
	for _, latest := range uses {
		err := s.Store.Write(ctx, func(tx *store.Tx) error {
			if tx.Now = latest.at; latest.session != "" {
				return tx.TouchSession(ctx, latest.session)
			}
			return tx.TouchAPIToken(ctx, latest.apiToken)
		})
		// The credential's next use makes up for a failure.
		if err != nil {
			s.Log.Warn("the last use of a credential was not recorded", "error", err)
			return
		}
	}
}

// Sessions lists a user's sign-ins.
func (s *Service) Sessions(ctx context.Context, userID int64, p store.Paging) (store.Page[store.Session], error) {
	uses := s.uses.all()
	page, err := s.Store.Sessions(ctx, userID, s.now(), p)
	for i, session := range page.Items {
		page.Items[i].LastActive = max(session.LastActive, uses[session.ID].at)
	}
	return page, err
}

// APITokens lists a user's API tokens.
func (s *Service) APITokens(ctx context.Context, userID int64, p store.Paging) (store.Page[store.APIToken], error) {
	uses := s.uses.all()
	page, err := s.Store.APITokens(ctx, userID, p)
	for i, token := range page.Items {
		if latest, ok := uses[(&Credential{hash: token.Hash}).cacheKey()]; ok {
			page.Items[i].LastUsedAt = &latest.at
		}
	}
	return page, err
}
