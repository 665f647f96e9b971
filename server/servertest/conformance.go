package servertest

import (
	"bytes"
	"io"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/openapi3filter"
	"github.com/getkin/kin-openapi/routers"
	"github.com/stretchr/testify/assert"

	"github.com/taskwell/taskwell/gen/api"
)

// Spec is the contract. It must not be changed.
var Spec = sync.OnceValue(loadSpec)

// closedSpec is the contract with no room for undeclared fields in replies, and
// with instants held to UTC with milliseconds.
var closedSpec = sync.OnceValue(func() *openapi3.T {
	doc := loadSpec()
	for _, schema := range doc.Components.Schemas {
		if len(schema.Value.Properties) > 0 {
			schema.Value.AdditionalProperties.Has = new(false)
		}
		for _, property := range schema.Value.Properties {
			if property.Value.Format == "date-time" {
				property.Value.Pattern = `^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$`
			}
		}
	}
	return doc
})

func loadSpec() *openapi3.T {
	doc, err := openapi3.NewLoader().LoadFromData(api.Spec)
	if err != nil {
		panic(err)
	}
	return doc
}

var succeeded sync.Map // of operation ids

// NeverSucceeded lists the operations that have had no 2xx or 302 reply in this process.
func NeverSucceeded() []string {
	var missing []string
	for _, item := range Spec().Paths.Map() {
		for _, op := range item.Operations() {
			if _, ok := succeeded.Load(op.OperationID); !ok {
				missing = append(missing, op.OperationID)
			}
		}
	}
	slices.Sort(missing)
	return missing
}

var connections = &http.Transport{MaxIdleConnsPerHost: 64}

// checkingTransport fails the test for a 500, and for any reply outside the contract.
type checkingTransport struct {
	t testing.TB
	// baseURL may end in a prefix, which is no part of a route.
	baseURL string
	header  http.Header
}

func (c *checkingTransport) RoundTrip(request *http.Request) (*http.Response, error) {
	request = request.Clone(request.Context())
	maps.Copy(request.Header, c.header)
	response, err := connections.RoundTrip(request)
	if err != nil {
		return nil, err
	}

	// A stream has no end to wait for, and a picture or an attachment no schema.
	isJSON := strings.HasPrefix(response.Header.Get("Content-Type"), "application/json") && response.Header.Get("Content-Disposition") == ""
	var body []byte
	if isJSON {
		body, err = io.ReadAll(response.Body)
		_ = response.Body.Close()
		if err != nil {
			return nil, err
		}
		response.Body = io.NopCloser(bytes.NewReader(body))
	}
	what := request.Method + " " + request.URL.RequestURI()
	assert.NotEqual(c.t, http.StatusInternalServerError, response.StatusCode, "%.300s: %s", what, body)

	route := findRoute(request.Method, c.routePath(request), response.StatusCode)
	if route == nil || request.Method == http.MethodHead {
		return response, nil
	}
	if response.StatusCode/100 == 2 || response.StatusCode == http.StatusFound {
		succeeded.Store(route.Operation.OperationID, true)
	}
	input := &openapi3filter.ResponseValidationInput{
		RequestValidationInput: &openapi3filter.RequestValidationInput{Request: request, Route: route},
		Status:                 response.StatusCode,
		Header:                 response.Header,
		Options: &openapi3filter.Options{
			IncludeResponseStatus: true,
			ExcludeResponseBody:   !isJSON && declares(route.Operation, response),
		},
	}
	err = openapi3filter.ValidateResponse(request.Context(), input.SetBodyBytes(body))
	assert.NoError(c.t, err, "%.300s answered %d outside the contract", what, response.StatusCode)
	return response, nil
}

func (c *checkingTransport) routePath(request *http.Request) string {
	path := request.URL.Path
	if base, err := url.Parse(c.baseURL); err == nil {
		path = strings.TrimPrefix(path, strings.TrimSuffix(base.Path, "/"))
	}
	if strings.HasSuffix(request.URL.EscapedPath(), "/") {
		return strings.TrimSuffix(path, "/")
	}
	return path
}

func declares(op *openapi3.Operation, response *http.Response) bool {
	declared := op.Responses.Status(response.StatusCode)
	return declared != nil && declared.Value.Content.Get(response.Header.Get("Content-Type")) != nil
}

// findRoute returns the operation that answers a request. An error under /api
// that belongs to none still has to have the one shape.
func findRoute(method, routePath string, status int) *routers.Route {
	doc := closedSpec()
	for _, path := range doc.Paths.InMatchingOrder() {
		op := doc.Paths.Value(path).GetOperation(method)
		if op != nil && matches(path, routePath) {
			return &routers.Route{Spec: doc, Path: path, Method: method, Operation: op}
		}
	}
	if status < http.StatusBadRequest || !strings.HasPrefix(routePath, "/api/") {
		return nil
	}
	anyError := openapi3.NewResponses(openapi3.WithStatus(status, doc.Components.Responses["BadRequest"]))
	return &routers.Route{Spec: doc, Operation: &openapi3.Operation{Responses: anyError}}
}

func matches(template, path string) bool {
	return slices.EqualFunc(strings.Split(template, "/"), strings.Split(path, "/"), func(want, got string) bool {
		return want == got || (strings.HasPrefix(want, "{") && got != "")
	})
}
