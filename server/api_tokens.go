package server

import (
	"context"
	"fmt"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/server/token"
	"github.com/taskwell/taskwell/store"
)

const maxAPITokens = 100

func apiTokenView(t *store.APIToken) api.APIToken {
	return api.APIToken{
		ID: t.ID, Name: t.Name, Scopes: t.Scopes,
		ExpiresAt: optionalInstant(t.ExpiresAt), LastUsedAt: optionalInstant(t.LastUsedAt), CreatedAt: instant(t.CreatedAt),
	}
}

// ListAPITokens lists the caller's API tokens.
func (s *Server) ListAPITokens(ctx context.Context, _ api.ListAPITokensRequestObject) (api.ListAPITokensResponseObject, error) {
	c := callOf(ctx)
	tokens, headers, err := listV1(s, c, apiTokenView, func(p store.Paging) (store.Page[store.APIToken], error) {
		return s.store.APITokens(c, c.caller.ID, p)
	})
	return api.ListAPITokens200JSONResponse{Body: tokens, Headers: headers}, err
}

// CreateAPIToken makes a token and shows its secret, this once.
func (s *Server) CreateAPIToken(ctx context.Context, req api.CreateAPITokenRequestObject) (api.CreateAPITokenResponseObject, error) {
	c, in := callOf(ctx), req.Body
	secret, hash := token.NewAPI(c.caller.ID)
	created := &store.APIToken{
		UserID: c.caller.ID, Name: in.Name, Scopes: withoutRepeats(in.Scopes), Hash: hash, ExpiresAt: timeOf(pointerTo(in.ExpiresAt)),
	}
	if created.ExpiresAt != nil && *created.ExpiresAt <= s.now() {
		return nil, problem.Invalid("expiresAt", "must be in the future")
	}
	err := s.store.Write(c, func(tx *store.Tx) error {
		if err := c.roomForOneMore(tx, tx.CountAPITokens, maxAPITokens, "API tokens"); err != nil {
			return err
		}
		return tx.InsertAPIToken(c, created)
	})
	reply := apiTokenView(created)
	reply.Token = &secret
	return api.CreateAPIToken201JSONResponse(reply), err
}

// RevokeAPIToken revokes one of the caller's tokens.
func (s *Server) RevokeAPIToken(ctx context.Context, req api.RevokeAPITokenRequestObject) (api.RevokeAPITokenResponseObject, error) {
	c := callOf(ctx)
	err := s.store.Write(c, func(tx *store.Tx) error { return tx.RevokeAPIToken(c, c.caller.ID, req.ID) })
	return api.RevokeAPIToken200JSONResponse(done), ifMissing(err, noSuch("API token"))
}

// roomForOneMore locks the caller and refuses if they have as many of a thing as allowed.
func (c *call) roomForOneMore(tx *store.Tx, count func(context.Context, int64) (int64, error), most int64, things string) error {
	if _, err := c.lockMe(tx); err != nil {
		return err
	}
	held, err := count(c, c.caller.ID)
	if err == nil && held >= most {
		return problem.New(problem.LimitReached, fmt.Sprintf("You have %d %s, which is the most allowed. Delete one first.", most, things))
	}
	return err
}
