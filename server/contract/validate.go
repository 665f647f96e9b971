package contract

import (
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"

	"github.com/taskwell/taskwell/server/problem"
)

// Validate checks a request and reports every faulty field in one error. It
// also tidies: in body, in place, and in the query that it returns, values are
// trimmed and in their stored form, and read-only fields are gone.
func (op *Operation) Validate(r *http.Request, pathValue func(name string) string, body map[string]any) (url.Values, error) {
	var faults faults
	query := op.knownQuery(&faults, r.URL.RawQuery)
	for _, p := range op.parameters {
		switch p.In {
		case openapi3.ParameterInPath:
			faults.checkParameter(p, []string{pathValue(p.Name)})
		case openapi3.ParameterInHeader:
			faults.checkParameter(p, r.Header.Values(p.Name))
		case openapi3.ParameterInQuery:
			if tidied := faults.checkParameter(p, query[p.Name]); tidied != nil {
				query[p.Name] = tidied
			} else {
				delete(query, p.Name)
			}
		}
	}

	switch {
	case op.body == nil:
		for name := range body {
			faults.add(problem.Validation, shorten(name), op.whyNoBody(name))
		}
	case body != nil:
		faults.check(op.body, "", body)
	case op.bodyRequired:
		if faults.check(op.body, "", map[string]any{}); len(faults) == 0 {
			faults.add(problem.MissingField, "body", "is required")
		}
	}
	return query, faults.err()
}

func (op *Operation) whyNoBody(field string) string {
	if field == "version" && slices.ContainsFunc(op.parameters, func(p *openapi3.Parameter) bool { return p.Name == "If-Match" }) {
		return "must be sent as the header If-Match, because this operation takes no body"
	}
	return "cannot be sent, because this operation takes no body"
}

// QueryValue returns a parameter from a validated query, or else its default.
func (op *Operation) QueryValue(query url.Values, name string) string {
	if query.Has(name) {
		return query.Get(name)
	}
	if p := op.queryParameter(name); p != nil && p.Schema.Value.Default != nil {
		return fmt.Sprint(p.Schema.Value.Default)
	}
	return ""
}

// CheckText validates and tidies a value from outside a request by a named schema.
func (c *Contract) CheckText(schema, field, text string) (string, error) {
	var faults faults
	tidied, _ := faults.check(c.schemas[schema].Value, field, text).(string)
	return tidied, faults.err()
}

// CheckObject is CheckText for what DecodeBody returns, which it tidies in place.
func (c *Contract) CheckObject(schema string, object map[string]any) error {
	var faults faults
	faults.check(flatten(c.schemas[schema].Value), "", object)
	return faults.err()
}

func (op *Operation) queryParameter(name string) *openapi3.Parameter {
	for _, p := range op.parameters {
		if p.Name == name && p.In == openapi3.ParameterInQuery {
			return p
		}
	}
	return nil
}

// knownQuery parses a query and keeps the parameters that the operation has.
func (op *Operation) knownQuery(faults *faults, raw string) url.Values {
	if raw == "" {
		return nil
	}
	// A semicolon is only text, though package url would drop its parameter.
	query, err := url.ParseQuery(strings.ReplaceAll(raw, ";", "%3B"))
	if err != nil {
		faults.add(problem.Validation, "query", "is malformed; write a literal % as %25")
	}
	for name := range query {
		if op.queryParameter(name) != nil {
			continue
		}
		if !strings.HasPrefix(name, "_") {
			faults.add(problem.Validation, shorten(name), "is not a query parameter of this operation")
		}
		delete(query, name)
	}
	return query
}

// checkParameter validates the texts given for a parameter, and returns them tidied.
func (f *faults) checkParameter(p *openapi3.Parameter, texts []string) []string {
	schema := p.Schema.Value
	if len(texts) == 0 || (p.AllowEmptyValue && slices.Equal(texts, []string{""})) {
		if p.Required {
			f.add(codeOf(schema, problem.MissingField), p.Name, "is required")
		}
		return nil
	}
	if schema.Items == nil {
		if len(texts) > 1 {
			f.add(problem.Validation, p.Name, "is given more than once")
			return nil
		}
		return []string{asText(f.check(schema, p.Name, typed(schema, texts[0])))}
	}

	commas := p.Explode != nil && !*p.Explode
	if commas {
		texts = strings.Split(strings.Join(texts, ","), ",")
	}
	items := make([]any, len(texts))
	for i, text := range texts {
		if commas {
			text = strings.TrimSpace(text)
		}
		items[i] = typed(schema.Items.Value, text)
	}
	before := len(*f)
	f.check(schema, p.Name, items)
	for i := before; i < len(*f); i++ {
		(*f)[i].Field = p.Name // a query has no indexes to point to
	}
	tidied := make([]string, len(items))
	for i, item := range items {
		tidied[i] = asText(item)
	}
	if commas {
		return []string{strings.Join(tidied, ",")}
	}
	return tidied
}

// typed converts text to the schema's type. Text that does not convert stays
// text, and so fails the check of its type.
func typed(schema *openapi3.Schema, text string) any {
	switch {
	case schema.Type.Is(openapi3.TypeInteger):
		if number, err := strconv.ParseInt(text, 10, 64); err == nil {
			return float64(number)
		}
	case schema.Type.Is(openapi3.TypeBoolean):
		if word := strings.ToLower(text); word == "true" || word == "false" {
			return word == "true"
		}
	}
	return text
}

func asText(value any) string {
	switch v := value.(type) {
	case string:
		return v
	case float64:
		return strconv.FormatInt(int64(v), 10)
	}
	return fmt.Sprint(value)
}
