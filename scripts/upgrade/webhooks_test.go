//go:build upgrade

package upgrade_test

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"sync"
	"sync/atomic"
	"testing"

	standardwebhooks "github.com/standard-webhooks/standard-webhooks/libraries/go"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// receiver is a webhook's other end, which keeps the requests that it takes and those that it puts off.
type receiver struct {
	url  string
	busy atomic.Bool

	mu            sync.Mutex
	taken, putOff []event
}

type event struct {
	header http.Header
	body   []byte
}

func newReceiver(t *testing.T) *receiver {
	r := &receiver{}
	server := httptest.NewServer(r)
	t.Cleanup(server.Close)
	r.url = server.URL
	return r
}

func (r *receiver) ServeHTTP(w http.ResponseWriter, request *http.Request) {
	body, err := io.ReadAll(request.Body)
	if err != nil {
		return
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.busy.Load() {
		r.putOff = append(r.putOff, event{request.Header, body})
		w.WriteHeader(http.StatusServiceUnavailable)
		return
	}
	r.taken = append(r.taken, event{request.Header, body})
}

func (r *receiver) events() (taken, putOff []event) {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.taken, r.putOff
}

func (r *receiver) await(t *testing.T, nth int) event {
	t.Helper()
	var taken []event
	eventually(t, "a webhook's request", func() bool {
		taken, _ = r.events()
		return len(taken) >= nth
	})
	return taken[nth-1]
}

func webhooks(t *testing.T, s *site) func(*testing.T) {
	owner, endpoint := s.register(t, "hooks"), newReceiver(t)
	create := func(url string, events ...string) (path, secret string) {
		hook := owner.post(t, 201, "/api/v2/webhooks", object{"url": url, "events": events})
		return fmt.Sprintf("/api/v2/webhooks/%d", hook.id()), hook.text("secret")
	}
	hook, secret := create(endpoint.url+"/hook?key=1", "task.created", "comment.created")
	off, _ := create(endpoint.url+"/off", "task.created")
	owner.patch(t, off, object{"active": false})

	// answered waits until the release has stored the outcome of each attempt.
	answered := func(count int) {
		eventually(t, "the outcome of the deliveries", func() bool {
			deliveries := owner.get(t, hook+"/deliveries").list("items")
			return len(deliveries) == count && deliveries[0]["responseStatus"] != nil && deliveries[count-1]["responseStatus"] != nil
		})
	}
	task := owner.newTask(t, "Delivered")
	answered(1)
	endpoint.busy.Store(true)
	owner.comment(t, task, "Still to be delivered")
	answered(2)
	owner.keepsPaging("/api/v2/webhooks?limit=1", hook+"/deliveries?limit=1")

	return func(t *testing.T) {
		verifier, err := standardwebhooks.NewWebhook(secret)
		require.NoError(t, err)
		endpoint.busy.Store(false)
		retried := endpoint.await(t, 2)
		_, putOff := endpoint.events()
		assert.NoError(t, verifier.Verify(retried.body, retried.header))
		assert.Equal(t, putOff[0].header.Get("Webhook-Id"), retried.header.Get("Webhook-Id"))
		assert.JSONEq(t, string(putOff[0].body), string(retried.body))

		owner.newTask(t, "After the upgrade")
		fresh := endpoint.await(t, 3)
		assert.NoError(t, verifier.Verify(fresh.body, fresh.header))
		assert.Equal(t, "After the upgrade", decode[object](t, fresh.body).object("data").text("title"))
		assert.Empty(t, owner.get(t, off+"/deliveries")["items"])
	}
}
