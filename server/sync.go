package server

import (
	"context"
	"encoding/json"
	"strconv"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// Sync returns the next stretch of the caller's change feed.
func (s *Server) Sync(ctx context.Context, req api.SyncRequestObject) (api.SyncResponseObject, error) {
	c := callOf(ctx)
	from, err := s.feedPosition(c, valueOf(req.Params.Cursor))
	if err != nil {
		return nil, err
	}
	page, err := s.store.Feed(c, c.caller.ID, from, c.queryNumber("limit"), s.now())
	if err != nil {
		return nil, err
	}
	return api.Sync200JSONResponse{
		Changes: mapped(page.Changes, c.changeView), Cursor: s.feedCursor(c, page.Next), HasMore: page.HasMore,
	}, nil
}

func (c *call) changeView(change *store.Change) api.Change {
	var data any
	switch {
	case change.Task != nil:
		data = taskView(change.Task)
	case change.Project != nil:
		data = c.projectView(change.Project)
	case change.Comment != nil:
		data = commentView(change.Comment)
	}
	encoded, _ := json.Marshal(data) // views hold nothing that can fail
	return api.Change{Type: string(change.Kind), ID: change.ID, Deleted: data == nil, Data: encoded}
}

func (c *call) feedIdentity() string { return "feed " + strconv.FormatInt(c.caller.ID, 10) }

func (s *Server) feedCursor(c *call, position store.FeedPosition) string {
	return s.writeCursor(c.feedIdentity(), position)
}

// feedPosition reads a cursor. Without one, the feed starts from the present state.
func (s *Server) feedPosition(c *call, cursor string) (position store.FeedPosition, err error) {
	const startOver = " Drop your copy and sync without a cursor."
	switch {
	case cursor == "":
		return s.store.FeedStart(c, c.caller.ID, s.now())
	case !s.readCursor(c.feedIdentity(), cursor, &position):
		return position, problem.Invalid("cursor", "does not belong to your feed; drop your copy and sync without a cursor")
	case s.now() > position.Since.Add(store.FeedRetention):
		return position, problem.New(problem.CursorExpired, "This cursor is over 30 days old."+startOver)
	}
	rewound, err := s.store.FeedRewound(c, c.caller.ID, position, s.now())
	if err == nil && rewound {
		err = problem.New(problem.CursorExpired, "The server's data was restored to a state from before this cursor."+startOver)
	}
	return position, err
}
