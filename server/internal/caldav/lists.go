package caldav

import (
	"encoding/json"
	"errors"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/oapi-codegen/nullable"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/internal/schema"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/server/problem"
)

var errFixedProperty = problem.New(problem.Forbidden, "Only a list's name, description, colour and order can be set.")

// listEdit is what an app sets on a list.
type listEdit struct {
	// project is nil if only the order is set, which each member does for themselves.
	project *api.ProjectPatch
	order   nullable.Nullable[int64]
}

// set takes over one property, which an empty value removes.
func (e *listEdit) set(p *node) error {
	var project api.ProjectPatch
	fields.Set(&project, e.project)
	switch value := p.value(); p.name {
	case displayName:
		project.Name = &value
	case description:
		project.Description = nullIfEmpty(value)
	case color:
		if len(value) == len("#rrggbbaa") {
			value = value[:len("#rrggbb")]
		}
		project.Color = nullIfEmpty(value)
	case order:
		return e.setOrder(value)
	default:
		return errFixedProperty
	}
	checked, err := checkedAs("ProjectPatch", &project)
	if err == nil {
		e.project = checked
	}
	return err
}

func (e *listEdit) setOrder(value string) error {
	if value == "" {
		e.order.SetNull()
		return nil
	}
	number, err := strconv.ParseInt(value, 10, 64)
	if err != nil {
		return problem.Invalid("calendar-order", "must be a whole number")
	}
	e.order.Set(number)
	return nil
}

// checkedAs validates and tidies a value as if it were the body of a request to the API.
func checkedAs[T any](schemaName string, value *T) (*T, error) {
	encoded, err := json.Marshal(value)
	if err != nil {
		return nil, err
	}
	return schema.Decode[T](schemaName, encoded)
}

func nullIfEmpty(value string) nullable.Nullable[string] {
	if value == "" {
		return nullable.NewNullNullable[string]()
	}
	return nullable.NewNullableWithValue(value)
}

// instructionsOf returns the properties that a body sets, and without their values those that it removes.
func instructionsOf(body *node) (properties []*node) {
	for _, instruction := range body.elements() {
		for _, p := range instruction.child(dav("prop")).elements() {
			if instruction.name == dav("remove") {
				p = &node{name: p.name}
			}
			properties = append(properties, p)
		}
	}
	return properties
}

// makeList serves MKCALENDAR and MKCOL. It passes over what a list has no place for, such as a time zone.
func (r *request) makeList() error {
	body, err := r.readXML()
	switch {
	case err != nil:
		return err
	case r.target.kind != isList:
		return &condition{http.StatusForbidden, tag(cal("calendar-collection-location-ok"), ""), "A list must lie directly in " + r.homeHref()}
	}
	var edit listEdit
	if err := edit.set(&node{name: displayName, text: []byte(r.target.list)}); err != nil {
		return err
	}
	for _, p := range instructionsOf(body) {
		if asksForOtherKind(p) {
			return &condition{http.StatusForbidden, tag(dav("valid-resourcetype"), ""), "Only lists of tasks can be made here."}
		}
		if p.value() == "" {
			continue
		}
		if err := edit.set(p); err != nil && !errors.Is(err, errFixedProperty) {
			return err
		}
	}
	err = r.write(func(tx *tasks.Tx) error {
		return tx.CreateList(r.target.list, edit.project, fields.PointerTo(edit.order))
	})
	if errors.Is(err, tasks.ErrListExists) {
		r.Writer().Header().Set("Allow", strings.TrimSuffix(allowedMethods, ", MKCOL, MKCALENDAR"))
	}
	return r.answer(http.StatusCreated, err)
}

func asksForOtherKind(p *node) bool {
	if p.name == components && len(p.children) > 0 {
		return !slices.ContainsFunc(p.children, func(c *node) bool { return strings.EqualFold(c.attribute("name"), "VTODO") })
	}
	return p.name == resourceType && p.child(cal("calendar")) == nil
}

// proppatch sets all of the properties or none, and answers 207 either way.
func (r *request) proppatch() error {
	body, err := r.readXML()
	if err != nil {
		return err
	}
	properties := instructionsOf(body)
	if len(properties) == 0 || body.name != dav("propertyupdate") {
		return problem.Invalid("body", "must be a propertyupdate element that sets or removes something")
	}
	var list *tasks.List
	if r.target.kind >= isList {
		if list, err = r.findList(); err != nil {
			return err
		}
	}

	var edit listEdit
	var accepted, refused element
	for _, p := range properties {
		var err error = errFixedProperty
		if r.target.kind == isList {
			err = edit.set(p)
		}
		if err != nil && !refusal.Is(err) {
			return err
		}
		if err != nil {
			refused += forbidden(tag(p.name, ""), err)
		} else {
			accepted += tag(p.name, "")
		}
	}
	outcome := refused + propstat(http.StatusFailedDependency, accepted, "")
	if refused == "" {
		switch err := r.write(func(tx *tasks.Tx) error { return tx.UpdateList(list, edit.project, edit.order) }); {
		case err == nil:
			outcome = propstat(http.StatusOK, accepted, "")
		case refusal.Is(err):
			outcome = forbidden(accepted, err)
		default:
			return err
		}
	}
	return r.replyWith(func(m *multistatus) error { return m.respond(r.targetHref(list), outcome) })
}

func forbidden(properties element, cause error) element {
	return propstat(http.StatusForbidden, properties, tag(dav("responsedescription"), text(cause.Error())))
}

// targetHref takes the list that the request is about or in, if any.
func (r *request) targetHref(list *tasks.List) string {
	if list != nil {
		return r.itemHref(list, r.target.item)
	}
	return map[kind]string{isRoot: r.root, isPrincipal: r.principalHref(), isHome: r.homeHref()}[r.target.kind]
}
