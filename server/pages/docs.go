package pages

import (
	"embed"
	"net/http"

	swaggerui "github.com/swaggest/swgui/v5/static"
	"github.com/vearutop/statigz"
)

//go:embed docs
var docsFiles embed.FS

// Docs is Swagger UI over /openapi.json: the handler of each of its paths.
func Docs() map[string]http.Handler {
	handlers := map[string]http.Handler{
		"/docs":          docsFile("index.html", "text/html"),
		"/docs/docs.js":  docsFile("docs.js", "text/javascript"),
		"/docs/docs.css": docsFile("docs.css", "text/css"),
		"/docs/": http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
			// http.Redirect would make the location absolute and lose a proxy's prefix.
			w.Header().Set("Location", "../docs")
			w.WriteHeader(http.StatusFound)
		}),
	}
	// Swagger UI stays compressed in the binary and is streamed from there.
	vendored := http.StripPrefix("/docs", statigz.FileServer(swaggerui.FS))
	for _, name := range []string{"swagger-ui-bundle.js", "swagger-ui.css", "favicon-32x32.png"} {
		handlers["/docs/"+name] = vendored
	}

	for path, handler := range handlers {
		handlers[path] = http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			setSecurityHeaders(w.Header(), "script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'")
			w.Header().Set("Cache-Control", "no-cache")
			handler.ServeHTTP(w, r)
		})
	}
	return handlers
}

func docsFile(name, mediaType string) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", mediaType+"; charset=utf-8")
		http.ServeFileFS(w, r, docsFiles, "docs/"+name)
	}
}
