package client

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"time"

	"github.com/google/uuid"
	"golang.org/x/sync/singleflight"
)

// refreshTimeout leaves time to repeat a refresh whose reply was lost, which the
// server allows for 30 seconds.
const refreshTimeout = 8 * time.Second

var errNoTokens = errors.New("taskwell: the server's reply holds no tokens")

// Credentials are what a client must remember to stay signed in. After Logout only Device is set.
type Credentials struct {
	Device       string `json:"device"`
	AccessToken  string `json:"accessToken,omitempty"`
	RefreshToken string `json:"refreshToken,omitempty"`
}

// CredentialStore keeps Credentials somewhere private. A client makes one call to it at a time.
type CredentialStore interface {
	// Load returns what was saved last, or the zero value. It is called by New, and
	// before each refresh in case another process has refreshed already.
	Load() (Credentials, error)
	// Save is called after each sign-in, refresh and logout.
	Save(Credentials) error
}

func credentialsFrom(device string, tokens *Tokens) (Credentials, error) {
	if tokens == nil || tokens.RefreshToken == nil {
		return Credentials{}, errNoTokens
	}
	return Credentials{Device: device, AccessToken: tokens.AccessToken, RefreshToken: *tokens.RefreshToken}, nil
}

// credentialKeeper holds the tokens and renews them. It keeps those of a sign-in
// that is over, so that calls fail rather than go on as an anonymous visitor's.
type credentialKeeper struct {
	api      *ClientWithResponses
	store    CredentialStore
	renewals singleflight.Group

	mu   sync.Mutex
	held Credentials
	// stored is what the store was last seen to hold. It lags after a failed Save.
	stored Credentials
}

func newCredentialKeeper(options Options) (*credentialKeeper, error) {
	k := &credentialKeeper{store: options.Store, held: Credentials{AccessToken: strings.TrimSpace(options.APIToken)}}
	if err := k.adoptStored(); err != nil {
		return nil, err
	}
	k.held.Device = cmp.Or(k.stored.Device, uuid.NewString())
	return k, nil
}

func (k *credentialKeeper) current() Credentials {
	k.mu.Lock()
	defer k.mu.Unlock()
	return k.held
}

func (k *credentialKeeper) replace(next Credentials) error {
	k.mu.Lock()
	defer k.mu.Unlock()
	return k.replaceLocked(next)
}

func (k *credentialKeeper) replaceLocked(next Credentials) error {
	k.held = next
	if k.store == nil {
		return nil
	}
	if err := k.store.Save(next); err != nil {
		return fmt.Errorf("taskwell: saving the credentials: %w", err)
	}
	k.stored = next
	return nil
}

// adoptStored takes over tokens that another process has saved. Ours are spent
// then, and the server would take them for stolen.
func (k *credentialKeeper) adoptStored() error {
	if k.store == nil {
		return nil
	}
	k.mu.Lock()
	defer k.mu.Unlock()
	loaded, err := k.store.Load()
	if err != nil {
		return fmt.Errorf("taskwell: loading the credentials: %w", err)
	}
	if loaded != k.stored && (loaded.AccessToken != "" || loaded.RefreshToken != "") {
		k.held = loaded
	}
	k.stored = loaded
	return nil
}

// renew replaces expired credentials, once for all who found them expired.
func (k *credentialKeeper) renew(ctx context.Context, expired Credentials) error {
	// The refresh outlives a caller who gives up: its reply has the only live token.
	done := k.renewals.DoChan(expired.RefreshToken, func() (any, error) {
		return nil, k.refresh(context.WithoutCancel(ctx), expired)
	})
	select {
	case <-ctx.Done():
		return ctx.Err()
	case result := <-done:
		return result.Err
	}
}

func (k *credentialKeeper) refresh(ctx context.Context, expired Credentials) error {
	if err := k.adoptStored(); err != nil || k.current() != expired {
		return err
	}
	reply, err := k.api.RefreshWithResponse(ctx, RefreshTokenInput{RefreshToken: &expired.RefreshToken})

	k.mu.Lock()
	defer k.mu.Unlock()
	if k.held != expired {
		return nil // a login or logout came between
	}
	if err != nil {
		return err
	}
	next, err := credentialsFrom(expired.Device, reply.JSON200)
	if err != nil {
		return err
	}
	return k.replaceLocked(next)
}
