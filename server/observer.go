package server

import (
	"context"

	"github.com/taskwell/taskwell/server/internal/pipeline"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/store"
)

// observer is what happens around every write, whichever way it came in.
type observer struct{ *Server }

func (o observer) WebhookPayload(event store.Event) ([]byte, error) {
	payload, err := tasks.WebhookPayload(event)
	return o.vault.Seal(payload), err
}

var _ store.Historian = observer{}

func (observer) DescribeWrite(before, after *store.Task) (action, changes string) {
	return tasks.DescribeWrite(before, after)
}

func (o observer) Committed(ctx context.Context, effects store.Effects) {
	if len(effects.Access) > 0 {
		o.cache.Invalidate(ctx, effects.Access...)
		// Event streams check their credentials whenever they wake.
		o.cache.Wake(effects.Access...)
	}
	if len(effects.Feeds) > 0 {
		o.cache.Wake(effects.Feeds...)
	}
	if effects.LooseBlobs {
		o.blobs.Wake()
	}
	if effects.Outbox {
		o.courier.Wake()
	}
	// Only a read must not wait for this. The new context keeps that write from coming here again.
	if c, ok := ctx.(*pipeline.Call); ok && c.Caller.ID != 0 {
		o.accounts.RecordUseOf(context.WithoutCancel(c), c.Caller.Credential)
	}
}
