package mcp_test

import (
	"encoding/json"
	"fmt"
	"net/http"
	"testing"

	sdk "github.com/modelcontextprotocol/go-sdk/mcp"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

// assistant is the official client, at the latest version of the protocol.
type assistant struct {
	t *testing.T
	*sdk.ClientSession
}

func connect(t *testing.T, as *st.Client) assistant {
	t.Helper()
	transport := &sdk.StreamableClientTransport{Endpoint: as.URL + "/mcp", HTTPClient: as.HTTP}
	session, err := sdk.NewClient(&sdk.Implementation{Name: "test", Version: "1"}, nil).Connect(t.Context(), transport, nil)
	require.NoError(t, err)
	t.Cleanup(func() { _ = session.Close() })
	return assistant{t, session}
}

func withScopes(t *testing.T, u *st.User, scopes ...string) *st.Client {
	input := client.APITokenInput{Name: "assistant", Scopes: scopes}
	return u.WithToken(*st.Call(u.CreateAPITokenWithResponse(t.Context(), input)).Is(t, http.StatusCreated).JSON201.Token)
}

func (a assistant) tools() map[string]*sdk.Tool {
	list, err := a.ListTools(a.t.Context(), nil)
	require.NoError(a.t, err)
	byName := map[string]*sdk.Tool{}
	for _, tool := range list.Tools {
		byName[tool.Name] = tool
	}
	return byName
}

func (a assistant) try(tool, arguments string, values ...any) (result *sdk.CallToolResult, text string) {
	a.t.Helper()
	result, err := a.CallTool(a.t.Context(), &sdk.CallToolParams{Name: tool, Arguments: json.RawMessage(fmt.Sprintf(arguments, values...))})
	require.NoError(a.t, err)
	require.Len(a.t, result.Content, 1)
	return result, result.Content[0].(*sdk.TextContent).Text
}

// reply has the fields of any result that the tests look at.
type reply struct {
	ID, NextTaskID                       int64
	Title, Description, Name, Body, Note string
	Status, NextCursor                   string
	Total                                int
	Items                                []reply
	Results                              []struct{ Task reply }
}

// call requires success, and the same content in both forms.
func (a assistant) call(tool, arguments string, values ...any) (r reply) {
	a.t.Helper()
	result, text := a.try(tool, arguments, values...)
	require.False(a.t, result.IsError, text)
	structured, err := json.Marshal(result.StructuredContent)
	require.NoError(a.t, err)
	require.JSONEq(a.t, text, string(structured))
	require.NotContains(a.t, text, "isPublic")
	require.NoError(a.t, json.Unmarshal(structured, &r))
	return r
}

// refusal requires a tool error, and returns its text.
func (a assistant) refusal(tool, arguments string, values ...any) string {
	a.t.Helper()
	result, text := a.try(tool, arguments, values...)
	require.True(a.t, result.IsError, text)
	return text
}

func (a assistant) titles(arguments string, values ...any) (titles []string) {
	a.t.Helper()
	for _, task := range a.call("find_tasks", arguments, values...).Items {
		titles = append(titles, task.Title)
	}
	return titles
}

// post sends a message by hand, as a client of an older version would.
func post(c *st.Client, message string) st.Result[*st.Raw] {
	return st.Call(c.WithHeader("Accept", "application/json, text/event-stream").Send(http.MethodPost, "/mcp", message))
}

const (
	listTools  = `{"jsonrpc":"2.0","id":1,"method":"tools/list"}`
	callWhoami = `{"jsonrpc":"2.0","id":2,"method":"tools/call","params":{"name":"whoami"}}`
)
