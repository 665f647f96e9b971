package client

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"iter"
	"net/http"
	"net/url"
	"strconv"
	"strings"
)

// largestPage spends the fewest requests of the caller's budget.
const largestPage = "100"

// Tasks iterates over the tasks that match.
func (t *Taskwell) Tasks(ctx context.Context, params *ListTasksParams) iter.Seq2[Task, error] {
	return items[Task](func(turn RequestEditorFn) (*http.Response, error) {
		return t.API.ListTasks(ctx, params, turn)
	})
}

// Labels iterates over the caller's labels.
func (t *Taskwell) Labels(ctx context.Context, params *ListLabelsParams) iter.Seq2[Label, error] {
	return items[Label](func(turn RequestEditorFn) (*http.Response, error) {
		return t.API.ListLabels(ctx, params, turn)
	})
}

// Comments iterates over a task's comments.
func (t *Taskwell) Comments(ctx context.Context, taskID int64, params *ListCommentsParams) iter.Seq2[Comment, error] {
	return items[Comment](func(turn RequestEditorFn) (*http.Response, error) {
		return t.API.ListComments(ctx, taskID, params, turn)
	})
}

// Projects iterates over the caller's projects.
func (t *Taskwell) Projects(ctx context.Context, params *ListProjectsParams) iter.Seq2[Project, error] {
	return items[Project](func(turn RequestEditorFn) (*http.Response, error) {
		return t.API.ListProjects(ctx, params, turn)
	})
}

// Members iterates over a project's members.
func (t *Taskwell) Members(ctx context.Context, projectID int64, params *ListMembersParams) iter.Seq2[Member, error] {
	return items[Member](func(turn RequestEditorFn) (*http.Response, error) {
		return t.API.ListMembers(ctx, projectID, params, turn)
	})
}

// Invitations iterates over a project's open invitations by address.
func (t *Taskwell) Invitations(ctx context.Context, projectID int64, params *ListInvitationsParams) iter.Seq2[ProjectInvitation, error] {
	return items[ProjectInvitation](func(turn RequestEditorFn) (*http.Response, error) {
		return t.API.ListInvitations(ctx, projectID, params, turn)
	})
}

// People iterates over the caller and everyone with whom they share a project.
func (t *Taskwell) People(ctx context.Context, params *ListPeopleParams) iter.Seq2[Person, error] {
	return items[Person](func(turn RequestEditorFn) (*http.Response, error) {
		return t.API.ListPeople(ctx, params, turn)
	})
}

// Webhooks iterates over the caller's webhooks.
func (t *Taskwell) Webhooks(ctx context.Context, params *ListWebhooksParams) iter.Seq2[Webhook, error] {
	return items[Webhook](func(turn RequestEditorFn) (*http.Response, error) {
		return t.API.ListWebhooks(ctx, params, turn)
	})
}

// Deliveries iterates over a webhook's deliveries.
func (t *Taskwell) Deliveries(ctx context.Context, webhookID int64, params *ListDeliveriesParams) iter.Seq2[Delivery, error] {
	return items[Delivery](func(turn RequestEditorFn) (*http.Response, error) {
		return t.API.ListDeliveries(ctx, webhookID, params, turn)
	})
}

// Sessions iterates over the caller's sign-ins.
func (t *Taskwell) Sessions(ctx context.Context, params *ListSessionsParams) iter.Seq2[Session, error] {
	return items[Session](func(turn RequestEditorFn) (*http.Response, error) {
		return t.API.ListSessions(ctx, params, turn)
	})
}

// APITokens iterates over the caller's API tokens.
func (t *Taskwell) APITokens(ctx context.Context, params *ListAPITokensParams) iter.Seq2[APIToken, error] {
	return items[APIToken](func(turn RequestEditorFn) (*http.Response, error) {
		return t.API.ListAPITokens(ctx, params, turn)
	})
}

// Users iterates over the accounts that match, for an admin.
func (t *Taskwell) Users(ctx context.Context, params *ListUsersParams) iter.Seq2[User, error] {
	return items[User](func(turn RequestEditorFn) (*http.Response, error) {
		return t.API.ListUsers(ctx, params, turn)
	})
}

// MySecurityEvents iterates over what has happened to the caller's account.
func (t *Taskwell) MySecurityEvents(ctx context.Context, params *ListMySecurityEventsParams) iter.Seq2[SecurityEvent, error] {
	return items[SecurityEvent](func(turn RequestEditorFn) (*http.Response, error) {
		return t.API.ListMySecurityEvents(ctx, params, turn)
	})
}

// SecurityEvents iterates over the security log, for an admin.
func (t *Taskwell) SecurityEvents(ctx context.Context, params *ListSecurityEventsParams) iter.Seq2[SecurityEvent, error] {
	return items[SecurityEvent](func(turn RequestEditorFn) (*http.Response, error) {
		return t.API.ListSecurityEvents(ctx, params, turn)
	})
}

// listCall calls a list operation with an editor that turns to the wanted page.
type listCall func(turn RequestEditorFn) (*http.Response, error)

// items reads a page whenever the loop needs one. An error is the last thing it yields.
func items[T any](list listCall) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		var query url.Values
		for more := true; more; {
			var page []T
			var err error
			if page, query, err = readPage[T](list, query); err != nil {
				yield(*new(T), err)
				return
			}
			for _, item := range page {
				if !yield(item, nil) {
					return
				}
			}
			more = query != nil
		}
	}
}

// readPage reads the page of a query, or the first for nil. It returns the next page's query, or nil.
func readPage[T any](list listCall, query url.Values) ([]T, url.Values, error) {
	var enveloped bool
	response, err := list(func(_ context.Context, request *http.Request) error {
		if query == nil {
			query = request.URL.Query()
			query.Set("limit", cmp.Or(query.Get("limit"), largestPage))
		}
		// The last one counts, because the server's own address may hold a version too.
		if enveloped = strings.LastIndex(request.URL.Path, "/api/v2/") > strings.LastIndex(request.URL.Path, "/api/v1/"); enveloped {
			query.Set("total", "false")
		}
		request.URL.RawQuery = query.Encode()
		return nil
	})
	if err != nil {
		return nil, nil, err
	}
	defer response.Body.Close()

	var page struct {
		Items      []T    `json:"items"`
		NextCursor string `json:"nextCursor"`
	}
	if decoder := json.NewDecoder(response.Body); enveloped {
		err = decoder.Decode(&page)
	} else {
		err = decoder.Decode(&page.Items)
	}
	switch {
	case err != nil:
		return nil, nil, fmt.Errorf("taskwell: reading a page: %w", err)
	case page.NextCursor != "":
		query.Del("page")
		query.Set("cursor", page.NextCursor)
	case strings.Contains(response.Header.Get("Link"), `rel="next"`):
		number, _ := strconv.Atoi(query.Get("page")) // absent on the first
		query.Set("page", strconv.Itoa(max(number, 1)+1))
	default:
		query = nil
	}
	return page.Items, query, nil
}
