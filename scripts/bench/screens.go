package main

import (
	"context"
	"encoding/base64"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"net/http"
	"time"
)

// screen is a request that an app makes to show something.
type screen struct {
	name string
	// limit is the most that it may take, as a multiple of the base request.
	limit              float64
	method, path, body string
	header             http.Header
	// check refuses a reply that shows nothing, which would be quick for the wrong reason.
	check func(body []byte) error
}

const (
	unlimited = 0
	basePath  = "/api/v2/tasks?ownerId=me&limit=50&total=false"
)

func (u user) gets(name string, limit float64, path string) screen {
	return screen{name, limit, http.MethodGet, path, "", http.Header{"Authorization": {"Bearer " + u.token}}, hasItems}
}

func (u user) lists(query string, limit float64) screen {
	return u.gets("`"+query+"`", limit, "/api/v2/tasks?limit=50&"+query)
}

func appScreens(u user) []screen {
	today := time.Now().UTC().Format(time.DateOnly)
	return []screen{
		u.lists("q="+rareWord, 10),
		u.lists("label="+rareLabel, 5),
		u.lists("ownerId=me&sort=title&total=false", 5),
		u.lists("ownerId=me&status=pending,in_progress&dueAfter="+today+"&sort=dueDate&total=false", 5),
		u.lists(fmt.Sprint("projectId=", bigProject, "&sort=rank&total=false"), 5),
		u.gets("The first page of `/sync`", 5, "/api/v2/sync?limit=50"),

		u.lists("scope=mine&total=false", 10),
		u.lists("scope=mine", 10),
		u.lists("dueOn=today&timeZone=me&sort=dueDate", 10),
		u.lists("ownerId=me&include=counts&total=false", 10),
		u.gets("Projects with `include=counts`", 10, "/api/v2/projects?limit=50&include=counts"),
		u.lists("meta=room:"+rooms[0], 10),
		u.gets("Notifications", 10, "/api/v2/notifications?limit=50"),
		u.gets("Unread notifications", 10, "/api/v2/notifications?limit=50&unread=true"),
		u.gets("A task's history", 10, fmt.Sprint("/api/v2/tasks/", muchEditedTask, "/activity?limit=50")),
		u.gets("A project's history, `total=false`", 10, fmt.Sprint("/api/v2/projects/", bigProject, "/activity?limit=50&total=false")),
	}
}

// unlimitedScreens come last, because some of them read enough to push the others' data out of the caches.
func unlimitedScreens(u, admin user) []screen {
	asAdmin := func(query string) screen {
		s := admin.lists(query, unlimited)
		s.name = "An admin's " + s.name
		return s
	}
	return []screen{
		u.gets("The first page of `/sync`, with the SDK's `limit=1000`", unlimited, "/api/v2/sync?limit=1000"),
		u.lists("label="+commonLabels[0], unlimited),
		u.lists("q=ze", unlimited),
		u.lists("q="+commonWord, unlimited),
		asAdmin("q=" + rareWord),
		asAdmin("sort=title"),
	}
}

func hasItems(body []byte) error {
	var page struct{ Items, Changes []struct{} }
	if err := json.Unmarshal(body, &page); err != nil || len(page.Items)+len(page.Changes) > 0 {
		return err
	}
	return errors.New("the page is empty")
}

// calDAVScreens are the two ways in which apps ask whether anything has changed, when nothing has.
func calDAVScreens(ctx context.Context, timer *screenTimer, apiToken string) ([]screen, error) {
	login := "Basic " + base64.StdEncoding.EncodeToString([]byte(seededEmail(busyUser)+":"+apiToken))
	poll := func(name, method, path, depth, body string) screen {
		header := http.Header{"Authorization": {login}, "Depth": {depth}, "Content-Type": {"application/xml; charset=utf-8"}}
		return screen{name, 10, method, path, xml.Header + body, header, func(body []byte) error {
			_, err := syncTokenIn(body)
			return err
		}}
	}
	const askForTags = `<propfind xmlns="DAV:" xmlns:CS="http://calendarserver.org/ns/">` +
		`<prop><resourcetype/><displayname/><CS:getctag/><sync-token/></prop></propfind>`
	home := fmt.Sprint("/dav/lists/", busyUser, "/")
	list := fmt.Sprint(home, "project-", bigProject, "/")

	tags, _, err := timer.send(ctx, poll("", "PROPFIND", list, "0", askForTags))
	if err != nil {
		return nil, err
	}
	token, err := syncTokenIn(tags)
	return []screen{
		poll("A CalDAV poll, `PROPFIND` of all lists", "PROPFIND", home, "1", askForTags),
		poll("A CalDAV poll, `sync-collection`", "REPORT", list, "0", `<sync-collection xmlns="DAV:"><sync-token>`+token+
			`</sync-token><sync-level>1</sync-level><prop><getetag/></prop></sync-collection>`),
	}, err
}

func syncTokenIn(multistatus []byte) (string, error) {
	var found struct {
		OfReport string   `xml:"sync-token"`
		OfLists  []string `xml:"response>propstat>prop>sync-token"`
	}
	if err := xml.Unmarshal(multistatus, &found); err != nil {
		return "", err
	}
	for _, token := range append(found.OfLists, found.OfReport) {
		if token != "" {
			return token, nil
		}
	}
	return "", errors.New("the reply has no sync token")
}
