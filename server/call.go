package server

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"os"

	"github.com/gin-gonic/gin"

	"github.com/taskwell/taskwell/server/contract"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store/cache"
)

// A body that goes on beyond smallBody waits for one of concurrentLargeBodies.
// That bounds the memory which slow senders can hold.
const (
	smallBody             = 32 << 10
	concurrentLargeBodies = 32
)

// call is one request, with what the pipeline has learnt about it. It is also
// the request's context.
type call struct {
	context.Context
	id      string
	request *http.Request
	writer  http.ResponseWriter
	op      *contract.Operation

	// credential is what the request presented, if that is well-formed, even when
	// it has expired or been revoked.
	credential *credential
	caller     caller
	// usage is set when looking up the caller has counted the request already.
	usage *cache.Usage

	largeBodies *gate

	query    url.Values
	body     map[string]any
	bodyErr  error
	bodyRead bool
}

// callOf recovers the call in a handler. Pass the call on, never ctx: that is
// Gin's pooled context, which serves another request once the handler returns.
func callOf(ctx context.Context) *call {
	return ctx.(*gin.Context).Request.Context().(*call)
}

// readBody decodes the JSON body, once. An empty one is nil.
func (c *call) readBody() (map[string]any, error) {
	if c.bodyRead || c.request.ContentLength == 0 {
		return c.body, c.bodyErr
	}
	c.bodyRead = true
	var data bytes.Buffer
	decode := func(readErr error) (err error) {
		if readErr != nil {
			return c.readProblem(readErr)
		}
		c.body, err = contract.DecodeBody(data.Bytes(), c.request.Header.Get("Content-Type"))
		return err
	}
	if size, err := data.ReadFrom(io.LimitReader(c.request.Body, smallBody)); size < smallBody {
		c.bodyErr = decode(err)
	} else {
		c.bodyErr = c.largeBodies.run(c, func() error {
			_, err := data.ReadFrom(c.request.Body)
			return decode(err)
		})
	}
	return c.body, c.bodyErr
}

// readProblem explains a failure to read the body.
func (c *call) readProblem(err error) error {
	if _, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return c.tooLarge()
	}
	if errors.Is(err, os.ErrDeadlineExceeded) {
		return problem.New(problem.RequestTimeout, "The request body did not arrive in time. Send it again.")
	}
	return problem.Invalid("body", "is cut short or malformed")
}

func (c *call) tooLarge() error {
	limit := fmt.Sprintf("%d MiB", c.op.MaxBodyBytes>>20)
	if c.op.MaxBodyBytes < 1<<20 {
		limit = fmt.Sprintf("%d KiB", c.op.MaxBodyBytes>>10)
	}
	return problem.New(problem.PayloadTooLarge, "The request body is over "+limit+".")
}

// validatedBody hands the generated code the tidied value, so that a handler
// gets exactly what was validated.
type validatedBody struct{ value map[string]any }

func (b validatedBody) ValidatedValue() any { return b.value }
func (validatedBody) Close() error          { return nil }
func (validatedBody) Read([]byte) (int, error) {
	return 0, errors.New("the validated body does not fit its generated type")
}
