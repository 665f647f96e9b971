package api

import (
	"net/url"

	"github.com/gin-gonic/gin"
	"github.com/oapi-codegen/runtime"
)

// bindQuery takes the place of runtime.BindQueryParameterWithOptions in the generated
// code, which would parse the whole query again for each parameter that an operation has.
//
//nolint:unparam // The generated code decides the arguments.
func bindQuery(c *gin.Context, style string, explode, required bool, name string, target any, options runtime.BindQueryParameterOptions) error {
	query := queryOf(c)
	// An object's members come under names of their own.
	if !required && !query.Has(name) && options.Type != "object" {
		return nil
	}
	return runtime.BindQueryParameterWithOptions(style, explode, required, name, query, target, options)
}

// queryOf prefers the query that a validator has left in the request's context.
func queryOf(c *gin.Context) url.Values {
	if validated, ok := c.Request.Context().(interface{ ValidatedQuery() url.Values }); ok {
		return validated.ValidatedQuery()
	}
	return c.Request.URL.Query()
}
