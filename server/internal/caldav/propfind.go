package caldav

import (
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// propfind takes any depth but 0 for 1.
func (r *request) propfind() error {
	query, err := r.readXML()
	if err != nil {
		return err
	}
	if query != nil && query.name != dav("propfind") {
		return problem.Invalid("body", "must be a propfind element in the namespace DAV:")
	}
	asked, withMembers := selectionOf(query), r.Request.Header.Get("Depth") != "0"
	return r.replyWith(func(m *multistatus) error {
		switch r.target.kind {
		case isRoot:
			return m.respond(r.root, asked.from(r.accountProperties(isRoot)))
		case isPrincipal:
			return m.respond(r.principalHref(), asked.from(r.accountProperties(isPrincipal)))
		case isHome:
			return r.describeHome(m, asked, withMembers)
		}
		list, err := r.findList()
		if err != nil {
			return err
		}
		if r.target.kind == isList {
			if err := r.describeList(m, list, asked); err != nil || !withMembers {
				return err
			}
		}
		return r.eachItem(list, func(item *tasks.Item) error { return r.respondItem(m, list, item, asked) })
	})
}

func (r *request) describeHome(m *multistatus, asked selection, withLists bool) error {
	if err := m.respond(r.homeHref(), asked.from(r.accountProperties(isHome))); err != nil || !withLists {
		return err
	}
	end, err := r.read().FeedEnd()
	if err != nil {
		return err
	}
	return r.read().EachList(func(list *tasks.List) error {
		return m.respond(r.listHref(list), asked.from(r.listProperties(list, end)))
	})
}

func (r *request) describeList(m *multistatus, list *tasks.List, asked selection) error {
	end, err := r.read().FeedEnd()
	if err != nil {
		return err
	}
	return m.respond(r.listHref(list), asked.from(r.listProperties(list, end)))
}

func (r *request) respondItem(m *multistatus, list *tasks.List, item *tasks.Item, asked selection) error {
	return m.respond(r.itemHref(list, item.Item.Name), r.describeItem(list, item, asked))
}

// eachItem calls fn with the item that the request is about, or else with all of the list.
func (r *request) eachItem(list *tasks.List, fn func(*tasks.Item) error) error {
	if r.target.kind == isItem {
		item, err := r.findItem(list)
		if err != nil {
			return err
		}
		return fn(item)
	}
	_, err := r.itemsAfter(list, nil, unlimited, fn)
	return err
}

// itemsAfter calls fn with up to limit items, and returns where the list goes on, if it does.
func (r *request) itemsAfter(list *tasks.List, after *store.Position, limit int, fn func(*tasks.Item) error) (*store.Position, error) {
	for {
		page, err := r.read().Items(list, store.Paging{After: after, Limit: min(limit, itemsPerQuery)})
		for i := 0; i < len(page.Items) && err == nil; i++ {
			err = fn(&page.Items[i])
		}
		if after, limit = page.Next, limit-len(page.Items); err != nil || after == nil || limit == 0 {
			return after, err
		}
	}
}
