package server

import (
	"context"
	"strconv"

	"github.com/taskwell/taskwell/server/internal/pipeline"
	"github.com/taskwell/taskwell/server/internal/tasks"
)

// This file is how a handler reaches internal/tasks on behalf of its caller.

func actorOf(c *pipeline.Call) tasks.Actor {
	actor := tasks.Actor{Caller: c.Caller.Caller, TimeZone: c.Caller.TimeZone}
	if c.IsRelayed() {
		return actor.Assistant()
	}
	return actor
}

func (s *Server) read(ctx context.Context) *tasks.Reader {
	c := pipeline.CallOf(ctx)
	return s.tasks.Read(c, actorOf(c))
}

// step is one transaction of a write that may take several.
type step func(*tasks.Tx) (done bool, err error)

// actInSteps runs a step until it is done or fails.
func (s *Server) actInSteps(ctx context.Context, run step) (err error) {
	c := pipeline.CallOf(ctx)
	queued := replicaWriteOf(c)
	for done := false; !done && err == nil; {
		if queued != nil {
			done, err = s.stepOnce(c, queued, run)
			continue
		}
		err = s.tasks.Write(c, actorOf(c), func(tx *tasks.Tx) (err error) {
			done, err = run(tx)
			return err
		})
	}
	return err
}

// act runs fn as one transaction.
func (s *Server) act(ctx context.Context, fn func(*tasks.Tx) error) error {
	return s.actInSteps(ctx, func(tx *tasks.Tx) (bool, error) { return true, fn(tx) })
}

// write is act for a transaction that makes the reply.
func write[T any](ctx context.Context, s *Server, fn func(*tasks.Tx) (T, error)) (reply T, err error) {
	err = s.act(ctx, func(tx *tasks.Tx) (err error) {
		reply, err = fn(tx)
		return err
	})
	return reply, err
}

// locationOf is the path of something that this request created.
func locationOf(ctx context.Context, id int64) string {
	return pipeline.CallOf(ctx).PublicPath() + "/" + strconv.FormatInt(id, 10)
}
