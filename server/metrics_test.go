package server_test

import (
	"context"
	"errors"
	"net/http/httptest"
	"testing"
	"time"

	"github.com/prometheus/client_golang/prometheus/promhttp"
	"github.com/stretchr/testify/assert"

	"github.com/taskwell/taskwell/server"
	"github.com/taskwell/taskwell/server/mail"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store/cache"
)

func scrapeMetrics(t *testing.T, env *st.Env) string {
	page := httptest.NewRecorder()
	promhttp.HandlerFor(env.Metrics, promhttp.HandlerOpts{}).ServeHTTP(page, httptest.NewRequestWithContext(t.Context(), "GET", "/", nil))
	return page.Body.String()
}

type stuckMailer struct{}

func (stuckMailer) Send(context.Context, string, mail.Message) error { return errors.New("try later") }

func TestMetricsCountByOperationAndNeverByPath(t *testing.T) {
	t.Parallel()
	env := st.New(t, func(cfg *server.Config, deps *server.Deps) {
		cfg.Limits.User, deps.Mailer = cache.Limit{Count: 3, Window: time.Hour}, stuckMailer{}
	})
	ada := env.User("ada")
	st.Call(ada.Send("GET", "/api/made-up", "")).Is(t, 404)
	st.Call(ada.Send("GET", "/verify-email/made-up", "")).Is(t, 200)
	ada.TryGet(1).Is(t, 404)
	ada.TryGet(2).Is(t, 404)
	ada.TryGet(3).Is(t, 429)

	metrics := scrapeMetrics(t, env)
	for _, line := range []string{
		`taskwell_requests_total{operation="register",status="201"} 1`,
		`taskwell_requests_total{operation="getTask",status="404"} 2`,
		`taskwell_requests_total{operation="getTask",status="429"} 1`,
		`taskwell_requests_total{operation="unknown",status="404"} 1`,
		`taskwell_requests_total{operation="page",status="200"} 1`,
		`taskwell_request_duration_seconds_count{operation="getTask"} 3`,
		`taskwell_rate_limited_total{operation="getTask"} 1`,
		`taskwell_outbox_backlog{kind="mail"} 1`,
		`taskwell_outbox_backlog{kind="webhook"} 0`,
		`taskwell_cache_up 1`,
	} {
		assert.Contains(t, metrics, "\n"+line+"\n")
	}
	assert.Regexp(t, `(?m)^taskwell_sql_statements_total [1-9]`, metrics)
	assert.Regexp(t, `(?m)^go_sql_max_open_connections\{db_name="taskwell"\} [1-9]`, metrics)
	assert.NotContains(t, metrics, "made-up")
}
