package server

import (
	"context"
	"strconv"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/pipeline"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// Sync returns the next stretch of the caller's change feed.
func (s *Server) Sync(ctx context.Context, req api.SyncRequestObject) (api.SyncResponseObject, error) {
	c := pipeline.CallOf(ctx)
	from, err := s.feedPosition(c, fields.ValueOf(req.Params.Cursor), req.Params.Types)
	if err != nil {
		return nil, err
	}
	page, err := s.store.Feed(c, c.Caller.ID, from, queryNumber(c, "limit"), s.now())
	if err != nil {
		return nil, err
	}
	return api.Sync200JSONResponse{
		Changes: fields.Mapped(page.Changes, s.read(ctx).ChangeView), Cursor: s.feedCursor(c, page.Next), HasMore: page.HasMore,
	}, nil
}

func feedIdentity(c *pipeline.Call) string { return "feed " + strconv.FormatInt(c.Caller.ID, 10) }

func (s *Server) feedCursor(c *pipeline.Call, position store.FeedPosition) string {
	return s.writeCursor(feedIdentity(c), position)
}

// feedPosition reads a cursor. Without one, the feed starts from the present state.
func (s *Server) feedPosition(c *pipeline.Call, cursor string, types *api.FeedTypes) (position store.FeedPosition, err error) {
	kinds := store.KindSetOf(fields.ValueOf(types))
	const startOver = " Drop your copy and sync without a cursor."
	switch {
	case cursor == "":
		position, err = s.store.FeedStart(c, c.Caller.ID, s.now())
		position.Kinds = kinds
		return position, err
	case !s.readCursor(feedIdentity(c), cursor, &position):
		return position, problem.Invalid("cursor", "does not belong to your feed; drop your copy and sync without a cursor")
	case position.Kinds != kinds:
		return position, problem.New(problem.CursorExpired, "This cursor is from a feed of other types. Send those with it, or drop your copy and sync without a cursor.")
	case s.now() > position.Since.Add(store.FeedRetention):
		return position, problem.New(problem.CursorExpired, "This cursor is over 30 days old."+startOver)
	}
	rewound, err := s.store.FeedRewound(c, c.Caller.ID, position, s.now())
	if err == nil && rewound {
		err = problem.New(problem.CursorExpired, "The server's data was restored to a state from before this cursor."+startOver)
	}
	return position, err
}
