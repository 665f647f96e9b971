//go:build upgrade

package upgrade_test

import (
	"fmt"
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// read is a GET whose reply the upgrade must not change.
type read struct {
	caller caller
	path   string
	// paged follows nextCursor to the end, which puts the release's cursors to the test.
	paged bool
}

// keepsReading names reads. They are made once all subjects have been filled.
func (c caller) keepsReading(paths ...string) {
	for _, path := range paths {
		c.site.reads = append(c.site.reads, read{caller: c, path: path})
	}
}

// keepsPaging names lists under /api/v2. Each has a query, and more than one page.
func (c caller) keepsPaging(paths ...string) {
	for _, path := range paths {
		c.site.reads = append(c.site.reads, read{caller: c, path: path, paged: true})
	}
}

type recordedRead struct {
	caller caller
	path   string
	reply  reply
}

func (s *site) recordReads(t *testing.T) []recordedRead {
	var recorded []recordedRead
	for _, r := range s.reads {
		first := recordedRead{r.caller, r.path, r.caller.sendBytes(t, "GET", r.path, nil)}
		require.Contains(t, []int{200, 401, 403, 404}, first.reply.status, "%s: %s", r.path, first.reply.body)
		recorded = append(recorded, first)
		if !r.paged {
			continue
		}
		cursor := decode[object](t, first.reply.body).text("nextCursor")
		require.NotEmpty(t, cursor, "%s has no second page", r.path)
		for cursor != "" {
			path := r.path + "&cursor=" + url.QueryEscape(cursor)
			page := r.caller.send(t, 200, "GET", path, nil)
			recorded = append(recorded, recordedRead{r.caller, path, page})
			cursor = decode[object](t, page.body).text("nextCursor")
		}
	}
	return recorded
}

func (r recordedRead) compare(t *testing.T) {
	was, is := r.reply, r.caller.sendBytes(t, "GET", r.path, nil)
	if !assert.Equal(t, was.status, is.status, "%s: %s", r.path, is.body) {
		return
	}
	for _, name := range []string{"Content-Type", "ETag", "Link", "X-Total-Count"} {
		if value := was.header.Get(name); value != "" {
			assert.Equal(t, value, is.header.Get(name), "%s of %s", name, r.path)
		}
	}
	switch {
	case was.status != 200:
		codeOf := func(r reply) string { return decode[object](t, r.body).object("error").text("code") }
		assert.Equal(t, codeOf(was), codeOf(is), r.path)
	case was.isJSON():
		assert.Empty(t, differences("", decode[any](t, was.body), decode[any](t, is.body)), r.path)
	default:
		assert.True(t, slices.Equal(was.body, is.body), "%s has other bytes", r.path)
	}
}

// advancing are the fields that use or a retry moves on by itself.
var advancing = []string{"lastActive", "lastUsedAt", "attempts", "nextAttemptAt"}

// differences lists where today's JSON departs from the released one. It may have further fields.
func differences(at string, was, is any) (found []string) {
	switch was := was.(type) {
	case map[string]any:
		if is, ok := is.(map[string]any); ok {
			for name, value := range was {
				if now, present := is[name]; present {
					found = append(found, differences(at+"."+name, value, now)...)
				} else {
					found = append(found, at+"."+name+" is gone")
				}
			}
			return found
		}
	case []any:
		if is, ok := is.([]any); ok && len(is) == len(was) {
			for i := range was {
				found = append(found, differences(fmt.Sprintf("%s[%d]", at, i), was[i], is[i])...)
			}
			return found
		}
	default:
		if sameValue(at[strings.LastIndex(at, ".")+1:], was, is) {
			return nil
		}
	}
	return []string{fmt.Sprintf("%s was %#v and is %#v", at, was, is)}
}

func sameValue(field string, was, is any) bool {
	switch was := was.(type) {
	case string:
		is, ok := is.(string)
		// What a cursor holds is the server's own business.
		return ok && (is == was || field == "nextCursor" || slices.Contains(advancing, field) && is > was)
	case float64:
		is, ok := is.(float64)
		return ok && (is == was || slices.Contains(advancing, field) && is > was)
	default:
		return was == is
	}
}

func TestTheComparisonAllowsOnlyAdditions(t *testing.T) {
	const released = `{"items": [{"title": "a", "rank": null, "attempts": 2}], "nextCursor": "x"}`
	for _, c := range []struct{ old, with, difference string }{
		{`"rank"`, `"colour": "red", "rank"`, ""},
		{`"x"`, `"y"`, ""},
		{`2`, `3`, ""},
		{`2`, `1`, ".items[0].attempts was"},
		{`"a"`, `"b"`, ".items[0].title was"},
		{`null`, `0`, ".items[0].rank was"},
		{`"rank": null,`, ``, ".items[0].rank is gone"},
		{`}]`, `}, {}]`, ".items was"},
		{`"x"`, `null`, ".nextCursor was"},
	} {
		today := strings.Replace(released, c.old, c.with, 1)
		found := differences("", decode[any](t, []byte(released)), decode[any](t, []byte(today)))
		if c.difference == "" {
			assert.Empty(t, found, today)
		} else if assert.Len(t, found, 1, today) {
			assert.Contains(t, found[0], c.difference)
		}
	}
}
