package accounts

import (
	"context"
	"time"

	"github.com/go-json-experiment/json"

	"github.com/taskwell/taskwell/store"
)

// The kinds of ceremony, and what a client names each by.
const (
	awaitingCode     = "second-factor" // the challenge
	newAuthenticator = "authenticator" // the sign-in
	newPasskey       = "passkey"       // the sign-in
	// answeredChallenge is not open. It keeps a passkey's answer from being used again.
	answeredChallenge = "answered"
)

func (s *Service) beginCeremony(ctx context.Context, tx *store.Tx, user *store.User, kind, name string, validFor time.Duration, state any) error {
	encoded, err := json.Marshal(state)
	if err != nil {
		return err
	}
	return tx.InsertCeremony(ctx, &store.Ceremony{
		UserID: user.ID, Kind: kind, Hash: s.Vault.Hash("ceremony", kind, name), State: s.Vault.Seal(encoded), ExpiresAt: tx.Now.Add(validFor),
	})
}

// beginSetup is beginCeremony for one that only the caller's sign-in may finish. It replaces any earlier one.
func (s *Service) beginSetup(ctx context.Context, tx *store.Tx, who *Caller, user *store.User, kind string, validFor time.Duration, state any) error {
	if err := tx.EndCeremonies(ctx, user.ID, kind); err != nil {
		return err
	}
	return s.beginCeremony(ctx, tx, user, kind, who.Credential.SessionID, validFor, state)
}

// resumeCeremony locks a live ceremony and reads its state, or returns store.ErrNotFound.
func (s *Service) resumeCeremony(ctx context.Context, tx *store.Tx, kind, name string, state any) (*store.Ceremony, error) {
	ceremony, err := tx.LockCeremony(ctx, s.Vault.Hash("ceremony", kind, name))
	if err != nil {
		return nil, err
	}
	encoded, err := s.Vault.Open(ceremony.State)
	if err != nil {
		return nil, err
	}
	return ceremony, json.Unmarshal(encoded, state)
}

// countWrongTry ends a ceremony that has had its last try.
func countWrongTry(ctx context.Context, tx *store.Tx, ceremony *store.Ceremony) error {
	if ceremony.WrongTries++; ceremony.WrongTries >= maxTriesPerCode {
		return tx.EndCeremony(ctx, ceremony)
	}
	return tx.UpdateCeremony(ctx, ceremony)
}

func endOpenCeremonies(ctx context.Context, tx *store.Tx, user *store.User) error {
	return tx.EndCeremonies(ctx, user.ID, awaitingCode, newAuthenticator, newPasskey)
}
