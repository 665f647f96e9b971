package pipeline

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"mime"
	"net/http"
	"net/url"
	"os"

	"github.com/taskwell/taskwell/server/contract"
	"github.com/taskwell/taskwell/server/problem"
)

// A body that goes on beyond smallBody waits for one of concurrentLargeBodies.
// That bounds the memory which slow senders can hold.
const (
	smallBody             = 32 << 10
	concurrentLargeBodies = 32
)

// validate checks the request and leaves its tidied form for the generated code.
func (c *Call) validate(pathValue func(string) string) (err error) {
	if !c.op.Upload {
		_, err = c.readBody()
	} else if c.FormBoundary() == "" {
		err = problem.New(problem.UnsupportedMediaType, "Send the file as multipart/form-data, as curl -F does.")
	}
	if err != nil {
		return err
	}
	c.Query, err = c.op.Validate(c.Request, pathValue, c.Body)
	if chosen, ok := c.Body[c.op.NewPassword].(string); ok && c.op.NewPassword != "" {
		err = problem.WithMore(err, c.p.Accounts.NewPasswordFaults(c.op.NewPassword, chosen, c.Body["passwordConfirm"]))
	}
	if err != nil {
		return err
	}
	if c.Body != nil {
		c.Request.Body = validatedBody{c.Body}
	}
	return nil
}

// ValidatedQuery hands the generated code the tidied query, as validatedBody does the body.
func (c *Call) ValidatedQuery() url.Values { return c.Query }

// FormBoundary is empty unless the body is multipart/form-data.
func (c *Call) FormBoundary() string {
	kind, parameters, _ := mime.ParseMediaType(c.Request.Header.Get("Content-Type")) // a malformed one has no boundary
	if kind != "multipart/form-data" {
		return ""
	}
	return parameters["boundary"]
}

// readBody decodes the JSON body, once. An empty one is nil.
func (c *Call) readBody() (map[string]any, error) {
	if c.bodyRead || c.Request.ContentLength == 0 {
		return c.Body, c.bodyErr
	}
	c.bodyRead = true
	c.bodyErr = c.WithBody(func(data []byte) (err error) {
		c.Body, err = contract.DecodeBody(data, c.Request.Header.Get("Content-Type"))
		return err
	})
	return c.Body, c.bodyErr
}

// WithBody reads the whole body and hands it to decode. Only a few large ones are read at a time.
func (c *Call) WithBody(decode func([]byte) error) error {
	var data bytes.Buffer
	finish := func(readErr error) error {
		if readErr != nil {
			return c.ReadProblem(readErr)
		}
		return decode(data.Bytes())
	}
	if size, err := data.ReadFrom(io.LimitReader(c.Request.Body, smallBody)); size < smallBody {
		return finish(err)
	}
	return c.p.largeBodies.Run(c, c.Caller.ID, func() error {
		_, err := data.ReadFrom(c.Request.Body)
		return finish(err)
	})
}

// ReadProblem explains a failure to read the body.
func (c *Call) ReadProblem(err error) error {
	if _, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return c.TooLarge()
	}
	if errors.Is(err, os.ErrDeadlineExceeded) {
		return problem.New(problem.RequestTimeout, "The request body did not arrive in time. Send it again.")
	}
	return problem.Invalid("body", "is cut short or malformed")
}

// TooLarge refuses a body, and names the operation's limit.
func (c *Call) TooLarge() error {
	if set, ok := c.p.BodyLimits[c.op.ID]; ok {
		return set.Refusal
	}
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
