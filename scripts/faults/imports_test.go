//go:build faults

package faults_test

import (
	"bufio"
	"fmt"
	"net"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/cmd/taskwell/binarytest"
	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/cache/redistest"
	"github.com/taskwell/taskwell/store/storetest"
)

func TestAKilledImportResumesAndDoublesNothing(t *testing.T) {
	t.Parallel()
	const pairs = 1500
	var file strings.Builder
	file.WriteString("TYPE,CONTENT,INDENT\n")
	for i := range pairs {
		fmt.Fprintf(&file, "task,Task %d,1\nnote,Note,\ntask,Subtask,2\n", i)
	}
	for name, deployment := range map[string]func(*testing.T) binarytest.Settings{
		"embedded":        func(t *testing.T) binarytest.Settings { return binarytest.Embedded(t) },
		"MySQL and Redis": func(t *testing.T) binarytest.Settings { return onServers(t, redistest.Start(t).URL) },
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			instance := binarytest.Serve(t, deployment(t))
			ada, bob := visitor(t, instance).SignUp("ada"), visitor(t, instance).SignUp("bob")
			db := storetest.SQL(t, store.Options{DatabaseURL: instance.Settings["DATABASE_URL"], DataDir: instance.Settings["DATA_DIR"]})
			count := func(query string) (n int) {
				require.NoError(t, db.QueryRowContext(t.Context(), "SELECT "+query).Scan(&n))
				return n
			}
			replies := make(chan st.Result[*client.CreateImportReply], 1)
			go func() { replies <- ada.TryImport("Many.csv", []byte(file.String()), nil) }()
			eventually(t, "the import begins", func() bool { return count("COUNT(*) FROM tasks") > 0 })
			bob.Create(client.TaskInput{})
			instance.Kill()
			<-replies // it may be lost
			require.Less(t, count("created FROM imports"), 2*pairs, "the kill came too late")

			instance = binarytest.Serve(t, instance.Settings)
			id := int64(count("id FROM imports"))
			done := ada.AwaitImport(id)
			assert.Equal(t, []any{"done", 2 * pairs, 0}, []any{done.Status, done.Created, done.Skipped})
			assert.Equal(t, 2*pairs+1, count("COUNT(*) FROM tasks"))
			assert.Equal(t, pairs, count("COUNT(DISTINCT parent_id) FROM tasks"))
			assert.Equal(t, pairs, count("COUNT(*) FROM comments"))
			assert.Equal(t, 1, count("COUNT(*) FROM projects"))

			undone := make(chan int, 1)
			go func() { undone <- statusOf(ada.DeleteImportWithResponse(t.Context(), id)) }()
			eventually(t, "taking it back begins", func() bool { return count("COUNT(*) FROM tasks WHERE deleted_at > 0") > 0 })
			instance.Kill()
			require.Zero(t, <-undone, "the kill came too late")

			binarytest.Serve(t, instance.Settings)
			assert.Equal(t, "undone", ada.AwaitImport(id).Status)
			assert.Equal(t, 1, count("COUNT(*) FROM tasks WHERE deleted_at = 0"))
			assert.Equal(t, 1, count("COUNT(*) FROM projects WHERE archived = 1"))
			assert.Zero(t, count("COUNT(*) FROM blobs"))
		})
	}
}

func TestAnOversizedImportIsRefusedWhetherOrNotItArrives(t *testing.T) {
	t.Parallel()
	instance := binarytest.Serve(t, binarytest.Embedded(t))
	ada := visitor(t, instance).SignUp("ada")
	const size = 51 * mebibyte
	const start = "--b\r\nContent-Disposition: form-data; name=\"file\"\r\n\r\ntitle\nA first task\n"
	for _, rest := range []int{0, size - len(start)} {
		conn, err := net.Dial("tcp", strings.TrimPrefix(instance.URL, "http://"))
		require.NoError(t, err)
		defer conn.Close()
		require.NoError(t, conn.SetDeadline(time.Now().Add(patience)))

		// Like many clients, this one reads only once it has written.
		_, err = fmt.Fprintf(conn, "POST /api/v2/imports HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer %s\r\n"+
			"Content-Type: multipart/form-data; boundary=b\r\nContent-Length: %d\r\n\r\n%s%s", ada.AccessToken, size, start, make([]byte, rest))
		require.NoError(t, err)
		reply, err := http.ReadResponse(bufio.NewReader(conn), nil)
		require.NoError(t, err)
		assert.Equal(t, http.StatusRequestEntityTooLarge, reply.StatusCode)
		require.NoError(t, reply.Body.Close())
	}
}
