package main

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/taskwell/taskwell/gen/client"
)

type scenario struct {
	name     string
	requests func(context.Context, *site) ([]request, error)
}

// Creates come last, because they add to the data that the others read.
var (
	floorScenarios = []scenario{
		{"Get a task", getTasks},
		{"List 20 pending, with total", each(users, "/api/v2/tasks?ownerId=me&status=pending&limit=20", "")},
		createTasks,
	}
	growthScenarios = []scenario{
		{"Get a task", getTasks},
		{"List without total, anonymous", each(anonymous, withoutTotal, "")},
		{"List without total, user", each(users, withoutTotal, "")},
		{"List without total, admin", each(admin, withoutTotal, "")},
		{"Deep cursor, anonymous", halfWayDown(anonymous)},
		{"Deep cursor, user", halfWayDown(users)},
		{"Deep cursor, admin", halfWayDown(admin)},
		{"Sync 100, first page", each(users, "/api/v2/sync", "")},
		{"Sync 100 changes", recentChanges},
		createTasks,
	}

	createTasks = scenario{"Create a task", each(users, "/api/v2/tasks", `{"title":"`+sampleTitle+`","description":"`+sampleDescription+`"}`)}
)

const withoutTotal = "/api/v2/tasks?total=false"

func anonymous(*site) []user { return []user{{}} }
func users(s *site) []user   { return s.users }
func admin(s *site) []user   { return []user{s.admin} }

func each(callers func(*site) []user, path, body string) func(context.Context, *site) ([]request, error) {
	return func(_ context.Context, s *site) (requests []request, _ error) {
		for _, u := range callers(s) {
			requests = append(requests, request{u, path, body})
		}
		return requests, nil
	}
}

// getTasks has owners fetch tasks from all over the table.
func getTasks(_ context.Context, s *site) ([]request, error) {
	random := rand.New(rand.NewPCG(1, 1))
	requests := make([]request, 50_000)
	for i := range requests {
		owner := random.IntN(len(s.users))
		requests[i] = request{user: s.users[owner], path: fmt.Sprint("/api/v2/tasks/", s.taskID(owner, random.IntN(tasksPerUser)))}
	}
	return requests, nil
}

// halfWayDown continues the default list from its middle.
func halfWayDown(callers func(*site) []user) func(context.Context, *site) ([]request, error) {
	return func(ctx context.Context, s *site) (requests []request, _ error) {
		for _, u := range callers(s) {
			first, err := s.api.ListTasksWithResponse(ctx, nil, u.signs)
			if err := succeeded(first, err); err != nil {
				return nil, err
			}
			middle, err := s.api.ListTasksWithResponse(ctx,
				&client.ListTasksParams{Page: new(int(*first.JSON200.TotalPages / 2)), Total: new(false)}, u.signs)
			if err := succeeded(middle, err); err != nil {
				return nil, err
			}
			requests = append(requests, request{user: u, path: "/api/v2/tasks?cursor=" + *middle.JSON200.NextCursor})
		}
		return requests, nil
	}
}

// recentChanges has 100 users catch up with their feeds, and then changes 100 tasks of each.
func recentChanges(ctx context.Context, s *site) (requests []request, _ error) {
	for owner := 0; owner < len(s.users); owner += len(s.users) / 100 {
		u, params := s.users[owner], &client.SyncParams{Limit: new(1000)}
		for more := true; more; {
			page, err := s.api.SyncWithResponse(ctx, params, u.signs)
			if err := succeeded(page, err); err != nil {
				return nil, err
			}
			params.Cursor, more = &page.JSON200.Cursor, page.JSON200.HasMore
		}
		var batch client.Batch
		for n := 0; n < tasksPerUser; n += tasksPerUser / 100 {
			batch.Operations = append(batch.Operations, client.BatchOperation{
				Op: client.BatchOpUpdate, ID: new(s.taskID(owner, n)), Task: &client.TaskPatch{Title: new("Changed")},
			})
		}
		changed, err := s.api.BatchTasksWithResponse(ctx, &client.BatchTasksParams{IdempotencyKey: "changes"}, batch, u.signs)
		if err := succeeded(changed, err); err != nil {
			return nil, err
		}
		requests = append(requests, request{user: u, path: "/api/v2/sync?cursor=" + *params.Cursor})
	}
	return requests, nil
}
