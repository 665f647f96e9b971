package server_test

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"
)

// specValues derives values from schemas.
type specValues struct {
	*rand.Rand
	// real holds, by field name, what no schema can tell: ids, tokens, addresses.
	real map[string]any
}

var (
	awkwardTexts = []string{
		"plain", "me", "none", "1", "École 😀 日本語", `"'; -- \ % _ <b>`, "a\r\nb", " padded ", "\u202e\u200b", "İß\u0301", "null",
	}
	textsByFormat = map[string][]string{
		"email":     {"ada+todo@example.com", " O'Brien@Example.COM ", "jörg@bücher.example"},
		"phone":     {"+44 (0)20 7946 0000", "+123456789012345"},
		"uuid":      {"3F2B8C1E-7A4D-4E9B-B6C5-0D1E2F3A4B5C", "00000000-0000-0000-0000-000000000000"},
		"date-time": {"0001-01-01T00:00:00Z", "9999-12-31T23:59:59.999Z", "2027-03-14T09:00:00.123456789+02:00"},
		"due-date":  {"0001-01-01", "9999-12-31", "2028-02-29", "1969-12-31T23:59:59Z", "9999-12-31T23:59:59.999Z"},
		"time-zone": {"UTC", "Pacific/Kiritimati", "Etc/GMT+12"},
	}
)

func pickFrom[T any](v specValues, values ...T) T { return values[v.IntN(len(values))] }

// plain is the most ordinary value: real if there is one, or else like the example.
func (v specValues) plain(name string, schema *openapi3.Schema) any {
	if value, ok := v.real[name]; ok {
		return value
	}
	switch {
	case schema.Type.Is(openapi3.TypeObject) && len(schema.Properties) > 0:
		object := map[string]any{}
		example, _ := schema.Example.(map[string]any)
		for _, name := range slices.AppendSeq(slices.Clone(schema.Required), maps.Keys(example)) {
			if _, isReal := v.real[name]; isReal || example[name] == nil {
				object[name] = v.plain(name, schema.Properties[name].Value)
			} else {
				object[name] = example[name]
			}
		}
		return object
	case schema.Example != nil:
		return schema.Example
	case len(specChoices(schema)) > 0:
		return specChoices(schema)[0]
	case schema.Type.Is(openapi3.TypeArray):
		return []any{v.plain("", schema.Items.Value)}
	case schema.Type.Is(openapi3.TypeString):
		return v.text(schema)
	}
	return v.random("", schema)
}

// random is a value that fits the schema, often at one of its limits.
func (v specValues) random(name string, schema *openapi3.Schema) any {
	// The server connects to a url, so that one is never made up.
	if value, ok := v.real[name]; ok && (name == "url" || v.IntN(4) > 0) {
		return value
	}
	switch {
	case schema.Nullable && v.IntN(5) == 0:
		return nil
	case len(specChoices(schema)) > 0:
		return pickFrom(v, specChoices(schema)...)
	case schema.Type.Is(openapi3.TypeBoolean):
		return v.IntN(2) == 0
	case schema.Type.Is(openapi3.TypeInteger):
		if schema.Min == nil {
			return 1
		}
		return pickFrom(v, int64(*schema.Min), int64(*schema.Max), 1, 2)
	case schema.Type.Is(openapi3.TypeArray):
		items := make([]any, pickFrom(v, schema.MinItems, 1, 2, *schema.MaxItems))
		for i := range items {
			items[i] = v.random("", schema.Items.Value)
		}
		return items
	case schema.Type.Is(openapi3.TypeObject):
		object := map[string]any{}
		for _, name := range slices.Sorted(maps.Keys(schema.Properties)) {
			if slices.Contains(schema.Required, name) || v.IntN(3) == 0 {
				object[name] = v.random(name, schema.Properties[name].Value)
			}
		}
		return object
	}
	return v.text(schema)
}

func (v specValues) text(schema *openapi3.Schema) string {
	if texts := textsByFormat[schema.Format]; texts != nil {
		return pickFrom(v, texts...)
	}
	candidates := slices.Clone(awkwardTexts)
	if example, ok := schema.Example.(string); ok && schema.Pattern != "" {
		candidates = append(candidates, example)
	}
	// An optional header has its example only in its hint, or Swagger UI would send it.
	if hint, ok := schema.Extensions["x-hint"].(string); ok && schema.Pattern != "" {
		candidates = append(candidates, strings.Fields(strings.ReplaceAll(hint, ",", ""))...)
	}
	if schema.MaxLength != nil {
		// Capped so that a full batch of them still fits in a body.
		longest := int(min(*schema.MaxLength, 500))
		candidates = append(candidates, strings.Repeat("😀", longest), strings.Repeat("9", longest))
	}
	return pickFrom(v, slices.DeleteFunc(candidates, func(text string) bool { return schema.VisitJSON(text) != nil })...)
}

// specFault is a value that breaks one rule, and the path below it that is to blame.
type specFault struct {
	value any
	path  string
}

// faults breaks each rule of a schema once, in a value that is otherwise plain.
func (v specValues) faults(name string, schema *openapi3.Schema) []specFault {
	var found []specFault
	add := func(values ...any) {
		for _, value := range values {
			found = append(found, specFault{value: value})
		}
	}
	if !schema.Nullable {
		add(nil)
	}
	switch {
	case schema.Type.Is(openapi3.TypeBoolean):
		add("yes", 1)
	case schema.Type.Is(openapi3.TypeInteger):
		add("one", 1.5, int64(*schema.Min)-1, int64(*schema.Max)+1, 1e30)
	case schema.Type.Is(openapi3.TypeString):
		text := v.plain(name, schema).(string)
		add(map[string]any{}, text+"\x00")
		if schema.MaxLength != nil {
			add(text + strings.Repeat("x", int(*schema.MaxLength)+1))
		}
		if schema.MinLength > 0 {
			add(strings.Repeat("x", int(schema.MinLength)-1))
		}
		if schema.Pattern != "" || textsByFormat[schema.Format] != nil || len(specChoices(schema)) > 0 {
			add("  ")
		}
	case schema.Type.Is(openapi3.TypeArray):
		add(map[string]any{}, slices.Repeat([]any{v.plain("", schema.Items.Value)}, int(*schema.MaxItems)+1))
		if schema.MinItems > 0 {
			add([]any{})
		}
		for _, fault := range v.faults("", schema.Items.Value) {
			found = append(found, specFault{[]any{fault.value}, "[0]" + fault.path})
		}
	case len(schema.Properties) == 0:
		add([]any{})
	default:
		add([]any{})
		found = append(found, v.fieldFaults(schema)...)
	}
	return found
}

func (v specValues) fieldFaults(schema *openapi3.Schema) []specFault {
	changed := func(change func(map[string]any)) map[string]any {
		object := v.plain("", schema).(map[string]any)
		change(object)
		return object
	}
	found := []specFault{{changed(func(object map[string]any) { object["unknown"] = 1 }), ".unknown"}}
	for _, name := range schema.Required {
		found = append(found, specFault{changed(func(object map[string]any) { delete(object, name) }), "." + name})
	}
	for _, name := range slices.Sorted(maps.Keys(schema.Properties)) {
		if property := schema.Properties[name].Value; !property.ReadOnly {
			for _, fault := range v.faults(name, property) {
				found = append(found, specFault{changed(func(object map[string]any) { object[name] = fault.value }), "." + name + fault.path})
			}
		}
	}
	return found
}
