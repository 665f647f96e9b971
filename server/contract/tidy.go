package contract

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/getkin/kin-openapi/openapi3"

	"github.com/taskwell/taskwell/server/format"
	"github.com/taskwell/taskwell/server/internal/iso8601"
	"github.com/taskwell/taskwell/server/problem"
)

const maxExactInteger = 1 << 53

// formats turn a string into its stored form, or say what is wrong with it.
var formats = map[string]func(string) (string, error){
	"email": format.Email,
	"phone": format.Phone,
	"uuid":  format.UUID,
	"date-time": func(text string) (string, error) {
		at, err := format.ParseInstant(text)
		return format.Instant(at), err
	},
	"due-date": func(text string) (string, error) {
		at, allDay, err := format.ParseDue(text)
		return format.Due(at, allDay), err
	},
	"time-zone": func(name string) (string, error) {
		_, err := format.Zone(name)
		return name, err
	},
}

// tidy does what comes before, or lies beyond, validation by JSON Schema. It
// changes objects and arrays in place, and returns the tidied value.
func (f *faults) tidy(schema *openapi3.Schema, path string, value any) any {
	switch v := value.(type) {
	case string:
		return f.tidyText(schema, path, v)
	case float64:
		// The generated code cannot bind a float of a million or more to an integer.
		if schema.Type.Is(openapi3.TypeInteger) && v == math.Trunc(v) && math.Abs(v) <= maxExactInteger {
			return int64(v)
		}
	case []any:
		if schema.Items != nil {
			for i, item := range v {
				v[i] = f.tidy(schema.Items.Value, path+"["+strconv.Itoa(i)+"]", item)
			}
		}
	case map[string]any:
		if isFreeForm := len(schema.Properties) == 0; schema.Type.Is(openapi3.TypeObject) && !isFreeForm {
			f.tidyObject(schema, path, v)
		}
	}
	return value
}

func (f *faults) tidyObject(schema *openapi3.Schema, path string, object map[string]any) {
	for name, value := range object {
		property := schema.Properties[name]
		switch {
		case property == nil:
			f.add(problem.Validation, below(path, shorten(name)), whyUnknown(schema, name))
			delete(object, name)
		case property.Value.ReadOnly && value != nil && isKeptWith(property.Value, object):
			object[name] = int64(0)
		case property.Value.ReadOnly:
			delete(object, name)
		default:
			object[name] = f.tidy(property.Value, below(path, name), value)
		}
	}
}

// isKeptWith says whether a read-only field changes the meaning of another that was sent.
func isKeptWith(property *openapi3.Schema, object map[string]any) bool {
	others, _ := property.Extensions["x-kept-with"].([]any)
	return slices.ContainsFunc(others, func(name any) bool { return object[name.(string)] != nil })
}

func whyUnknown(schema *openapi3.Schema, name string) string {
	refused, _ := schema.Extensions["x-refused-fields"].(map[string]any)
	if reason, ok := refused[name].(string); ok {
		return reason
	}
	for known := range schema.Properties {
		if strings.EqualFold(known, strings.ReplaceAll(name, "_", "")) {
			return "is not a known field; did you mean " + known + "?"
		}
	}
	return "is not a known field"
}

func (f *faults) tidyText(schema *openapi3.Schema, path, text string) string {
	if !utf8.ValidString(text) || strings.ContainsRune(text, 0) {
		f.add(codeOf(schema, problem.Validation), path, "must be UTF-8 text without NUL characters")
		return text
	}
	if schema.Extensions["x-trim"] == true {
		text = strings.TrimSpace(text)
	}
	// A set that will grow is open to generated clients, but closed to requests.
	if known, ok := schema.Extensions["x-extensible-enum"].([]any); ok && !slices.Contains(known, any(text)) {
		f.add(problem.Validation, path, mustBeOneOf(known))
	}
	normalise := formats[schema.Format]
	if normalise == nil {
		return text
	}
	stored, err := normalise(text)
	if err != nil {
		f.add(codeOf(schema, problem.Validation), path, err.Error())
		return text
	}
	if schema.Extensions["x-keep-offset"] == true {
		return withOffsetOf(text, stored)
	}
	return stored
}

// withOffsetOf writes a due date in the offset of the text that it came from.
func withOffsetOf(text, stored string) string {
	at, err := iso8601.Parse(text)
	if err != nil || at.Year() > 9999 {
		return stored
	}
	return at.Format("2006-01-02T15:04:05.000Z07:00")
}

func below(path, name string) string {
	if path == "" {
		return name
	}
	return path + "." + name
}
