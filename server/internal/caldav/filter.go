package caldav

import (
	"cmp"
	"net/http"
	"slices"
	"strings"

	"github.com/taskwell/taskwell/server/internal/ical"
	"github.com/taskwell/taskwell/server/internal/tasks"
)

// filter is a comp-filter, prop-filter or param-filter of RFC 4791 section 9.7.
type filter struct {
	name   string
	absent bool
	during *timeRange
	texts  []func(string) bool
	// All of these must match too.
	components, properties, parameters []*filter
}

func badFilter(name, message string) error {
	return &condition{http.StatusForbidden, tag(cal(name), ""), message}
}

// filterOf returns the filter for a VCALENDAR. Without one, all match.
func filterOf(root *node) (*filter, error) {
	calendar := root.child(cal("comp-filter"))
	if calendar == nil {
		return &filter{name: "VCALENDAR"}, nil
	}
	f, err := parseFilter(calendar)
	if err == nil && f.name != "VCALENDAR" {
		err = badFilter("valid-filter", "A filter starts with the component VCALENDAR.")
	}
	return f, err
}

func parseFilter(n *node) (*filter, error) {
	f := &filter{name: strings.ToUpper(n.attribute("name"))}
	for _, child := range n.children {
		var err error
		switch child.name {
		case cal("is-not-defined"):
			f.absent = true
		case cal("time-range"):
			if f.during, err = timeRangeOf(child); f.name == "VALARM" {
				err = badFilter("supported-filter", "Alarms cannot be found by their time.")
			}
		case cal("text-match"):
			err = f.addText(child)
		case cal("comp-filter"):
			err = addFilter(&f.components, child)
		case cal("prop-filter"):
			err = addFilter(&f.properties, child)
		case cal("param-filter"):
			err = addFilter(&f.parameters, child)
		}
		if err != nil {
			return nil, err
		}
	}
	return f, nil
}

func addFilter(to *[]*filter, n *node) error {
	f, err := parseFilter(n)
	*to = append(*to, f)
	return err
}

var collations = map[string]func(string) string{
	"i;octet":           func(s string) string { return s },
	"i;unicode-casemap": strings.ToUpper,
	"i;ascii-casemap": func(s string) string {
		return strings.Map(func(r rune) rune {
			if r >= 'a' && r <= 'z' {
				r -= 'a' - 'A'
			}
			return r
		}, s)
	},
}

func (f *filter) addText(match *node) error {
	fold := collations[cmp.Or(match.attribute("collation"), "i;ascii-casemap")]
	if fold == nil {
		return badFilter("supported-collation", "The collations are i;ascii-casemap, i;unicode-casemap and i;octet.")
	}
	wanted, negated := fold(string(match.text)), match.attribute("negate-condition") == "yes"
	f.texts = append(f.texts, func(value string) bool { return strings.Contains(fold(value), wanted) != negated })
	return nil
}

// excludesTasks spares reading a list for an app that looks for events.
func (f *filter) excludesTasks() bool {
	return f.absent || slices.ContainsFunc(f.components, func(c *filter) bool {
		return !c.absent && (c.name == "VEVENT" || c.name == "VJOURNAL" || c.name == "VFREEBUSY")
	})
}

// takesAllTasks spares writing out each task for the query that most apps poll with.
func (f *filter) takesAllTasks() bool {
	return len(f.properties) == 0 && all(f.components, func(c *filter) bool {
		return c.name == "VTODO" && !c.absent && c.during == nil && len(c.components)+len(c.properties) == 0
	})
}

func (f *filter) matchesItem(item *tasks.Item) (bool, error) {
	if f.takesAllTasks() {
		return true, nil
	}
	todo := ical.TodoOf(item)
	calendar, err := ical.Parse(string(ical.Marshal(todo)))
	return err == nil && f.matchesComponent(calendar, todo), err
}

func (f *filter) matchesComponent(c *ical.Component, todo *ical.Todo) bool {
	return (f.during == nil || c.Name != "VTODO" || f.during.overlaps(todo)) &&
		all(f.components, func(inner *filter) bool {
			return holdsAmong(inner, c.Children, func(child *ical.Component) (string, bool) {
				return child.Name, child.Name == inner.name && inner.matchesComponent(child, todo)
			})
		}) &&
		all(f.properties, func(inner *filter) bool {
			return holdsAmong(inner, c.Properties, func(p ical.Property) (string, bool) {
				return p.Name, p.Name == inner.name && inner.matchesProperty(p, todo)
			})
		})
}

// holdsAmong says whether one of the parts matches or, for is-not-defined, none has the name.
func holdsAmong[Part any](f *filter, parts []Part, judge func(Part) (name string, matches bool)) bool {
	for _, part := range parts {
		if name, matches := judge(part); name == f.name && (matches || f.absent) {
			return !f.absent
		}
	}
	return f.absent
}

func (f *filter) matchesProperty(p ical.Property, todo *ical.Todo) bool {
	return f.matchesText(p.Text()) && (f.during == nil || f.during.includes(p.Time(todo.Zone))) &&
		all(f.parameters, func(inner *filter) bool {
			value := p.Param(inner.name)
			return (value == "") == inner.absent && inner.matchesText(value)
		})
}

func (f *filter) matchesText(value string) bool {
	return all(f.texts, func(matches func(string) bool) bool { return matches(value) })
}

func all[T any](things []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(things, func(thing T) bool { return !holds(thing) })
}
