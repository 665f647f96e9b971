package pages

import (
	"embed"
	"net/http"

	swaggerui "github.com/swaggest/swgui/v5/static"
	"github.com/vearutop/statigz"
)

//go:embed docs
var docsFiles embed.FS

// Docs serves Swagger UI over /openapi.json. Mount it for /docs and everything
// below, with the path left as it is.
func Docs() http.Handler {
	// Swagger UI stays compressed in the binary and is streamed from there.
	vendored := statigz.FileServer(swaggerui.FS)
	mux := http.NewServeMux()
	mux.Handle("/docs", docsFile("index.html", "text/html"))
	mux.Handle("/docs/docs.js", docsFile("docs.js", "text/javascript"))
	mux.Handle("/docs/docs.css", docsFile("docs.css", "text/css"))
	for _, name := range []string{"swagger-ui-bundle.js", "swagger-ui.css", "favicon-32x32.png"} {
		mux.Handle("/docs/"+name, http.StripPrefix("/docs", vendored))
	}
	mux.HandleFunc("/docs/{$}", func(w http.ResponseWriter, _ *http.Request) {
		// http.Redirect would make the location absolute and lose a proxy's prefix.
		w.Header().Set("Location", "../docs")
		w.WriteHeader(http.StatusFound)
	})

	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		setSecurityHeaders(w.Header(), "script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'")
		w.Header().Set("Cache-Control", "no-cache")
		mux.ServeHTTP(w, r)
	})
}

func docsFile(name, mediaType string) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", mediaType+"; charset=utf-8")
		http.ServeFileFS(w, r, docsFiles, "docs/"+name)
	}
}
