package accounts

import "context"

// Lapsed finds, in few statements, those of many credentials that have expired or been revoked.
// It only says which to Recheck early: that also refuses for reasons which are not looked at here.
func (s *Service) Lapsed(ctx context.Context, credentials []*Credential) (map[*Credential]bool, error) {
	var sessionIDs []string
	var hashes [][]byte
	for _, cred := range credentials {
		if cred.IsAPIToken() {
			hashes = append(hashes, cred.hash)
		} else {
			sessionIDs = append(sessionIDs, cred.SessionID)
		}
	}
	now := s.now()
	sessions, err := s.Store.LiveSessions(ctx, sessionIDs, now)
	if err != nil {
		return nil, err
	}
	tokens, err := s.Store.LiveAPITokens(ctx, hashes, now)
	if err != nil {
		return nil, err
	}
	lapsed := map[*Credential]bool{}
	for _, cred := range credentials {
		if cred.expired(now) || (!sessions[cred.SessionID] && !tokens[string(cred.hash)]) {
			lapsed[cred] = true
		}
	}
	return lapsed, nil
}
