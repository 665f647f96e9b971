package server

import (
	"fmt"
	"net/http"

	"github.com/taskwell/taskwell/gen/sdk"
	"github.com/taskwell/taskwell/server/internal/pipeline"
	"github.com/taskwell/taskwell/server/internal/static"
	"github.com/taskwell/taskwell/server/pages"
)

// sdkFile lets a page on any origin import the SDK, which can then say that
// CORS_ORIGINS is missing. A browser's own refusal would not.
func sdkFile(name string, content []byte) http.HandlerFunc {
	file := static.Embedded(name, content)
	return func(w http.ResponseWriter, r *http.Request) {
		if w.Header().Get("Access-Control-Allow-Origin") == "" {
			w.Header().Set("Access-Control-Allow-Origin", "*")
		}
		file.ServeHTTP(w, r)
	}
}

// addApp adds what an app needs to the pages: the SDK, and under STATIC_DIR the
// app itself, which takes the root and is linked from the mailed pages.
func (s *Server) addApp(p *pipeline.Pipeline, all map[string]http.Handler) error {
	all["/sdk/taskwell.js"] = sdkFile("taskwell.js", sdk.Module)
	all["/sdk/taskwell.d.ts"] = sdkFile("taskwell.d.ts", sdk.Types)
	if s.cfg.StaticDir == "" {
		return nil
	}
	site, err := static.NewSite(s.cfg.StaticDir, p.Prefix())
	if err != nil {
		return fmt.Errorf("STATIC_DIR: %w", err)
	}
	delete(all, "/")
	p.MountSite(site)
	for pattern, page := range all {
		all[pattern] = pages.WithAppLink(page, p.Prefix()+"/")
	}
	return nil
}
