package caldav

import (
	"encoding/xml"
	"net/http"
	"slices"
	"strconv"

	"github.com/taskwell/taskwell/server/internal/ical"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/store"
)

const itemType = "text/calendar; charset=utf-8; component=VTODO"

var (
	resourceType = dav("resourcetype")
	displayName  = dav("displayname")
	description  = cal("calendar-description")
	components   = cal("supported-calendar-component-set")
	calendarData = cal("calendar-data")
	color        = xml.Name{Space: appleSpace, Local: "calendar-color"}
	order        = xml.Name{Space: appleSpace, Local: "calendar-order"}
	collection   = tag(dav("collection"), "")
)

type property struct {
	name  xml.Name
	value element
}

// selection is which properties a request asks for.
type selection struct {
	// names is empty for all of them.
	names     []xml.Name
	onlyNames bool
}

func selectionOf(query *node) selection {
	s := selection{onlyNames: query.child(dav("propname")) != nil}
	for _, asked := range query.child(dav("prop")).elements() {
		if !slices.Contains(s.names, asked.name) {
			s.names = append(s.names, asked.name)
		}
	}
	return s
}

// from tells what a resource has of the selection, and what it lacks.
func (s selection) from(all []property) element {
	var found, missing element
	for _, name := range s.names {
		if i := slices.IndexFunc(all, func(p property) bool { return p.name == name }); i >= 0 {
			found += tag(name, all[i].value)
		} else {
			missing += tag(name, "")
		}
	}
	if len(s.names) == 0 {
		for _, p := range all {
			if s.onlyNames {
				p.value = ""
			}
			found += tag(p.name, p.value)
		}
	}
	return propstat(http.StatusOK, found, "") + propstat(http.StatusNotFound, missing, "")
}

func privileges(names ...string) (granted element) {
	for _, name := range names {
		granted += tag(dav("privilege"), tag(dav(name), ""))
	}
	return granted
}

var (
	reading = privileges("read", "read-current-user-privilege-set")
	writing = reading + privileges("write", "write-content", "write-properties", "bind", "unbind")
)

func (r *request) commonProperties(types element, writable bool) []property {
	granted := reading
	if writable && r.tokenMayWrite() {
		granted = writing
	}
	return []property{
		{resourceType, types},
		{dav("current-user-principal"), href(r.principalHref())},
		{dav("current-user-privilege-set"), granted},
	}
}

// accountProperties are those of the root, the principal and the home. Apps differ in which they ask.
func (r *request) accountProperties(of kind) []property {
	types := collection
	if of == isPrincipal {
		types += tag(dav("principal"), "")
	}
	login, _, _ := r.Request.BasicAuth()
	return append(r.commonProperties(types, of == isHome),
		property{displayName, text(login)},
		property{dav("principal-URL"), href(r.principalHref())},
		property{cal("calendar-home-set"), href(r.homeHref())},
	)
}

func (r *request) listProperties(list *tasks.List, end store.FeedPosition) []property {
	var reports element
	for _, name := range []xml.Name{queryReport, multigetReport, syncReport} {
		reports += tag(dav("supported-report"), tag(dav("report"), tag(name, "")))
	}
	token := text(syncToken(list, end))
	all := append(r.commonProperties(collection+tag(cal("calendar"), ""), list.MayAdd()),
		property{displayName, text(list.Name)},
		property{components, `<c:comp name="VTODO"/>`},
		property{cal("supported-calendar-data"), `<c:calendar-data content-type="text/calendar" version="2.0"/>`},
		property{cal("max-resource-size"), text(strconv.Itoa(maxItemBytes))},
		property{dav("supported-report-set"), reports},
		property{dav("sync-token"), token},
		property{xml.Name{Space: serverSpace, Local: "getctag"}, token},
	)
	if list.MayManage() {
		all = append(all, property{dav("owner"), href(r.principalHref())})
	}
	if list.Description != nil {
		all = append(all, property{description, text(*list.Description)})
	}
	if list.Color != nil {
		all = append(all, property{color, text(*list.Color)})
	}
	if list.Order != nil {
		all = append(all, property{order, text(strconv.FormatInt(*list.Order, 10))})
	}
	return all
}

// describeItem writes out the task only if the selection names something that needs its text.
func (r *request) describeItem(list *tasks.List, item *tasks.Item, asked selection) element {
	all := append(r.commonProperties("", list.MayWrite(&item.Task)),
		property{dav("getetag"), element(etagOf(item))},
		property{dav("getcontenttype"), itemType},
		property{dav("getlastmodified"), text(item.UpdatedAt.UTC().Format(http.TimeFormat))},
	)
	if length := dav("getcontentlength"); slices.Contains(asked.names, calendarData) || slices.Contains(asked.names, length) {
		data := ical.Marshal(ical.TodoOf(item))
		all = append(all, property{calendarData, text(string(data))}, property{length, text(strconv.Itoa(len(data)))})
	}
	return asked.from(all)
}
