package server

import (
	"context"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/pipeline"
)

const defaultAudience = "taskwell"

// GetKeySet publishes the keys that check access tokens.
func (s *Server) GetKeySet(ctx context.Context, _ api.GetKeySetRequestObject) (api.GetKeySetResponseObject, error) {
	keys, err := s.keys.Published(pipeline.CallOf(ctx))
	return api.GetKeySet200JSONResponse{
		Body: api.KeySet{Keys: keys}, Headers: api.GetKeySet200ResponseHeaders{CacheControl: "public, max-age=60"},
	}, err
}

// PrepareSigningKeys makes the first keys unless there are some, and checks that they can be used.
func (o Operator) PrepareSigningKeys(ctx context.Context) error { return o.keys.Prepare(ctx) }

// RotateSigningKey has the next key sign access tokens, and returns its kid. With revoke,
// the tokens of all earlier keys count as expired. Nobody is signed out either way.
func (o Operator) RotateSigningKey(ctx context.Context, revoke bool) (kid string, err error) {
	return o.keys.Rotate(ctx, revoke)
}
