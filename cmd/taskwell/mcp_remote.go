package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"time"
)

const remoteProtocol = "2025-11-25"

// remoteTools is a server's /mcp. That keeps no session, so each message is one POST. The
// SDK's client is not used, because it gives up for good after an outage or a refused token.
type remoteTools struct {
	endpoint *url.URL
	token    string
	client   *http.Client
}

func newRemoteTools(address, token string) (*remoteTools, error) {
	base, err := url.Parse(strings.TrimSpace(address))
	if err != nil || base.Scheme != "http" && base.Scheme != "https" || base.Host == "" {
		return nil, errors.New("set TASKWELL_URL to the server's address, such as http://localhost:3000")
	}
	if token = strings.TrimSpace(strings.TrimPrefix(strings.TrimSpace(token), "Bearer ")); token == "" {
		return nil, errors.New("set TASKWELL_TOKEN to an API token, which POST /api/v1/users/me/tokens makes")
	}
	base.Path = strings.TrimSuffix(strings.TrimRight(base.Path, "/"), "/mcp") + "/mcp"
	return &remoteTools{endpoint: base, token: token, client: &http.Client{
		Timeout: time.Minute,
		// A redirect would turn the POST into a GET, or take the token elsewhere.
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}}, nil
}

// ask sends one request, and never again: a write may have arrived.
func ask[Result, Params any](ctx context.Context, remote *remoteTools, method string, params Params) (*Result, error) {
	message, err := json.Marshal(map[string]any{"jsonrpc": "2.0", "id": 1, "method": method, "params": params})
	if err != nil {
		return nil, err
	}
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, remote.endpoint.String(), bytes.NewReader(message))
	if err != nil {
		return nil, err
	}
	request.Header = http.Header{
		"Authorization": {"Bearer " + remote.token}, "Mcp-Protocol-Version": {remoteProtocol},
		"Content-Type": {"application/json"}, "Accept": {"application/json, text/event-stream"},
	}
	reply, err := remote.client.Do(request)
	if err != nil {
		return nil, fmt.Errorf("no answer from TASKWELL_URL: %w", err)
	}
	defer reply.Body.Close()

	// An error of the API and one of JSON-RPC both have their message here.
	var body struct {
		Result *Result
		Error  struct{ Message string }
	}
	if json.NewDecoder(reply.Body).Decode(&body) == nil && body.Result != nil {
		return body.Result, nil
	}
	advice := cmp.Or(body.Error.Message, "Is TASKWELL_URL the address of a Taskwell server?")
	if moved := reply.Header.Get("Location"); moved != "" {
		advice = "It leads on to " + moved + "; if that is the server, set TASKWELL_URL to it."
	}
	return nil, fmt.Errorf("%s answered %s. %s", remote.endpoint.Redacted(), reply.Status, advice)
}
