package mcp

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"slices"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/go-json-experiment/json"
	sdk "github.com/modelcontextprotocol/go-sdk/mcp"
)

const (
	extension      = "x-mcp"
	idempotencyKey = "Idempotency-Key"
	// defaultCut leaves every title whole.
	defaultCut = 300
)

// entry is an operation's x-mcp. docs/architecture.md explains the keys.
type entry struct {
	Name        string              `json:"name"`
	Description string              `json:"description"`
	Query       []string            `json:"query"`
	Defaults    map[string]any      `json:"defaults"`
	LiftedBy    map[string][]string `json:"liftedBy"`
	Fixed       map[string]any      `json:"fixed"`
	Terse       bool                `json:"terse"`
	CutAt       int                 `json:"cutAt"`
	WholeIn     string              `json:"wholeIn"`
	Destructive bool                `json:"destructive"`
	Idempotent  bool                `json:"idempotent"`
}

// tool is an operation as a model sees it.
type tool struct {
	entry
	method, path string
	scopes       []string
	// input has the parameters and the fields of the body, side by side.
	input             *schema
	inPath            []string
	hasBody, needsKey bool
	reply             *openapi3.Schema
}

type catalogue struct {
	server sdk.Implementation
	tools  map[string]*tool
}

func readCatalogue(spec []byte) (*catalogue, error) {
	doc, err := openapi3.NewLoader().LoadFromData(spec)
	if err != nil {
		return nil, err
	}
	offer := &catalogue{
		server: sdk.Implementation{Name: "taskwell", Title: doc.Info.Title, Version: doc.Info.Version}, tools: map[string]*tool{},
	}
	for path, item := range doc.Paths.Map() {
		for method, op := range item.Operations() {
			if op.Extensions[extension] == nil {
				continue
			}
			t, err := newTool(method, path, op)
			if err == nil && offer.tools[t.Name] != nil {
				err = fmt.Errorf("the name %s is taken", t.Name)
			}
			if err != nil {
				return nil, fmt.Errorf("%s of %s: %w", extension, op.OperationID, err)
			}
			offer.tools[t.Name] = t
		}
	}
	return offer, nil
}

func newTool(method, path string, op *openapi3.Operation) (*tool, error) {
	t := &tool{method: method, path: path, input: &schema{Type: openapi3.TypeObject, Properties: map[string]*schema{}}}
	if err := errors.Join(readExtension(op, extension, &t.entry), readExtension(op, "x-scopes", &t.scopes)); err != nil {
		return nil, err
	}
	success := cmp.Or(op.Responses.Status(http.StatusOK), op.Responses.Status(http.StatusCreated))
	if t.Name == "" || success == nil || jsonSchema(success.Value.Content) == nil {
		return nil, errors.New("a tool needs a name and a reply in JSON")
	}
	t.reply = jsonSchema(success.Value.Content)
	t.Description, t.CutAt = cmp.Or(t.Description, op.Summary), cmp.Or(t.CutAt, defaultCut)

	if t.hasBody = op.RequestBody != nil; t.hasBody {
		body := jsonSchema(op.RequestBody.Value.Content)
		if body == nil {
			return nil, errors.New("a tool's body must be JSON")
		}
		t.input = conversion{clears: method != http.MethodPost, terse: t.Terse}.of(body)
		t.input.Description = ""
		for name := range t.Fixed {
			t.input.remove(name)
		}
	}
	return t, t.addParameters(op.Parameters)
}

func (t *tool) addParameters(parameters openapi3.Parameters) error {
	named := slices.Concat(t.Query, slices.Collect(maps.Keys(t.Defaults)), slices.Collect(maps.Keys(t.LiftedBy)))
	for _, lifting := range t.LiftedBy {
		named = append(named, lifting...)
	}
	for _, name := range named {
		if parameters.GetByInAndName(openapi3.ParameterInQuery, name) == nil {
			return fmt.Errorf("there is no query parameter %s", name)
		}
	}

	for _, parameter := range parameters {
		switch p := parameter.Value; {
		case p.In == openapi3.ParameterInPath:
			t.inPath = append(t.inPath, p.Name)
			t.input.Properties[p.Name] = conversion{}.of(p.Schema.Value)
			t.input.Required = slices.Insert(t.input.Required, 0, p.Name)
		case p.In == openapi3.ParameterInQuery && slices.Contains(t.Query, p.Name):
			t.input.Properties[p.Name] = conversion{}.of(p.Schema.Value)
			t.input.Properties[p.Name].Description = p.Description
		case p.Name == idempotencyKey:
			t.needsKey = p.Required
		}
	}
	return nil
}

func (t *tool) listing() *sdk.Tool {
	reads := t.method == http.MethodGet
	return &sdk.Tool{
		Name: t.Name, Description: t.Description, InputSchema: t.input,
		Annotations: &sdk.ToolAnnotations{
			ReadOnlyHint: reads, DestructiveHint: &t.Destructive, IdempotentHint: reads || t.Idempotent, OpenWorldHint: new(false),
		},
	}
}

func readExtension[T any](op *openapi3.Operation, name string, into *T) error {
	encoded, err := json.Marshal(op.Extensions[name])
	if err != nil {
		return err
	}
	return json.Unmarshal(encoded, into, json.RejectUnknownMembers(true))
}

func jsonSchema(content openapi3.Content) *openapi3.Schema {
	if media := content["application/json"]; media != nil {
		return media.Schema.Value
	}
	return nil
}
