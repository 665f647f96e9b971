// Package periodic repeats a step in the background, such as the renewal of a hold.
package periodic

import (
	"context"
	"sync"
	"time"
)

// Start runs step after each pause, until stop or the end of ctx. stop waits for a step that is under way.
func Start(ctx context.Context, pause time.Duration, step func(context.Context)) (stop func()) {
	ctx, cancel := context.WithCancel(ctx)
	var running sync.WaitGroup
	running.Go(func() {
		for {
			select {
			case <-ctx.Done():
				return
			case <-time.After(pause):
				step(ctx)
			}
		}
	})
	return func() {
		cancel()
		running.Wait()
	}
}
