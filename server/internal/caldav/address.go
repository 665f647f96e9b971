package caldav

import (
	"fmt"
	"net/url"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/server/problem"
)

// Below the root are principals/USER/ and the home, lists/USER/LIST/ITEM. The user's
// id is there for apps that tell two accounts on one server apart by address.
const (
	rootPath   = "/dav/"
	principals = "principals"
	homes      = "lists"

	// maxKeyBytes is the longest name, UID or path of a list that the store holds.
	maxKeyBytes = 512
)

var (
	errNoAddress = refusal.NoSuch("list or task")
	errBadKey    = problem.New(problem.Validation, fmt.Sprintf("A name or UID must be text of at most %d bytes, without control characters.", maxKeyBytes))
)

type kind int

const (
	isRoot kind = iota
	isPrincipal
	isHome
	isList
	isItem
)

// address is a place in the caller's tree, where there may be nothing.
type address struct {
	kind       kind
	list, item string
}

// addressOf reads a decoded path below the root. All that follows the list is the
// item's name, so a slash in that holds whether or not a proxy has decoded it.
func (r *request) addressOf(path string) (address, error) {
	top, rest, _ := strings.Cut(strings.TrimPrefix(path, "/"), "/")
	user, rest, _ := strings.Cut(rest, "/")
	list, item, _ := strings.Cut(rest, "/")
	switch own := user == r.userID(); {
	case top == "" && user == "":
		return address{kind: isRoot}, nil
	case top == principals && own && rest == "":
		return address{kind: isPrincipal}, nil
	case top != homes || !own:
		return address{}, errNoAddress
	case rest == "":
		return address{kind: isHome}, nil
	case !isSegment(list) || (item != "" && !isSegment(item)):
		return address{}, errBadKey
	case item == "":
		return address{kind: isList, list: list}, nil
	}
	return address{kind: isItem, list: list, item: item}, nil
}

func isSegment(name string) bool { return name != "" && name != "." && name != ".." && isKey(name) }

func isKey(key string) bool {
	return len(key) <= maxKeyBytes && utf8.ValidString(key) && !strings.ContainsFunc(key, unicode.IsControl)
}

// itemAt reads a reference to an item, which may be a whole URL or relative to a list.
func (r *request) itemAt(href string, list *tasks.List) (address, bool) {
	base, baseErr := url.Parse(r.listHref(list))
	reference, err := url.Parse(strings.TrimSpace(href))
	if baseErr != nil || err != nil {
		return address{}, false
	}
	root, _ := url.PathUnescape(r.root) // the base has it too
	path, inside := strings.CutPrefix(base.ResolveReference(reference).Path, root)
	found, err := r.addressOf(path)
	return found, inside && err == nil && found.kind == isItem
}

func (r *request) userID() string        { return strconv.FormatInt(r.actor.ID, 10) }
func (r *request) principalHref() string { return r.root + principals + "/" + r.userID() + "/" }
func (r *request) homeHref() string      { return r.root + homes + "/" + r.userID() + "/" }

func (r *request) listHref(list *tasks.List) string {
	return r.homeHref() + url.PathEscape(list.Path) + "/"
}

func (r *request) itemHref(list *tasks.List, name string) string {
	return r.listHref(list) + url.PathEscape(name)
}

// findList returns the list that the request is about, or in.
func (r *request) findList() (*tasks.List, error) {
	if r.target.kind < isList {
		return nil, problem.New(problem.Forbidden, "This works only on a list or a task.")
	}
	return r.read().List(r.target.list)
}

func (r *request) findItem(list *tasks.List) (*tasks.Item, error) {
	found, err := r.read().ItemsNamed(list, r.target.item)
	if err != nil {
		return nil, err
	}
	if len(found) == 0 {
		return nil, errNoAddress
	}
	return &found[0], nil
}
