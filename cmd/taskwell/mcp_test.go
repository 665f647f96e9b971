package main_test

import (
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/modelcontextprotocol/go-sdk/mcp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/cmd/taskwell/binarytest"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestMCPOutlastsAnOutageOfItsServer(t *testing.T) {
	t.Parallel()
	server := binarytest.Serve(t, binarytest.Deployment(t))
	ada := st.NewClient(t, server.URL).SignUp("ada")
	// As people paste them.
	settings := binarytest.Settings{"TASKWELL_URL": server.URL + "/mcp/", "TASKWELL_TOKEN": "Bearer " + ada.AccessToken + "\r\n"}
	transport := &mcp.CommandTransport{Command: binarytest.Command(t, settings, "mcp")}
	session, err := mcp.NewClient(&mcp.Implementation{Name: "test", Version: "1"}, nil).Connect(t.Context(), transport, nil)
	require.NoError(t, err)
	call := func(tool string, arguments map[string]string) (failed bool, text string) {
		result, err := session.CallTool(t.Context(), &mcp.CallToolParams{Name: tool, Arguments: arguments})
		require.NoError(t, err)
		return result.IsError, result.Content[0].(*mcp.TextContent).Text
	}

	failed, text := call("create_task", map[string]string{"title": "Buy milk"})
	require.False(t, failed, text)
	server.Kill()
	failed, text = call("find_tasks", nil)
	assert.True(t, failed)
	assert.Contains(t, text, "no answer from TASKWELL_URL")

	binarytest.Serve(t, server.Settings)
	_, text = call("find_tasks", nil)
	assert.Contains(t, text, "Buy milk")
	assert.NoError(t, session.Close(), "it ends with its input")
}

func TestMCPAnswersWhatWasPipedIn(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	const input = `{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"protocolVersion":"2025-06-18","capabilities":{},"clientInfo":{"name":"sh","version":"1"}}}
{"jsonrpc":"2.0","method":"notifications/initialized"}
{"jsonrpc":"2.0","id":2,"method":"tools/call","params":{"name":"whoami"}}
`
	settings := binarytest.Settings{"TASKWELL_URL": env.URL, "TASKWELL_TOKEN": env.User("ada").AccessToken}
	assert.Contains(t, succeeds(t, settings, input, "mcp"), `"today":"2027-01-15"`)
}

func TestMCPNamesTheSettingThatIsWrong(t *testing.T) {
	t.Parallel()
	url := st.New(t).URL
	moved := httptest.NewServer(http.RedirectHandler(url, http.StatusMovedPermanently))
	defer moved.Close()
	other := httptest.NewServer(http.NotFoundHandler())
	defer other.Close()

	for _, c := range []struct{ url, token, want string }{
		{"", "twk_x", "set TASKWELL_URL"},
		{"localhost:3000", "twk_x", "set TASKWELL_URL"},
		{url, "", "set TASKWELL_TOKEN"},
		{url, "twk_x", "401 Unauthorized. This API token is unknown, revoked or expired."},
		{moved.URL, "twk_x", "It leads on to " + url},
		{other.URL, "twk_x", "Is TASKWELL_URL the address of a Taskwell server?"},
	} {
		assert.Contains(t, fails(t, binarytest.Settings{"TASKWELL_URL": c.url, "TASKWELL_TOKEN": c.token}, "", "mcp"), c.want)
	}
}
