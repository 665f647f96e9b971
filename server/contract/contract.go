// Package contract reads from openapi.yaml what each operation demands of a
// request, and checks requests against it.
package contract

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"

	"github.com/getkin/kin-openapi/openapi3"
)

// DefaultMaxBodyBytes is the limit of an operation that declares none.
const DefaultMaxBodyBytes = 1 << 20

// Auth is whether an operation looks at the caller's token.
type Auth int

// The values of Auth. An operation that declares nothing is AuthRequired.
const (
	AuthRequired Auth = iota
	AuthOptional
	AuthNone
)

// RateClass picks the budget that a request counts against.
type RateClass string

// The values of x-rate-limit.
const (
	// RateCaller is the default: the budget of the caller's role.
	RateCaller RateClass = ""
	// RateAuth is one budget per operation and client address.
	RateAuth RateClass = "auth"
	// RateSignIn is like RateAuth, but per sign-in when the request names one.
	RateSignIn RateClass = "sign-in"
	// RateMail is like RateAuth, with the smaller budget for sending mail.
	RateMail RateClass = "mail"
	RateNone RateClass = "none"
)

// Rules are an operation's x- extensions.
type Rules struct {
	// AdminOnly is x-role: admin.
	AdminOnly bool `json:"-"`
	// Scopes are what an API token needs. Without any, API tokens are refused.
	Scopes []string `json:"x-scopes"`
	// IgnoreBadToken lets a caller with a stale token in as anonymous.
	IgnoreBadToken  bool      `json:"x-ignore-bad-token"`
	AllowUnverified bool      `json:"x-allow-unverified"`
	AllowOneFactor  bool      `json:"x-allow-one-factor"`
	RateClass       RateClass `json:"x-rate-limit"`
}

// Operation is one method on one path.
type Operation struct {
	ID   string
	Auth Auth
	Rules
	MaxBodyBytes int64
	// Upload says that the body is not JSON, and is left for the handler to read.
	Upload bool
	// NewPassword names the field of the body that has the schema of that name, if any.
	NewPassword string

	parameters   []*openapi3.Parameter
	body         *openapi3.Schema
	bodyRequired bool
}

type route struct{ method, pattern string }

// Contract is a loaded specification.
type Contract struct {
	// JSON is the specification in that format.
	JSON       []byte
	operations map[route]*Operation
	schemas    openapi3.Schemas
}

var pathParameter = regexp.MustCompile(`\{(\w+)\}`)

// Load reads a specification. A misspelt rule is an error, not an open door.
func Load(spec []byte) (*Contract, error) {
	doc, err := openapi3.NewLoader().LoadFromData(spec)
	if err != nil {
		return nil, err
	}
	c := &Contract{operations: map[route]*Operation{}, schemas: doc.Components.Schemas}
	if c.JSON, err = toJSON(spec); err != nil {
		return nil, err
	}
	for path, item := range doc.Paths.Map() {
		for method, declared := range item.Operations() {
			op, err := newOperation(declared, item.Parameters)
			if err != nil {
				return nil, fmt.Errorf("%s %s: %w", method, path, err)
			}
			c.operations[route{method, pathParameter.ReplaceAllString(path, ":$1")}] = op
		}
	}
	return c, nil
}

// Operation finds an operation by a route pattern such as /api/v2/tasks/:id, or returns nil.
func (c *Contract) Operation(method, pattern string) *Operation {
	return c.operations[route{method, pattern}]
}

// TakesHeader says whether the operation declares a header.
func (op *Operation) TakesHeader(name string) bool {
	return slices.ContainsFunc(op.parameters, func(p *openapi3.Parameter) bool {
		return p.In == openapi3.ParameterInHeader && p.Name == name
	})
}

func newOperation(declared *openapi3.Operation, ofPath openapi3.Parameters) (*Operation, error) {
	op := &Operation{ID: declared.OperationID, Auth: authOf(declared.Security), MaxBodyBytes: DefaultMaxBodyBytes}
	var err error
	if op.Rules, err = rulesOf(declared.Extensions); err != nil {
		return nil, err
	}
	if op.AdminOnly && op.Auth != AuthRequired {
		return nil, errors.New("x-role needs a security that requires a token")
	}
	if op.IgnoreBadToken && op.Auth != AuthOptional {
		return nil, errors.New("x-ignore-bad-token needs a security that makes the token optional")
	}
	for _, parameter := range declared.Parameters {
		op.parameters = append(op.parameters, parameter.Value)
	}
	for _, parameter := range ofPath {
		if p := parameter.Value; declared.Parameters.GetByInAndName(p.In, p.Name) == nil {
			op.parameters = append(op.parameters, p)
		}
	}
	if declared.RequestBody == nil {
		return op, nil
	}

	body := declared.RequestBody.Value
	op.bodyRequired = body.Required
	if limit, ok := body.Extensions["x-max-bytes"].(float64); ok {
		op.MaxBodyBytes = int64(limit)
	}
	content := body.Content["application/json"]
	if op.Upload = content == nil; op.Upload {
		return op, nil
	}
	op.body = flatten(content.Schema.Value)
	for name, property := range op.body.Properties {
		if property.Ref == "#/components/schemas/NewPassword" {
			op.NewPassword = name
		}
	}
	return op, nil
}

func authOf(security *openapi3.SecurityRequirements) Auth {
	if security == nil {
		return AuthRequired
	}
	if len(*security) == 0 {
		return AuthNone
	}
	for _, alternative := range *security {
		if len(alternative) == 0 {
			return AuthOptional
		}
	}
	return AuthRequired
}

func rulesOf(extensions map[string]any) (Rules, error) {
	var declared struct {
		Rules
		Role string `json:"x-role"`
		// Tool is read by the MCP server, when that is first used.
		Tool json.RawMessage `json:"x-mcp"`
	}
	encoded, err := json.Marshal(extensions)
	if err != nil {
		return Rules{}, err
	}
	decoder := json.NewDecoder(bytes.NewReader(encoded))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&declared); err != nil {
		return Rules{}, err
	}
	if declared.AdminOnly = declared.Role == "admin"; !declared.AdminOnly && declared.Role != "" {
		return Rules{}, fmt.Errorf("unknown x-role %q", declared.Role)
	}
	switch declared.RateClass {
	case RateCaller, RateAuth, RateSignIn, RateMail, RateNone:
		return declared.Rules, nil
	}
	return Rules{}, fmt.Errorf("unknown x-rate-limit %q", declared.RateClass)
}

// flatten resolves "that object, with these fields required", which the
// specification writes as an allOf that starts with that object.
func flatten(schema *openapi3.Schema) *openapi3.Schema {
	if len(schema.AllOf) == 0 {
		return schema
	}
	flat := *schema.AllOf[0].Value
	flat.Required = schema.Required
	return &flat
}
