package server

import (
	"fmt"
	"net/http"
	"strings"
	"sync"

	"github.com/gin-gonic/gin"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/pages"
	"github.com/taskwell/taskwell/server/problem"
)

// Gin keeps these settings in globals.
var configureGin = sync.OnceFunc(func() {
	gin.SetMode(gin.ReleaseMode)
	gin.DisableBindValidation()
})

func (s *Server) routes() http.Handler {
	configureGin()
	router := gin.New()
	router.RedirectTrailingSlash = false
	router.HandleMethodNotAllowed = true
	router.Use(s.pipeline)
	router.NoRoute(func(g *gin.Context) {
		s.fail(g, problem.New(problem.NotFound, "There is no such route. /docs lists them all."))
	})
	router.NoMethod(func(g *gin.Context) {
		s.fail(g, problem.New(problem.MethodNotAllowed, "This route takes only "+g.Writer.Header().Get("Allow")+"."))
	})

	// The generated defaults of these hooks would send an error's text to the client.
	unreadable := func(g *gin.Context, err error) {
		s.fail(g, fmt.Errorf("%w: %w", problem.New(problem.Validation, "The request does not fit the API contract."), err))
	}
	handlers := api.NewStrictHandlerWithOptions(s, nil, api.StrictGinServerOptions{
		RequestErrorHandlerFunc:  unreadable,
		HandlerErrorFunc:         s.fail,
		ResponseErrorHandlerFunc: s.fail,
	})
	api.RegisterHandlersWithOptions(router, handlers, api.GinServerOptions{
		ErrorHandler: func(g *gin.Context, err error, _ int) { unreadable(g, err) },
	})

	for path, handler := range pages.Docs() {
		router.GET(path, gin.WrapH(handler))
	}
	router.GET("/", func(g *gin.Context) { g.Redirect(http.StatusFound, "/docs") })
	router.GET("/openapi.yaml", func(g *gin.Context) { g.Data(http.StatusOK, "application/yaml; charset=utf-8", api.Spec) })
	router.GET("/openapi.json", func(g *gin.Context) { g.Data(http.StatusOK, "application/json", s.contract.JSON) })
	router.GET(verifyEmailPath+":token", gin.WrapH(pages.VerifyEmail()))
	router.GET(resetPasswordPath+":token", gin.WrapH(pages.ResetPassword()))

	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		// Monitors and link checkers ask with HEAD. net/http drops the body for us.
		if r.Method == http.MethodHead && !isAPI(r) {
			r = r.Clone(r.Context())
			r.Method = http.MethodGet
		}
		router.ServeHTTP(w, r)
	})
}

func isAPI(r *http.Request) bool { return strings.HasPrefix(r.URL.Path, "/api/") }
