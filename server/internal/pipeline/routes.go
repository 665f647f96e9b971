package pipeline

import (
	"cmp"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"sync"

	"github.com/gin-gonic/gin"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/contract"
	"github.com/taskwell/taskwell/server/problem"
)

// Gin keeps these settings in globals.
var configureGin = sync.OnceFunc(func() {
	gin.SetMode(gin.ReleaseMode)
	gin.DisableBindValidation()
})

type routeKey struct{ method, pattern string }

func (p *Pipeline) newRouter() *gin.Engine {
	configureGin()
	router := gin.New()
	router.RedirectTrailingSlash = false
	router.HandleMethodNotAllowed = true
	router.Use(p.serve)
	router.NoRoute(p.noRoute)
	router.NoMethod(func(g *gin.Context) {
		allowed := strings.Replace(g.Writer.Header().Get("Allow"), "GET", "GET, HEAD", 1)
		g.Header("Allow", allowed)
		p.fail(g, problem.New(problem.MethodNotAllowed, "This route takes only "+allowed+"."))
	})
	return router
}

// MountContract adds every operation of the contract.
func (p *Pipeline) MountContract(handlers api.StrictServerInterface) {
	// The generated defaults of these hooks would send an error's text to the client.
	unreadable := func(g *gin.Context, err error) {
		p.fail(g, fmt.Errorf("%w: %w", problem.New(problem.Validation, "The request does not fit the API contract."), err))
	}
	strict := api.NewStrictHandlerWithOptions(handlers, nil, api.StrictGinServerOptions{
		RequestErrorHandlerFunc:  unreadable,
		HandlerErrorFunc:         p.fail,
		ResponseErrorHandlerFunc: p.fail,
	})
	api.RegisterHandlersWithOptions(p.router, strict, api.GinServerOptions{
		ErrorHandler: func(g *gin.Context, err error, _ int) { unreadable(g, err) },
	})
}

// Page is the operation of what anyone may fetch, however often.
var Page = contract.Operation{ID: "page", Auth: contract.AuthNone, Rules: contract.Rules{RateClass: contract.RateNone}}

// Mount adds a route outside the contract, with a pattern such as /files/:id or
// /dav/*path. It passes every step but validation, under the rules in op: as in
// the contract, one that declares nothing needs a signed-in user, counts against
// their budget and takes 1 MiB. The error that serve returns goes to the mapper.
// A route for GET also answers HEAD.
func (p *Pipeline) Mount(method, pattern string, op contract.Operation, serve func(*Call) error) {
	op.MaxBodyBytes = cmp.Or(op.MaxBodyBytes, contract.DefaultMaxBodyBytes)
	p.mounted[routeKey{method, pattern}] = &op
	p.router.Handle(method, pattern, func(g *gin.Context) {
		for _, parameter := range g.Params {
			g.Request.SetPathValue(parameter.Key, parameter.Value)
		}
		if err := serve(CallOf(g)); err != nil {
			p.fail(g, err)
		}
	})
}

// Handler serves all that has been mounted so far.
func (p *Pipeline) Handler() http.Handler {
	known := &paths{prefix: p.public.Path, site: p.site}
	for _, route := range p.router.Routes() {
		if !slices.Contains(known.patterns, route.Path) {
			known.patterns = append(known.patterns, route.Path)
		}
	}
	next := withCORS(p.CORSOrigins, respelling(known, p.router))
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		p.adviseOnProxy(r)
		p.adviseOnOrigin(r)
		next.ServeHTTP(w, r)
	})
}
