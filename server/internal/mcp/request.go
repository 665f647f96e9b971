package mcp

import (
	"cmp"
	"crypto/rand"
	"fmt"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/go-json-experiment/json"

	"github.com/taskwell/taskwell/server/contract"
	"github.com/taskwell/taskwell/server/internal/pipeline"
	"github.com/taskwell/taskwell/server/problem"
)

// none is the value of a filter such as projectId that names nothing.
const none = "none"

// request sorts a call's arguments into path, query and body.
func (t *tool) request(encoded []byte) (*pipeline.Relayed, error) {
	if string(encoded) == "null" {
		encoded = nil
	}
	arguments, err := contract.DecodeBody(encoded, "")
	if err != nil {
		return nil, err
	}
	if err := t.input.refuseUnknown("", arguments); err != nil {
		return nil, err
	}

	r := &pipeline.Relayed{Method: t.method, Path: t.path, Query: url.Values{}, Header: http.Header{}}
	body := map[string]any{}
	for name, value := range arguments {
		if slices.Contains(t.Query, name) {
			addToQuery(r.Query, name, value)
		} else if !slices.Contains(t.inPath, name) {
			body[name] = value
		}
	}
	t.addDefaults(r.Query)
	for _, name := range t.inPath {
		text := textOf(arguments[name])
		if text == "" {
			return nil, problem.Field(problem.MissingField, name, "is required")
		}
		// Escaped, so that no argument leads to another route.
		r.Path = strings.Replace(r.Path, "{"+name+"}", url.PathEscape(text), 1)
	}
	if t.needsKey {
		r.Header.Set(idempotencyKey, rand.Text())
	}
	if t.hasBody {
		maps.Copy(body, t.Fixed)
		r.Body, err = json.Marshal(body)
	}
	return r, err
}

// refuseUnknown keeps back what the operation may well take, but the tool does not offer.
func (s *schema) refuseUnknown(path string, value any) error {
	if items, ok := value.([]any); ok && s.Items != nil {
		for i, item := range items {
			if err := s.Items.refuseUnknown(fmt.Sprintf("%s[%d]", path, i), item); err != nil {
				return err
			}
		}
	}
	object, _ := value.(map[string]any)
	if s.Properties == nil {
		return nil
	}
	for _, name := range slices.Sorted(maps.Keys(object)) {
		if slices.Contains(s.readOnly, name) {
			continue
		}
		field := strings.TrimPrefix(fmt.Sprintf("%s.%.100s", path, name), ".")
		if s.Properties[name] == nil {
			known := strings.Join(slices.Sorted(maps.Keys(s.Properties)), ", ")
			return problem.Invalid(field, "is not known to this tool, which takes "+cmp.Or(known, "no arguments"))
		}
		if err := s.Properties[name].refuseUnknown(field, object[name]); err != nil {
			return err
		}
	}
	return nil
}

// addToQuery leaves out null and "", which some models send for every argument that they do not need.
func addToQuery(query url.Values, name string, value any) {
	items, isList := value.([]any)
	if !isList {
		items = []any{value}
	}
	for _, item := range items {
		if text := textOf(item); text != "" {
			query.Add(name, text)
		}
	}
}

func (t *tool) addDefaults(query url.Values) {
	given := maps.Clone(query)
	namesSomething := func(name string) bool { return given.Has(name) && given.Get(name) != none }
	for name, value := range t.Defaults {
		if !given.Has(name) && !slices.ContainsFunc(t.LiftedBy[name], namesSomething) {
			addToQuery(query, name, value)
		}
	}
}

func textOf(value any) string {
	if text, isText := value.(string); isText || value == nil {
		return text
	}
	encoded, _ := json.Marshal(value) // it came from JSON
	return string(encoded)
}
