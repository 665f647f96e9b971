//go:build upgrade

package upgrade_test

import (
	"bytes"
	"crypto/rand"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// object is a JSON object. The tests use no SDK, whose types would drop the fields
// that they do not know, and send those that a release does not.
type object map[string]any

func merge(base object, more ...object) object {
	merged := maps.Clone(base)
	for _, fields := range more {
		maps.Copy(merged, fields)
	}
	return merged
}

// text is a string field, or "" if that is null or absent.
func (o object) text(name string) string {
	text, _ := o[name].(string)
	return text
}

func (o object) number(name string) int64 { return int64(o[name].(float64)) }

func (o object) id() int64 { return o.number("id") }

func (o object) object(name string) object { return o[name].(map[string]any) }

func (o object) list(name string) []object {
	var list []object
	for _, item := range o[name].([]any) {
		list = append(list, item.(map[string]any))
	}
	return list
}

// caller sends requests, with its headers, to whichever binary serves the site.
type caller struct {
	site   *site
	header map[string]string
}

func (c caller) with(name, value string) caller {
	header := map[string]string{}
	maps.Copy(header, c.header)
	header[name] = value
	return caller{c.site, header}
}

type reply struct {
	status int
	header http.Header
	body   []byte
}

func (r reply) isJSON() bool {
	return strings.HasPrefix(r.header.Get("Content-Type"), "application/json")
}

func decode[T any](t *testing.T, data []byte) (value T) {
	t.Helper()
	require.NoError(t, json.Unmarshal(data, &value), "%s", data)
	return value
}

var httpClient = &http.Client{Timeout: patience}

// open returns a reply whose body is still to be read and closed.
func (c caller) open(t *testing.T, method, path string, body []byte) *http.Response {
	t.Helper()
	request, err := http.NewRequestWithContext(t.Context(), method, c.site.server.URL+path, bytes.NewReader(body))
	require.NoError(t, err)
	request.Header.Set("Content-Type", "application/json")
	for name, value := range c.header {
		request.Header.Set(name, value)
	}
	response, err := httpClient.Do(request)
	require.NoError(t, err)
	return response
}

func (c caller) sendBytes(t *testing.T, method, path string, body []byte) reply {
	t.Helper()
	response := c.open(t, method, path, body)
	defer response.Body.Close()
	read, err := io.ReadAll(response.Body)
	require.NoError(t, err)
	return reply{response.StatusCode, response.Header, read}
}

// send requires the status.
func (c caller) send(t *testing.T, status int, method, path string, body object) reply {
	t.Helper()
	var encoded []byte
	if body != nil {
		var err error
		encoded, err = json.Marshal(body)
		require.NoError(t, err)
	}
	r := c.sendBytes(t, method, path, encoded)
	require.Equal(t, status, r.status, "%s %s: %s", method, path, r.body)
	return r
}

func (c caller) get(t *testing.T, path string) object {
	t.Helper()
	return decode[object](t, c.send(t, 200, "GET", path, nil).body)
}

func (c caller) post(t *testing.T, status int, path string, body object) object {
	t.Helper()
	return decode[object](t, c.send(t, status, "POST", path, body).body)
}

func (c caller) patch(t *testing.T, path string, body object) object {
	t.Helper()
	return decode[object](t, c.send(t, 200, "PATCH", path, body).body)
}

func (c caller) delete(t *testing.T, path string) {
	t.Helper()
	c.send(t, 200, "DELETE", path, nil)
}

// refused requires the status and the error code.
func (c caller) refused(t *testing.T, status int, code, method, path string, body object) {
	t.Helper()
	refusal := decode[object](t, c.send(t, status, method, path, body).body)
	require.Equal(t, code, refusal.object("error").text("code"))
}

func (c caller) newTask(t *testing.T, title string, fields ...object) object {
	t.Helper()
	return c.with("Idempotency-Key", rand.Text()).post(t, 201, "/api/v2/tasks", merge(object{"title": title}, fields...))
}

func taskPath(task object) string { return fmt.Sprintf("/api/v2/tasks/%d", task.id()) }
