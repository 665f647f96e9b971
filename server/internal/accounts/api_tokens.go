package accounts

import (
	"context"
	"strings"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/internal/securitylog"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/server/token"
	"github.com/taskwell/taskwell/store"
)

const maxAPITokens = 100

// APITokenView is a token without its secret.
func APITokenView(t *store.APIToken) api.APIToken {
	return api.APIToken{
		ID: t.ID, Name: t.Name, Scopes: t.Scopes, CreatedAt: fields.Instant(t.CreatedAt),
		ExpiresAt: fields.OptionalInstant(t.ExpiresAt), LastUsedAt: fields.OptionalInstant(t.LastUsedAt),
	}
}

// CreateAPIToken makes a token and shows its secret, this once.
func (s *Service) CreateAPIToken(ctx context.Context, who *Caller, in *api.APITokenInput) (api.APIToken, error) {
	secret, hash := token.NewAPI(who.ID)
	created := &store.APIToken{
		UserID: who.ID, Name: in.Name, Scopes: fields.WithoutRepeats(in.Scopes), Hash: hash,
		ExpiresAt: fields.TimeOf(fields.PointerTo(in.ExpiresAt)),
	}
	if created.ExpiresAt != nil && *created.ExpiresAt <= s.now() {
		return api.APIToken{}, problem.Invalid("expiresAt", "must be in the future")
	}
	err := s.Store.Write(ctx, func(tx *store.Tx) error {
		if err := who.LockToAdd(ctx, tx, tx.CountAPITokens, maxAPITokens, "API tokens"); err != nil {
			return err
		}
		if err := tx.InsertAPIToken(ctx, created); err != nil {
			return err
		}
		return securitylog.Record(ctx, tx, who.ID, securitylog.APITokenCreated,
			securitylog.Details{"id": idText(created.ID), "name": created.Name, "scopes": strings.Join(created.Scopes, " ")})
	})
	view := APITokenView(created)
	view.Token = &secret
	return view, err
}

// RevokeAPIToken revokes one of a user's tokens.
func (s *Service) RevokeAPIToken(ctx context.Context, userID, id int64) error {
	err := s.Store.Write(ctx, func(tx *store.Tx) error {
		if err := tx.RevokeAPIToken(ctx, userID, id); err != nil {
			return err
		}
		return securitylog.Record(ctx, tx, userID, securitylog.APITokenRevoked, securitylog.About(id))
	})
	return refusal.IfMissing(err, refusal.NoSuch("API token"))
}
