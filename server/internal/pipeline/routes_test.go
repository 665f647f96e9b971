package pipeline_test

import (
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server/contract"
	"github.com/taskwell/taskwell/server/internal/accounts"
	"github.com/taskwell/taskwell/server/internal/pipeline"
	"github.com/taskwell/taskwell/server/internal/schema"
	"github.com/taskwell/taskwell/server/problem"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/server/token"
	"github.com/taskwell/taskwell/store/cache"
)

type mountedSite struct {
	*st.Env
	visitor *st.Client
	metrics *prometheus.Registry
	logFile string
}

// mount serves one route on a pipeline of its own, for the accounts of a real server.
func mount(t *testing.T, method, pattern string, op contract.Operation, serve func(*pipeline.Call) error) mountedSite {
	t.Helper()
	site := mountedSite{Env: st.New(t), metrics: prometheus.NewRegistry(), logFile: filepath.Join(t.TempDir(), "log")}
	logFile, err := os.Create(site.logFile)
	require.NoError(t, err)
	t.Cleanup(func() { logFile.Close() })
	log, counters := slog.New(slog.NewTextHandler(logFile, nil)), cache.NewUncached(cache.Options{Now: site.Clock.Now})
	spec, err := schema.Contract()
	require.NoError(t, err)
	tokens, err := token.NewIssuer(site.Config.AccessSecret, site.Config.RefreshSecret)
	require.NoError(t, err)

	p, err := pipeline.New(pipeline.Options{
		Contract: spec, Cache: counters, Log: log, Metrics: site.metrics, Now: site.Clock.Now, PublicURL: site.URL,
		Accounts: accounts.New(accounts.Options{Store: site.Store, Cache: counters, Tokens: tokens, Log: log, Now: site.Clock.Now}),
		Budgets:  pipeline.Budgets{User: cache.Limit{Count: 2, Window: time.Minute}},
	})
	require.NoError(t, err)
	p.Mount(method, pattern, op, serve)
	listener := httptest.NewServer(p.Handler())
	t.Cleanup(listener.Close)
	site.visitor = st.NewClient(t, listener.URL)
	return site
}

func TestAMountedRoutePassesThePipeline(t *testing.T) {
	t.Parallel()
	site := mount(t, "REPORT", "/dav/*path", contract.Operation{ID: "dav", MaxBodyBytes: 1 << 10}, func(c *pipeline.Call) error {
		body, err := io.ReadAll(c.Request.Body)
		if err != nil {
			return c.ReadProblem(err)
		}
		_, err = fmt.Fprint(c.Writer(), c.Caller.ID, " ", c.Request.PathValue("path"), " ", string(body))
		return err
	})
	ada := site.User("ada")
	signedIn := site.visitor.WithToken(ada.AccessToken).WithHeader("X-Request-Id", "from-the-proxy")

	reply := st.Call(signedIn.Send("REPORT", "/dav/a/b?own=query", "<not-json/>")).Is(t, 200)
	assert.Equal(t, fmt.Sprint(ada.ID, " /a/b <not-json/>"), string(reply.Body))
	assert.Equal(t, "from-the-proxy", reply.HTTPResponse.Header.Get("X-Request-Id"))

	st.Call(site.visitor.Send("REPORT", "/dav/", "")).Fails(t, 401, "NO_TOKEN")
	st.Call(signedIn.Send("REPORT", "/dav/", strings.Repeat("x", 1<<10+1))).Fails(t, 413, "PAYLOAD_TOO_LARGE")
	unsized, err := http.NewRequestWithContext(t.Context(), "REPORT", signedIn.URL+"/dav/", io.MultiReader(strings.NewReader(strings.Repeat("x", 2<<10))))
	require.NoError(t, err)
	response, err := signedIn.HTTP.Do(unsized)
	require.NoError(t, err)
	require.NoError(t, response.Body.Close())
	assert.Equal(t, 413, response.StatusCode)
	st.Call(signedIn.Send("REPORT", "/dav/", "")).Fails(t, 429, "RATE_LIMIT_EXCEEDED")

	require.EventuallyWithT(t, func(t *assert.CollectT) {
		logged, err := os.ReadFile(site.logFile)
		require.NoError(t, err)
		assert.Contains(t, string(logged), "requestId=from-the-proxy method=REPORT route=/dav/*path status=200")
		assert.Contains(t, string(logged), "status=429")
	}, 5*time.Second, 5*time.Millisecond)
	families, err := site.metrics.Gather()
	require.NoError(t, err)
	assert.Regexp(t, `taskwell_requests_total.*"dav".*"200"`, fmt.Sprint(families))
}

func TestAJSONReplyPassesWholeHoweverItIsWritten(t *testing.T) {
	t.Parallel()
	long := `"` + strings.Repeat("x", 200<<10) + `"`
	site := mount(t, "GET", "/:how", pipeline.Page, func(c *pipeline.Call) error {
		w, how := c.Writer(), c.Request.PathValue("how")
		w.Header().Set("Content-Type", "application/json")
		if how == "at-once" {
			_, err := io.WriteString(w, "[1,"+long+"]")
			return err
		}
		for _, piece := range []string{"[", "1,", long, "]"} {
			if _, err := io.WriteString(w, piece); err != nil {
				return err
			}
			switch how {
			case "flushed":
				assert.NoError(t, http.NewResponseController(w).Flush())
			case "refused":
				return problem.New(problem.Forbidden, "Not after all.")
			}
		}
		return nil
	})

	for _, how := range []string{"at-once", "in-pieces", "flushed"} {
		reply := st.Call(site.visitor.Send("GET", "/"+how, "")).Is(t, 200)
		assert.True(t, string(reply.Body) == "[1,"+long+"]", how)
		assert.Equal(t, how == "at-once", reply.HTTPResponse.ContentLength > 0, how)
	}
	st.Call(site.visitor.Send("GET", "/refused", "")).Fails(t, 403, "FORBIDDEN")
}

func TestAJSONReplyOfAnySizeStatesItsLength(t *testing.T) {
	t.Parallel()
	site := mount(t, "GET", "/:size", pipeline.Page, func(c *pipeline.Call) error {
		size, err := strconv.Atoi(c.Request.PathValue("size"))
		if err == nil {
			c.Writer().Header().Set("Content-Type", "application/json")
			_, err = io.WriteString(c.Writer(), strings.Repeat("1", size))
		}
		return err
	})
	for _, size := range []int{1, 2047, 2048, 2049, 4096} {
		for _, method := range []string{"GET", "HEAD"} {
			reply := st.Call(site.visitor.Send(method, "/"+strconv.Itoa(size), "")).Is(t, 200)
			assert.EqualValues(t, size, reply.HTTPResponse.ContentLength, method)
		}
	}
}
