//go:build faults

package faults_test

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/cmd/taskwell/binarytest"
	st "github.com/taskwell/taskwell/server/servertest"
)

// wire is a connection on which a test writes HTTP by hand.
type wire struct {
	net.Conn
	replies *bufio.Reader
}

func dial(t *testing.T, instance *binarytest.Instance) *wire {
	t.Helper()
	conn, err := net.Dial("tcp", strings.TrimPrefix(instance.URL, "http://"))
	require.NoError(t, err)
	t.Cleanup(func() { conn.Close() })
	require.NoError(t, conn.SetDeadline(time.Now().Add(patience)))
	return &wire{Conn: conn, replies: bufio.NewReader(conn)}
}

// send ignores failure, because a server may answer and hang up before it has read everything.
func (w *wire) send(text string) { _, _ = io.WriteString(w, text) }

func (w *wire) reply() (*st.Raw, error) {
	response, err := http.ReadResponse(w.replies, nil)
	if err != nil {
		return nil, err
	}
	body, err := io.ReadAll(response.Body)
	return &st.Raw{HTTPResponse: response, Body: body}, errors.Join(err, response.Body.Close())
}

// head is a request up to its body.
func head(methodAndPath string, length int, headers ...string) string {
	lines := append([]string{methodAndPath + " HTTP/1.1", "Host: localhost", fmt.Sprint("Content-Length: ", length)}, headers...)
	return strings.Join(lines, "\r\n") + "\r\n\r\n"
}

func bearer(user *st.User) string { return "Authorization: Bearer " + user.AccessToken }
