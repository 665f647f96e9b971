package server_test

import (
	"crypto/rand"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store/cache"
)

// BenchmarkRequest has the requests of `make bench` without the network, for profiles and counts of allocations.
func BenchmarkRequest(b *testing.B) {
	env := st.New(b, func(cfg *server.Config, deps *server.Deps) {
		cfg.Limits.User = cache.Limit{Count: 1 << 30, Window: time.Hour}
		deps.Log = slog.New(slog.DiscardHandler)
	})
	user := env.User("ada")
	const description = "Read the draft, note what is missing, and send the comments back before the meeting."
	for range 30 {
		user.Create(client.TaskInput{Description: st.Value(description)})
	}

	for _, request := range []struct{ name, method, path, body string }{
		{"get", http.MethodGet, "/api/v2/tasks/1", ""},
		{"list", http.MethodGet, "/api/v2/tasks?ownerId=me&status=pending&limit=20", ""},
		{"create", http.MethodPost, "/api/v2/tasks", `{"title":"Review the plan","description":"` + description + `"}`},
	} {
		b.Run(request.name, func(b *testing.B) {
			b.ReportAllocs()
			header := http.Header{"Authorization": {"Bearer " + user.AccessToken}}
			for b.Loop() {
				r, err := http.NewRequest(request.method, request.path, strings.NewReader(request.body))
				if err != nil {
					b.Fatal(err)
				}
				if r.Header = header; request.method == http.MethodPost {
					header.Set("Idempotency-Key", rand.Text())
				}
				reply := httptest.NewRecorder()
				reply.Body = nil
				if env.Server.ServeHTTP(reply, r); reply.Code >= http.StatusMultipleChoices {
					b.Fatal("the server answered", reply.Code)
				}
			}
		})
	}
}
