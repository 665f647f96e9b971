package mcp

import (
	"slices"

	"github.com/getkin/kin-openapi/openapi3"
)

// farthestShownBound leaves out the bounds that no model comes near, such as that of an id.
const farthestShownBound = 1e9

// schema is the part of JSON Schema that helps a model, and that the usual assistants
// accept. Nothing is validated by it: the pipeline does that, by the contract.
type schema struct {
	// Type is a name, or a name and "null".
	Type        any                `json:"type"`
	Description string             `json:"description,omitzero"`
	Enum        []any              `json:"enum,omitempty"`
	Minimum     *float64           `json:"minimum,omitzero"`
	Maximum     *float64           `json:"maximum,omitzero"`
	MaxLength   *uint64            `json:"maxLength,omitzero"`
	MaxItems    *uint64            `json:"maxItems,omitzero"`
	Items       *schema            `json:"items,omitzero"`
	Properties  map[string]*schema `json:"properties,omitzero"`
	Required    []string           `json:"required,omitempty"`

	// readOnly fields are not offered, but left for the API to ignore, so that a fetched object can be sent back.
	readOnly []string
}

func (s *schema) remove(name string) {
	delete(s.Properties, name)
	s.Required = slices.DeleteFunc(s.Required, func(required string) bool { return required == name })
}

// isHidden says whether a field has x-mcp: false, and so is neither taken nor shown.
func isHidden(field *openapi3.Schema) bool { return field.Extensions[extension] == false }

// conversion turns the contract's schemas into plain ones.
type conversion struct {
	// clears offers null, which says nothing where an object is created.
	clears bool
	// terse leaves out the descriptions.
	terse bool
	// depth counts the objects around a schema.
	depth int
}

func (c conversion) of(from *openapi3.Schema) *schema {
	if len(from.AllOf) > 0 { // "that object, with these fields required"
		s := c.of(from.AllOf[0].Value)
		s.Required = slices.Clone(from.Required)
		return s
	}
	growing, _ := from.Extensions["x-extensible-enum"].([]any)
	kind := from.Type.Slice()[0]
	s := &schema{
		Type: kind, Enum: slices.Concat(from.Enum, growing), MaxLength: from.MaxLength, MaxItems: from.MaxItems,
		Required: slices.Clone(from.Required),
	}
	// What lies deeper, such as the task in a batch, is described by a tool of its own.
	if !c.terse && c.depth <= 2 {
		s.Description = from.Description
	}
	if from.Max != nil && *from.Max <= farthestShownBound {
		s.Minimum, s.Maximum = from.Min, from.Max
	}
	// Gemini refuses an array or an object that may be null.
	if c.clears && from.Nullable && kind != openapi3.TypeArray && kind != openapi3.TypeObject {
		s.Type = []string{kind, "null"}
	}
	if from.Items != nil {
		s.Items = c.of(from.Items.Value)
		if from.Items.Value.Properties == nil {
			s.Items.Description = ""
		}
	}
	if len(from.Properties) > 0 {
		s.Properties = map[string]*schema{}
	}
	inner := conversion{clears: c.clears || c.depth > 0, terse: c.terse, depth: c.depth + 1}
	for name, field := range from.Properties {
		switch {
		case isHidden(field.Value):
		case field.Value.ReadOnly:
			s.readOnly = append(s.readOnly, name)
		default:
			s.Properties[name] = inner.of(field.Value)
		}
	}
	return s
}
