package contract_test

import (
	"encoding/json"
	"net/http"
	"net/url"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/contract"
	"github.com/taskwell/taskwell/server/problem"
)

var taskwell = sync.OnceValues(func() (*contract.Contract, error) { return contract.Load(api.Spec) })

func validate(t *testing.T, method, pattern, query string, body map[string]any) (url.Values, error) {
	t.Helper()
	c, err := taskwell()
	require.NoError(t, err)
	request := &http.Request{URL: &url.URL{RawQuery: query}, Header: http.Header{"Idempotency-Key": {"key"}}}
	return c.Operation(method, pattern).Validate(request, func(string) string { return "1" }, body)
}

func decode(t *testing.T, text string) map[string]any {
	t.Helper()
	body, err := contract.DecodeBody([]byte(text), "")
	require.NoError(t, err)
	return body
}

var tidiedQueries = map[string]url.Values{
	"status=pending,+on_hold&status=completed": {"status": {"pending,on_hold,completed"}},
	"label=a,b&label=+c":                       {"label": {"a,b", "c"}},
	"isPublic=True&limit=007":                  {"isPublic": {"true"}, "limit": {"7"}},
	"dueAfter=2027-01-01T09:00:00+02:00":       {"dueAfter": {"2027-01-01T07:00:00.000Z"}},
	"q=a;b&_=1&cursor=":                        {"q": {"a;b"}},
	"rank=-9007199254740991":                   {"rank": {"-9007199254740991"}},
}

func TestQueryIsTidied(t *testing.T) {
	for query, want := range tidiedQueries {
		got, err := validate(t, "GET", "/api/v2/tasks", query, nil)
		require.NoError(t, err, query)
		assert.Equal(t, want, got)
	}
}

func TestBodyIsTidied(t *testing.T) {
	body := decode(t, `{"title":"\u00a0Milk\n","description":" kept ","labels":[" a"],"dueDate":null,"id":"ignored"}`)

	_, err := validate(t, "POST", "/api/v2/tasks", "", body)

	require.NoError(t, err)
	assert.Equal(t, map[string]any{"title": "Milk", "description": " kept ", "labels": []any{"a"}, "dueDate": nil}, body)
}

func TestLengthsCountCharacters(t *testing.T) {
	_, err := validate(t, "POST", "/api/v2/tasks", "", map[string]any{"title": strings.Repeat("😀", 255)})
	assert.NoError(t, err)
	_, err = validate(t, "POST", "/api/v2/tasks", "", map[string]any{"title": strings.Repeat("a", 256)})
	assert.EqualError(t, err, "title must have at most 255 characters.")
}

func TestMessagesSayWhatToSend(t *testing.T) {
	for body, want := range map[string]string{
		`{"title":null}`:            "title must be a string.",
		`{"title":" "}`:             "title must not be empty.",
		`{"title":"a\u0000"}`:       "title must be UTF-8 text without NUL characters.",
		`{"rank":1.5}`:              "rank must be a whole number, or null.",
		`{"assignedTo":0}`:          "assignedTo must be at least 1.",
		`{"rank":1e30}`:             "rank must be between -9007199254740991 and 9007199254740991.",
		`{"priority":1}`:            "priority must be one of low, medium, high.",
		`{"labels":["a",7]}`:        "labels[1] must be a string.",
		`{"due_date":null}`:         "due_date is not a known field; did you mean dueDate?",
		`{"a":1,"b":1,"c":1,"d":1}`: "a is not a known field; b is not a known field; c is not a known field; see details for more.",
	} {
		_, err := validate(t, "PATCH", "/api/v2/tasks/:id", "", decode(t, body))
		assert.EqualError(t, err, want)
	}
}

func TestErrorStaysSmallWhateverIsSent(t *testing.T) {
	body := map[string]any{}
	for i := range 2000 {
		body[string(rune('一'+i))+strings.Repeat("x", 300)] = 1.0
	}

	_, err := validate(t, "PATCH", "/api/v2/tasks/:id", "", body)

	var refusal *problem.Error
	require.ErrorAs(t, err, &refusal)
	assert.Len(t, refusal.Details, 500)
	assert.Len(t, []rune(refusal.Details[0].Field), 101)
}

// The generated code parses the tidied query again, so it must be valid and mean the same.
func FuzzValidateQuery(f *testing.F) {
	for query := range tidiedQueries {
		f.Add(query)
	}
	f.Fuzz(func(t *testing.T, query string) {
		tidied, err := validate(t, "GET", "/api/v2/tasks", query, nil)
		if err != nil {
			require.IsType(t, &problem.Error{}, err)
			return
		}
		again, err := validate(t, "GET", "/api/v2/tasks", tidied.Encode(), nil)
		require.NoError(t, err)
		assert.Equal(t, tidied.Encode(), again.Encode())
	})
}

// Whatever passes validation must fit the type that its handler takes.
func FuzzValidateBody(f *testing.F) {
	f.Add(`{"operations":[{"op":"create","task":{"title":" a","labels":["b"],"rank":1e3,"dueDate":"2027-03-14","id":[]}}]}`)
	f.Add(`{"operations":[{"op":"delete","id":1,"version":2},null]}`)
	f.Fuzz(func(t *testing.T, text string) {
		body, err := contract.DecodeBody([]byte(text), "")
		if err == nil {
			_, err = validate(t, "POST", "/api/v2/tasks/batch", "", body)
		}
		if err != nil {
			require.IsType(t, &problem.Error{}, err)
			return
		}
		tidied, err := json.Marshal(body)
		require.NoError(t, err)
		assert.NoError(t, json.Unmarshal(tidied, &api.Batch{}))
	})
}
