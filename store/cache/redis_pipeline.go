package cache

import (
	"context"
	"runtime"

	"github.com/redis/go-redis/v9"
)

const maxPipeline = 256

// scriptCall is one run of a script. Its result may be read once done is closed.
type scriptCall struct {
	script *redis.Script
	keys   []string
	args   []any
	result *redis.Cmd
	done   chan struct{}
}

// call runs a script, and returns false if the link breaks first.
func (l *link) call(script *redis.Script, keys []string, args ...any) (reply any, ok bool) {
	c := &scriptCall{script: script, keys: keys, args: args, done: make(chan struct{})}
	select {
	case l.calls <- c:
	case <-l.ctx.Done():
		return nil, false
	}
	select {
	case <-c.done:
		return c.result.Val(), true
	case <-l.ctx.Done():
		return nil, false
	}
}

// pipeCalls sends the calls that are waiting together in one round trip, since
// a round trip costs both sides more than a script does. It returns when l has broken.
func (l *link) pipeCalls() error {
	var calls []*scriptCall
	for {
		select {
		case first := <-l.calls:
			calls = append(calls[:0], first)
		case <-l.ctx.Done():
			return l.ctx.Err()
		}
		// Lets requests that are ready to run join in. On an idle server it takes no time.
		runtime.Gosched()
		for range len(l.calls) {
			calls = append(calls, <-l.calls)
		}
		if err := l.pipe(calls); err != nil {
			return err
		}
	}
}

func (l *link) pipe(calls []*scriptCall) error {
	ctx, cancel := context.WithTimeout(l.ctx, commandTimeout)
	defer cancel()
	pipeline := l.client.Pipeline()
	for _, c := range calls {
		c.result = c.script.EvalSha(ctx, pipeline, c.keys, c.args...)
	}
	_, _ = pipeline.Exec(ctx) // each result holds its own error

	for _, c := range calls {
		if redis.HasErrorPrefix(c.result.Err(), "NOSCRIPT") {
			c.result = c.script.Eval(ctx, l.client, c.keys, c.args...)
		}
		if err := c.result.Err(); err != nil {
			return err
		}
		close(c.done)
	}
	return nil
}
