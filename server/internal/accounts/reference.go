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
	who, _, err := s.Identify(ctx, &Credential{UserID: ref.UserID, SessionID: ref.SessionID, hash: ref.TokenHash, expiry: stillValid}, 0)
	return who, err
}
