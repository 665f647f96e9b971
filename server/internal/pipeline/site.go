package pipeline

import (
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/taskwell/taskwell/server/internal/static"
	"github.com/taskwell/taskwell/server/problem"
)

// MountSite gives a site the root, and every GET that matches no route. Like a
// Page, it looks at no token and spends no budget.
func (p *Pipeline) MountSite(site *static.Site) {
	p.site = site
	p.Mount(http.MethodGet, "/", Page, p.serveSite)
}

func (p *Pipeline) serveSite(c *Call) error {
	if p.site != nil && c.Request.Method == http.MethodGet {
		if found, err := p.site.Serve(c.Writer(), c.Request); found {
			return err
		}
	}
	return problem.New(problem.NotFound, "There is no such route. "+p.Prefix()+"/docs lists them all.")
}

func (p *Pipeline) noRoute(g *gin.Context) {
	if err := p.serveSite(CallOf(g)); err != nil {
		p.fail(g, err)
	}
}
