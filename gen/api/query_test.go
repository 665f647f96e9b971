package api

import (
	"context"
	"net/http"
	"net/http/httptest"
	"net/url"
	"testing"

	"github.com/gin-gonic/gin"
	"github.com/stretchr/testify/assert"
)

type validatedContext struct {
	context.Context
	query url.Values
}

func (c validatedContext) ValidatedQuery() url.Values { return c.query }

type paramsKeeper struct {
	ServerInterface
	params ListTasksParams
}

func (k *paramsKeeper) ListTasks(_ *gin.Context, params ListTasksParams) { k.params = params }

func TestAHandlerGetsTheValidatedQueryOrElseTheOneSent(t *testing.T) {
	t.Parallel()
	bound := func(ctx context.Context) ListTasksParams {
		var keeper paramsKeeper
		request := httptest.NewRequestWithContext(ctx, http.MethodGet, "/api/v2/tasks?q=sent", nil)
		(&ServerInterfaceWrapper{Handler: &keeper}).ListTasks(&gin.Context{Request: request})
		return keeper.params
	}
	assert.Equal(t, ListTasksParams{Q: new("tidied")}, bound(validatedContext{t.Context(), url.Values{"q": {"tidied"}}}))
	assert.Equal(t, ListTasksParams{Q: new("sent")}, bound(t.Context()))
}
