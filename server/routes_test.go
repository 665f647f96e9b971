package server_test

import (
	"context"
	"encoding/json"
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.yaml.in/yaml/v3"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store/cache"
)

func TestContractAndItsReferenceAreServed(t *testing.T) {
	t.Parallel()
	visitor := st.New(t).Anonymous.WithToken("stale")
	get := func(path string, status int) *st.Raw { return st.Call(visitor.Send("GET", path, "")).Is(t, status) }

	assert.Equal(t, "/docs", get("/", 302).HTTPResponse.Header.Get("Location"))
	assert.Equal(t, "../docs", get("/docs/", 302).HTTPResponse.Header.Get("Location"))
	assert.Contains(t, string(get("/docs", 200).Body), "swagger-ui")
	get("/docs/swagger-ui.css", 200)
	assert.Equal(t, api.Spec, get("/openapi.yaml", 200).Body)

	var document any
	require.NoError(t, yaml.Unmarshal(api.Spec, &document))
	asJSON, err := json.Marshal(document)
	require.NoError(t, err)
	assert.JSONEq(t, string(asJSON), string(get("/openapi.json", 200).Body))
}

func TestHealthAndReadinessAnswerMonitors(t *testing.T) {
	t.Parallel()
	monitor := st.New(t).Anonymous

	assert.JSONEq(t, `{"ok":true}`, string(st.Call(monitor.HealthWithResponse(t.Context())).Is(t, 200).Body))
	assert.JSONEq(t, `{"ok":true,"database":"up","cache":"up"}`, string(st.Call(monitor.ReadyWithResponse(t.Context())).Is(t, 200).Body))
	for _, path := range []string{"/health", "/ready", "/docs"} {
		assert.Empty(t, st.Call(monitor.Send("HEAD", path, "")).Is(t, 200).Body)
	}
}

type unreachableCache struct{ cache.Cache }

func (unreachableCache) Ping(context.Context) error { return errors.New("connection refused") }

func TestInstanceWithoutItsCacheIsStillReady(t *testing.T) {
	t.Parallel()
	env := st.New(t, func(_ *server.Config, deps *server.Deps) { deps.Cache = unreachableCache{deps.Cache} })

	ready := st.Call(env.Anonymous.ReadyWithResponse(t.Context())).Is(t, 200)

	assert.JSONEq(t, `{"ok":true,"database":"up","cache":"down"}`, string(ready.Body))
	assert.Contains(t, scrapeMetrics(t, env), "\ntaskwell_cache_up 0\n")
}
