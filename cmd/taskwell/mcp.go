package main

import (
	"context"
	"errors"
	"os"

	"github.com/modelcontextprotocol/go-sdk/mcp"
	"github.com/spf13/cobra"
)

func newMCPCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "mcp",
		Short: "Offer a server's tools to an assistant, over stdio",
		Long: `Speak the Model Context Protocol on standard input and output, for an assistant
that starts its tools as programs. Every call goes to /mcp of the server at
TASKWELL_URL, with the API token in TASKWELL_TOKEN. No other setting is read.`,
		Example: "  TASKWELL_URL=https://tasks.example.com TASKWELL_TOKEN=twk_... taskwell mcp",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			remote, err := newRemoteTools(os.Getenv("TASKWELL_URL"), os.Getenv("TASKWELL_TOKEN"))
			if err != nil {
				return err
			}
			server, err := mirror(cmd.Context(), remote)
			if err == nil {
				err = server.Run(cmd.Context(), answeringAll{&mcp.StdioTransport{}})
			}
			if errors.Is(err, context.Canceled) {
				return nil
			}
			return err
		},
	}
}

// mirror makes a server with the remote one's name, instructions and tools, so that
// this binary may be of another release.
func mirror(ctx context.Context, remote *remoteTools) (*mcp.Server, error) {
	hello, err := ask[mcp.InitializeResult](ctx, remote, "initialize", &mcp.InitializeParams{
		ProtocolVersion: remoteProtocol, Capabilities: &mcp.ClientCapabilities{},
		ClientInfo: &mcp.Implementation{Name: "taskwell", Version: currentVersion()},
	})
	if err != nil {
		return nil, err
	}
	list, err := ask[mcp.ListToolsResult](ctx, remote, "tools/list", &mcp.ListToolsParams{})
	if err != nil {
		return nil, err
	}
	if hello.ServerInfo == nil || len(list.Tools) == 0 {
		return nil, errors.New("the server offers no tools to TASKWELL_TOKEN; it needs the scope tasks:read or tasks:write")
	}

	server := mcp.NewServer(hello.ServerInfo, &mcp.ServerOptions{Instructions: hello.Instructions, Capabilities: hello.Capabilities})
	forward := func(ctx context.Context, call *mcp.CallToolRequest) (*mcp.CallToolResult, error) {
		params := &mcp.CallToolParamsRaw{Name: call.Params.Name, Arguments: call.Params.Arguments}
		result, err := ask[mcp.CallToolResult](ctx, remote, "tools/call", params)
		if err != nil { // as a tool error, which the model sees and can pass on
			result = &mcp.CallToolResult{}
			result.SetError(err)
		}
		return result, nil
	}
	for _, tool := range list.Tools {
		server.AddTool(tool, forward)
	}
	return server, nil
}
