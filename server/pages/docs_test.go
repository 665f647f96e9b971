package pages_test

import (
	"compress/gzip"
	"io"
	"net/http"
	"path"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server/pages"
)

const bundlePath = "/docs/swagger-ui-bundle.js"

func TestDocsServesWhatItsPageLoads(t *testing.T) {
	docs := pages.Docs()
	mediaTypes := map[string]string{".js": "javascript", ".css": "text/css", ".png": "image/png"}

	assets := captures(`<(?:script|link) [^>]*(?:src|href)="(.*?)"`, get(t, docs["/docs"], "/docs", nil).Body.String())
	require.Len(t, assets, 5)
	for _, asset := range assets {
		require.Contains(t, docs, "/"+asset)
		response := get(t, docs["/"+asset], "/"+asset, nil)
		assert.Equal(t, http.StatusOK, response.Code, asset)
		assert.Contains(t, response.Header().Get("Content-Type"), mediaTypes[path.Ext(asset)], asset)
		assert.Equal(t, "nosniff", response.Header().Get("X-Content-Type-Options"), asset)
		assert.NotZero(t, response.Body.Len(), asset)
	}
}

func TestDocsWithTrailingSlashLeadsToThePage(t *testing.T) {
	response := get(t, pages.Docs()["/docs/"], "/docs/", nil)

	assert.Equal(t, http.StatusFound, response.Code)
	assert.Equal(t, "../docs", response.Header().Get("Location"))
}

func TestDocsCompressesOnlyForClientsThatAsk(t *testing.T) {
	docs := pages.Docs()[bundlePath]

	plain := get(t, docs, bundlePath, nil)
	assert.Empty(t, plain.Header().Get("Content-Encoding"))

	compressed := get(t, docs, bundlePath, http.Header{"Accept-Encoding": {"gzip, br"}})
	assert.Equal(t, "gzip", compressed.Header().Get("Content-Encoding"))
	reader, err := gzip.NewReader(compressed.Body)
	require.NoError(t, err)
	bundle, err := io.ReadAll(reader)
	require.NoError(t, err)
	assert.Equal(t, plain.Body.Bytes(), bundle)
}

func TestDocsDoesNotResendACachedBundle(t *testing.T) {
	docs := pages.Docs()[bundlePath]
	first := get(t, docs, bundlePath, nil)
	assert.Equal(t, "no-cache", first.Header().Get("Cache-Control"), "an upgrade must show at once")

	again := get(t, docs, bundlePath, http.Header{"If-None-Match": {first.Header().Get("ETag")}})

	assert.Equal(t, http.StatusNotModified, again.Code)
	assert.Zero(t, again.Body.Len())
}
