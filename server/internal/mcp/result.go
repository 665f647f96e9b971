package mcp

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"
	sdk "github.com/modelcontextprotocol/go-sdk/mcp"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/problem"
)

const cutMark = "… [cut]"

// success gives a reply as structured content, and the same as text.
func (t *tool) success(reply []byte) (*sdk.CallToolResult, error) {
	var object map[string]any
	decoder := json.NewDecoder(bytes.NewReader(reply))
	decoder.UseNumber()
	if err := decoder.Decode(&object); err != nil {
		return nil, err
	}
	trim := trimmer{cutAt: t.CutAt}
	if t.WholeIn == "" && object["limit"] == json.Number("1") {
		trim.cutAt = len(reply)
	}
	trim.object(t.reply, object, false)
	delete(object, "page") // tools go by cursor
	delete(object, "totalPages")
	if note := t.howToGoOn(object["nextCursor"] != nil, trim.hasCut); note != "" {
		object["note"] = note
	}

	text, err := encode(object)
	return &sdk.CallToolResult{Content: []sdk.Content{&sdk.TextContent{Text: text}}, StructuredContent: json.RawMessage(text)}, err
}

func (t *tool) howToGoOn(hasMore, hasCut bool) string {
	var notes []string
	if hasMore {
		notes = append(notes, "There are more: call "+t.Name+" again with the same arguments, and nextCursor as cursor.")
	}
	if hasCut && t.WholeIn != "" {
		notes = append(notes, "Never write back a text that ends in [cut]: "+t.WholeIn+" has it whole.")
	} else if hasCut {
		notes = append(notes, "With limit 1, no text is cut.")
	}
	return strings.Join(notes, " ")
}

// trimmer removes hidden fields from a reply, and keeps the items of its lists short.
type trimmer struct {
	cutAt  int
	hasCut bool
}

func (t *trimmer) object(of *openapi3.Schema, object map[string]any, inList bool) {
	for name, field := range of.Properties {
		if isHidden(field.Value) || inList && isEmpty(object[name]) {
			delete(object, name)
			continue
		}
		switch value := object[name].(type) {
		case string:
			if inList {
				object[name] = t.shorten(value)
			}
		case []any:
			for _, item := range value {
				if inner, ok := item.(map[string]any); ok {
					t.object(field.Value.Items.Value, inner, true)
				}
			}
		case map[string]any:
			t.object(field.Value, value, inList)
			if isFreeForm := len(field.Value.Properties) == 0; inList && isFreeForm {
				object[name] = t.shortenObject(value)
			}
		}
	}
}

func (t *trimmer) shorten(text string) string {
	start := fmt.Sprintf("%.*s", t.cutAt, text)
	if start == text {
		return text
	}
	t.hasCut = true
	return start + cutMark
}

// shortenObject gives the start of a large object as text.
func (t *trimmer) shortenObject(object map[string]any) any {
	text, _ := encode(object) // it came from JSON
	if short := t.shorten(text); short != text {
		return short
	}
	return object
}

func isEmpty(value any) bool {
	switch value := value.(type) {
	case []any:
		return len(value) == 0
	case map[string]any:
		return len(value) == 0
	}
	return value == nil
}

// encode leaves <, > and & as the user wrote them.
func encode(object map[string]any) (string, error) {
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(object)
	return strings.TrimSuffix(text.String(), "\n"), err
}

// refusal is the part of the API's error that helps a model to correct itself.
type refusal struct {
	Code       string           `json:"code"`
	Message    string           `json:"message"`
	Details    []api.FieldError `json:"details,omitempty"`
	RetryAfter int              `json:"retryAfter,omitempty"`
	RequestID  string           `json:"requestId,omitempty"`
}

func refusalOf(p *problem.Error) refusal {
	details := fields.Mapped(p.Details, func(d *problem.Detail) api.FieldError { return api.FieldError(*d) })
	return refusal{Code: string(p.Code), Message: p.Message, Details: details}
}

func failure(reply []byte) (*sdk.CallToolResult, error) {
	var body struct{ Error refusal }
	if err := json.Unmarshal(reply, &body); err != nil {
		return nil, err
	}
	return body.Error.result(), nil
}

func (r refusal) result() *sdk.CallToolResult {
	lines := []string{r.Code + ": " + r.Message}
	for _, detail := range r.Details {
		if len(r.Details) > 1 && !strings.Contains(r.Message, detail.Field+" "+detail.Message) {
			lines = append(lines, detail.Field+" "+detail.Message)
		}
	}
	return &sdk.CallToolResult{
		IsError: true, Content: []sdk.Content{&sdk.TextContent{Text: strings.Join(lines, "\n")}},
		StructuredContent: map[string]refusal{"error": r},
	}
}
