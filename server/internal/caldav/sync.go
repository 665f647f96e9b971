package caldav

import (
	"encoding/base64"
	"encoding/json"
	"fmt"
	"hash/crc32"
	"math"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

const (
	tokenPrefix = "urn:x-taskwell:sync:"
	unlimited   = math.MaxInt
)

var errUnknownToken = &condition{http.StatusForbidden, tag(dav("valid-sync-token"), ""),
	"This token is too old, or not one of this list. Start again without one."}

// syncToken is a position in the user's feed. The sum ties it to one membership of one list. It
// needs no secret: whatever position is sent, the answer is about the sender's own list.
func syncToken(list *tasks.List, at store.FeedPosition) string {
	position, _ := json.Marshal(at) // numbers and text cannot fail
	sum := crc32.ChecksumIEEE(fmt.Appendf(nil, "%d %d %d %s", list.UserID, list.ProjectID, list.JoinedAt, position))
	return fmt.Sprintf("%s%08x:%s", tokenPrefix, sum, base64.RawURLEncoding.EncodeToString(position))
}

func (r *request) positionOf(list *tasks.List, token string) (at store.FeedPosition, err error) {
	position, err := base64.RawURLEncoding.DecodeString(token[strings.LastIndex(token, ":")+1:])
	if err != nil || json.Unmarshal(position, &at) != nil || syncToken(list, at) != token {
		return at, errUnknownToken
	}
	if at.After != nil && (len(at.After.Numbers) != 1 || at.After.Numbers[0] == nil) {
		return at, errUnknownToken // a list is sorted by one time
	}
	goesOn, err := r.read().FeedGoesOnFrom(at)
	if err == nil && !goesOn {
		err = errUnknownToken
	}
	return at, err
}

// syncing is one sync-collection report on its way out.
type syncing struct {
	*request
	reply *multistatus
	list  *tasks.List
	asked selection
	// room is how many more items the app will take, and told has the names that it got.
	room int
	told map[string]bool
}

// sync lists all items to an app without a token, and else those that the feed names.
func (r *request) sync(m *multistatus, list *tasks.List, query *node) (err error) {
	s := &syncing{request: r, reply: m, list: list, asked: selectionOf(query), room: unlimited, told: map[string]bool{}}
	if limit := query.child(dav("limit")); limit != nil {
		if s.room, err = strconv.Atoi(limit.child(dav("nresults")).value()); err != nil || s.room < 1 {
			return problem.Invalid("nresults", "must be a whole number from 1")
		}
	}
	// Read before the items, so that what changes meanwhile is told again.
	end, err := r.read().FeedEnd()
	if err != nil {
		return err
	}
	at, token := end, query.child(dav("sync-token")).value()
	if token != "" {
		if at, err = r.positionOf(list, token); err != nil {
			return err
		}
	}

	var hasMore bool
	if token == "" || at.After != nil {
		at.After, err = r.itemsAfter(list, at.After, s.room, func(item *tasks.Item) error { return r.respondItem(m, list, item, s.asked) })
		hasMore = at.After != nil || at.Entry < end.Entry
	} else if at.Entry, err = s.tellChanges(at.Entry, end.Entry); at.Entry < end.Entry {
		at.Seen, hasMore = end.Seen, true
	} else {
		at = end
	}
	if err == nil && hasMore {
		err = m.respond(r.listHref(list), statusLine(http.StatusInsufficientStorage)+tag(dav("error"), tag(dav("number-of-matches-within-limits"), "")))
	}
	if err != nil {
		return err
	}
	return m.add(tag(dav("sync-token"), text(syncToken(list, at))))
}

// tellChanges goes through the feed's entries while there is room, and returns the last that it has dealt with.
func (s *syncing) tellChanges(after, until int64) (int64, error) {
	for after < until {
		changes, err := s.read().ListChanges(s.list, after, until, itemsPerQuery)
		if err != nil {
			return after, err
		}
		items, err := s.itemsConcerned(changes)
		if err != nil {
			return after, err
		}
		for _, change := range changes {
			names := s.untoldNames(change, items)
			// A renaming is two answers, and must get through even a limit of one.
			if len(names) > max(s.room, 0) && len(s.told) > 0 {
				return after, nil
			}
			if err := s.tell(names, items); err != nil {
				return after, err
			}
			after = change.Entry
		}
		if len(changes) < itemsPerQuery {
			break
		}
	}
	return until, nil
}

// itemsConcerned returns the changed tasks that are in the list, and any that have taken over the name of one that left.
func (s *syncing) itemsConcerned(changes []store.CalendarChange) ([]tasks.Item, error) {
	var ids []int64
	var leftNames []string
	for _, change := range changes {
		if ids = append(ids, change.TaskID); change.LeftName != "" {
			leftNames = append(leftNames, change.LeftName)
		}
	}
	changed, err := s.read().ItemsOf(s.list, ids...)
	if err != nil {
		return nil, err
	}
	heirs, err := s.read().ItemsNamed(s.list, leftNames...)
	return append(changed, heirs...), err
}

func (s *syncing) untoldNames(change store.CalendarChange, items []tasks.Item) []string {
	names := []string{change.LeftName}
	if i := slices.IndexFunc(items, func(item tasks.Item) bool { return item.ID == change.TaskID }); i >= 0 {
		names = append(names, items[i].Item.Name)
	}
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool { return name == "" || s.told[name] })
}

func (s *syncing) tell(names []string, items []tasks.Item) error {
	for _, name := range names {
		s.told[name] = true
		s.room--
		content := statusLine(http.StatusNotFound)
		if item := itemNamed(items, name); item != nil {
			content = s.describeItem(s.list, item, s.asked)
		}
		if err := s.reply.respond(s.itemHref(s.list, name), content); err != nil {
			return err
		}
	}
	return nil
}
