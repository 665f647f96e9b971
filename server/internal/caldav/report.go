package caldav

import (
	"net/http"
	"slices"

	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/server/problem"
)

var (
	queryReport    = cal("calendar-query")
	multigetReport = cal("calendar-multiget")
	syncReport     = dav("sync-collection")

	errNoSuchReport = &condition{http.StatusForbidden, tag(dav("supported-report"), ""),
		"A list has the reports calendar-query, calendar-multiget and sync-collection."}
)

// report pays no heed to Depth, which apps set in all ways.
func (r *request) report() error {
	query, err := r.readXML()
	switch {
	case err != nil:
		return err
	case query == nil:
		return problem.Invalid("body", "must name a report")
	case r.target.kind < isList:
		return errNoSuchReport
	}
	list, err := r.findList()
	if err != nil {
		return err
	}
	return r.replyWith(func(m *multistatus) error {
		switch {
		case query.name == queryReport:
			return r.query(m, list, query)
		case query.name == multigetReport:
			return r.multiget(m, list, query)
		case query.name == syncReport && r.target.kind == isList:
			return r.sync(m, list, query)
		}
		return errNoSuchReport
	})
}

func (r *request) query(m *multistatus, list *tasks.List, query *node) error {
	wanted, err := filterOf(query.child(cal("filter")))
	if err != nil || wanted.excludesTasks() {
		return err
	}
	asked := selectionOf(query)
	return r.eachItem(list, func(item *tasks.Item) error {
		if matches, err := wanted.matchesItem(item); err != nil || !matches {
			return err
		}
		return r.respondItem(m, list, item, asked)
	})
}

// multiget answers each href as it was spelt, since that is how apps find the answer.
func (r *request) multiget(m *multistatus, list *tasks.List, query *node) error {
	asked := selectionOf(query)
	for hrefs := range slices.Chunk(query.all(dav("href")), itemsPerQuery) {
		names := make([]string, len(hrefs)) // no item has an empty one
		for i, reference := range hrefs {
			if at, ok := r.itemAt(reference.value(), list); ok && at.list == list.Path {
				names[i] = at.item
			}
		}
		items, err := r.read().ItemsNamed(list, names...)
		if err != nil {
			return err
		}
		for i, reference := range hrefs {
			content := statusLine(http.StatusNotFound)
			if item := itemNamed(items, names[i]); item != nil {
				content = r.describeItem(list, item, asked)
			}
			if err := m.respond(reference.value(), content); err != nil {
				return err
			}
		}
	}
	return nil
}

func itemNamed(items []tasks.Item, name string) *tasks.Item {
	for i := range items {
		if items[i].Item.Name == name {
			return &items[i]
		}
	}
	return nil
}
