package server

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/pipeline"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// Every list is paged by the same query parameters, so they are read here, from
// the validated query and the contract's defaults, and not in each handler.

func queryNumber(c *pipeline.Call, name string) int {
	number, _ := strconv.Atoi(c.QueryValue(name))
	return number
}

func includesCounts(include *api.Include) bool {
	return slices.Contains(fields.ValueOf(include), "counts")
}

func (s *Server) paging(c *pipeline.Call) (store.Paging, error) {
	p := store.Paging{Limit: queryNumber(c, "limit")}
	cursor := c.QueryValue("cursor")
	if cursor == "" {
		p.Offset, p.Count = (queryNumber(c, "page")-1)*p.Limit, c.QueryValue("total") != "false"
		return p, nil
	}
	if queryNumber(c, "page") != 1 {
		return p, problem.Invalid("page", "cannot be combined with cursor")
	}
	p.After = &store.Position{}
	if !s.readCursor(listIdentity(c), cursor, p.After) {
		return p, problem.Invalid("cursor", "does not belong to this list; send it with the filters and sort that it came from")
	}
	return p, nil
}

// listIdentity is all that decides a list's content and order.
func listIdentity(c *pipeline.Call) string {
	query := url.Values{"sort": {c.QueryValue("sort")}}
	maps.Copy(query, c.Query)
	for _, name := range [...]string{"page", "limit", "cursor", "total", "include"} {
		query.Del(name)
	}
	return fmt.Sprintf("%d %s?%s", c.Caller.ID, c.Request.URL.Path, query.Encode())
}

// writeCursor signs a position, so that it comes back unchanged and to the same list.
func (s *Server) writeCursor(identity string, position any) string {
	encoded, _ := json.Marshal(position) // positions hold nothing that can fail
	return s.vault.Sign(identity, encoded)
}

func (s *Server) readCursor(identity, cursor string, position any) bool {
	encoded, err := s.vault.Verify(identity, cursor)
	return err == nil && json.Unmarshal(encoded, position) == nil
}

// envelope converts to each of the generated page types.
type envelope[T any] struct {
	Items      []T
	Limit      int
	NextCursor *string
	Page       *int
	Total      *int64
	TotalPages *int64
}

// listV2 reads the page that the request asks for, and wraps it as /api/v2 does.
func listV2[Row, T any](ctx context.Context, s *Server, view func(*Row) T, read func(store.Paging) (store.Page[Row], error)) (envelope[T], error) {
	c := pipeline.CallOf(ctx)
	p, err := s.paging(c)
	if err != nil {
		return envelope[T]{}, err
	}
	page, err := read(p)
	if err != nil {
		return envelope[T]{}, err
	}
	reply := envelope[T]{Items: fields.Mapped(page.Items, view), Limit: p.Limit}
	if p.After == nil {
		reply.Page = new(queryNumber(c, "page"))
	}
	if p.Count {
		reply.Total, reply.TotalPages = &page.Total, new(pageCount(page.Total, p.Limit))
	}
	if page.Next != nil {
		reply.NextCursor = new(s.writeCursor(listIdentity(c), page.Next))
	}
	return reply, nil
}

// listHeaders converts to each of the generated header types of a v1 list.
type listHeaders = struct {
	Link        string
	XTotalCount int64
}

// listV1 reads the page that the request asks for, as a bare array and its headers.
func listV1[Row, T any](ctx context.Context, s *Server, view func(*Row) T, read func(store.Paging) (store.Page[Row], error)) ([]T, listHeaders, error) {
	list, err := listV2(ctx, s, view, read)
	if err != nil {
		return nil, listHeaders{}, err
	}
	c, query := pipeline.CallOf(ctx), url.Values{}
	maps.Copy(query, c.Query)
	var links []string
	link := func(relation string, page int64) {
		query.Set("page", strconv.FormatInt(page, 10))
		links = append(links, fmt.Sprintf(`<%s?%s>; rel="%s"`, c.PublicPath(), query.Encode(), relation))
	}

	page, last := int64(*list.Page), max(1, *list.TotalPages)
	link("first", 1)
	if page > 1 {
		link("prev", min(page-1, last))
	}
	if page < last {
		link("next", page+1)
	}
	link("last", last)
	return list.Items, listHeaders{Link: strings.Join(links, ", "), XTotalCount: *list.Total}, nil
}

func pageCount(total int64, limit int) int64 { return (total + int64(limit) - 1) / int64(limit) }
