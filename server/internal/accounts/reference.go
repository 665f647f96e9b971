package accounts

import (
	"context"
	"time"
)

// Reference names a sign-in or an API token without being one. It lets what a credential
// began outlast its access token, and yet end when it is revoked. Trust only one that we signed.
type Reference struct {
	UserID    int64  `json:"u"`
	SessionID string `json:"s,omitempty"`
	TokenHash []byte `json:"h,omitempty"`
}

// Reference names the credential.
func (cred *Credential) Reference() Reference {
	return Reference{UserID: cred.UserID, SessionID: cred.SessionID, TokenHash: cred.hash}
}

// IdentifyAgain returns the caller as they are now, if their sign-in or API token is still live.
func (s *Service) IdentifyAgain(ctx context.Context, ref Reference) (Caller, error) {
	stillValid := s.Now().Add(time.Hour)
	return s.Recheck(ctx, &Credential{UserID: ref.UserID, SessionID: ref.SessionID, hash: ref.TokenHash, expiry: stillValid})
}

// Recheck is Identify for work that was let in earlier and goes on, such as a stream.
func (s *Service) Recheck(ctx context.Context, cred *Credential) (Caller, error) {
	who, _, err := s.Identify(ctx, cred, 0)
	if err == nil && who.LacksSecondFactor {
		return Caller{}, ErrNoSecondFactor
	}
	return who, err
}
