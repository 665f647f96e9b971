package contract

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"

	"github.com/taskwell/taskwell/server/problem"
)

const maxFaults = 500

type fault struct {
	problem.Detail
	code problem.Code
}

// faults collects what is wrong with a request: the first fault of each field.
type faults []fault

func (f *faults) add(code problem.Code, field, message string) {
	if len(*f) < maxFaults && !slices.ContainsFunc(*f, func(known fault) bool { return known.Field == field }) {
		*f = append(*f, fault{problem.Detail{Field: field, Message: message}, code})
	}
}

// precedence decides whose code an error with several faults has.
var precedence = []problem.Code{
	problem.InvalidID, problem.MissingIdempotencyKey, problem.MissingField,
	problem.InvalidStatus, problem.InvalidPriority, problem.Validation,
}

func (f *faults) err() error {
	if len(*f) == 0 {
		return nil
	}
	slices.SortFunc(*f, func(a, b fault) int {
		return cmp.Or(cmp.Compare(slices.Index(precedence, a.code), slices.Index(precedence, b.code)), cmp.Compare(a.Field, b.Field))
	})
	details := make([]problem.Detail, len(*f))
	for i, fault := range *f {
		details[i] = fault.Detail
	}
	return problem.Fields((*f)[0].code, slices.Compact(details)...)
}

// check tidies and validates a value, and returns it.
func (f *faults) check(schema *openapi3.Schema, path string, value any) any {
	value = f.tidy(schema, path, value)
	f.addSchemaErrors(path, schema.VisitJSON(value, openapi3.MultiErrors()))
	return value
}

func (f *faults) addSchemaErrors(path string, err error) {
	if err == nil {
		return
	}
	if several, ok := errors.AsType[openapi3.MultiError](err); ok {
		for _, one := range several {
			f.addSchemaErrors(path, one)
		}
		return
	}
	failure, ok := errors.AsType[*openapi3.SchemaError](err)
	if !ok {
		f.add(problem.Validation, cmp.Or(path, "body"), "is not valid")
		return
	}
	for _, step := range failure.JSONPointer() {
		if _, err := strconv.Atoi(step); err == nil {
			path += "[" + step + "]"
		} else {
			path = below(path, step)
		}
	}
	if failure.SchemaField == "required" {
		f.add(problem.MissingField, path, "is required")
		return
	}
	f.add(codeOf(failure.Schema, problem.Validation), path, explain(failure))
}

func codeOf(schema *openapi3.Schema, fallback problem.Code) problem.Code {
	if code, ok := schema.Extensions["x-error-code"].(string); ok {
		return problem.Code(code)
	}
	return fallback
}

var typeNames = map[string]string{
	openapi3.TypeString:  "a string",
	openapi3.TypeInteger: "a whole number",
	openapi3.TypeNumber:  "a number",
	openapi3.TypeBoolean: "true or false",
	openapi3.TypeArray:   "an array",
	openapi3.TypeObject:  "an object",
}

// explain words a failure from the schema alone. The library's own messages
// repeat the value, which may be a password.
func explain(failure *openapi3.SchemaError) string {
	s := failure.Schema
	if len(s.Enum) > 0 {
		return mustBeOneOf(s.Enum)
	}
	switch failure.SchemaField {
	case "type", "nullable":
		if s.Nullable {
			return "must be " + typeNames[s.Type.Slice()[0]] + ", or null"
		}
		return "must be " + typeNames[s.Type.Slice()[0]]
	case "minLength", "minItems":
		if s.MinLength > 1 {
			return fmt.Sprintf("must have at least %d characters", s.MinLength)
		}
		return "must not be empty"
	case "maxLength":
		return fmt.Sprintf("must have at most %d characters", *s.MaxLength)
	case "maxItems":
		return fmt.Sprintf("must have at most %d items", *s.MaxItems)
	case "minimum":
		return fmt.Sprintf("must be at least %.0f", *s.Min)
	case "maximum":
		return fmt.Sprintf("must be at most %.0f", *s.Max)
	}
	if s.Min != nil && s.Max != nil { // a number beyond its format, such as int64
		return fmt.Sprintf("must be between %.0f and %.0f", *s.Min, *s.Max)
	}
	if hint, ok := s.Extensions["x-hint"].(string); ok {
		return hint
	}
	return "is out of range or malformed"
}

func mustBeOneOf(values []any) string {
	var names []string
	for _, value := range values {
		if value != nil {
			names = append(names, fmt.Sprint(value))
		}
	}
	return "must be one of " + strings.Join(names, ", ")
}
