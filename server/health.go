package server

import (
	"context"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/pipeline"
)

// Health says that the process is up.
func (s *Server) Health(context.Context, api.HealthRequestObject) (api.HealthResponseObject, error) {
	return api.Health200JSONResponse(okReply), nil
}

// Ready fails without SQL. Without Redis it does not: requests are still served,
// and a load balancer would otherwise drop every instance at once.
func (s *Server) Ready(ctx context.Context, _ api.ReadyRequestObject) (api.ReadyResponseObject, error) {
	c := pipeline.CallOf(ctx)
	if err := s.store.Ping(c); err != nil {
		return nil, err
	}
	reply := api.Ready200JSONResponse{Ok: true, Database: "up", Cache: "up"}
	if s.cache.Ping(c) != nil {
		reply.Cache = "down"
	}
	return reply, nil
}
