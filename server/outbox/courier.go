// Package outbox delivers the mail and the webhook events that writes have
// left in the store, at least once each.
package outbox

import (
	"context"
	"errors"
	"log/slog"
	"math/rand/v2"
	"slices"
	"sync"
	"time"

	"github.com/taskwell/taskwell/server/mail"
	"github.com/taskwell/taskwell/server/vault"
	"github.com/taskwell/taskwell/server/webhook"
	"github.com/taskwell/taskwell/store"
)

const (
	pollInterval = time.Second
	// claimTime is how long a delivery waits for a sender that died. A live one renews its claim.
	claimTime = 15 * time.Second
	// shutdownGrace lets a send finish rather than be repeated after the restart.
	shutdownGrace = 5 * time.Second
)

// Parts are what a Courier works with.
type Parts struct {
	Store    *store.Store
	Vault    *vault.Vault
	Mailer   mail.Sender
	Webhooks *webhook.Sender
	Log      *slog.Logger
	Now      func() time.Time
}

// Courier empties the outbox. Every webhook and every recipient of mail has a
// queue with one delivery under way at a time, so a slow one holds up only
// itself. Any number of instances may run one on the same database.
type Courier struct {
	Parts
	wake chan struct{}
	// posting is taken for one attempt at a time, first come, first served, so
	// that not even a crowd of slow receivers with long queues shuts others out.
	posting chan struct{}
	// Notifications have workers and connections of their own, so that no number of
	// them delays a reset or a verification.
	accountMail, notificationMail mailClass

	lanes      occupied[int64]
	mailQueues occupied[string]
	workers    sync.WaitGroup
}

// New makes a Courier, which does nothing until Run.
func New(parts Parts) *Courier {
	return &Courier{
		Parts: parts, wake: make(chan struct{}, 1),
		posting:          make(chan struct{}, maxPosting),
		accountMail:      mailClass{parts.Store.DueMailQueues, make(chan struct{}, maxMailing)},
		notificationMail: mailClass{parts.Store.DueNotificationQueues, make(chan struct{}, maxNotifying)},
	}
}

// Wake makes the courier look now rather than at its next poll.
func (c *Courier) Wake() {
	select {
	case c.wake <- struct{}{}:
	default:
	}
}

// Run delivers until ctx ends, and returns when nothing is under way.
func (c *Courier) Run(ctx context.Context) {
	defer c.workers.Wait()
	poll := time.NewTicker(pollInterval)
	defer poll.Stop()

	for {
		due, err := c.Store.DueLanes(ctx, c.now())
		c.report(err)
		if slices.Contains(due, store.MailLane) {
			due = append(due, notificationLane)
		}
		for _, lane := range due {
			if c.lanes.occupy(lane) {
				c.workers.Go(func() {
					defer c.lanes.vacate(lane)
					c.report(c.drain(ctx, lane))
				})
			}
		}
		select {
		case <-ctx.Done():
			return
		case <-c.wake:
		case <-poll.C:
		}
	}
}

// occupied is the set of queues that this instance is working on.
type occupied[Key comparable] struct{ keys sync.Map }

func (o *occupied[Key]) occupy(key Key) bool {
	_, taken := o.keys.LoadOrStore(key, nil)
	return !taken
}

func (o *occupied[Key]) vacate(key Key) { o.keys.Delete(key) }

// drain works on a lane until nothing in it is due, which it reports as store.ErrNotFound.
func (c *Courier) drain(ctx context.Context, lane int64) (err error) {
	for err == nil && ctx.Err() == nil {
		switch lane {
		case store.MailLane:
			err = c.mailRound(ctx, c.accountMail)
		case notificationLane:
			err = c.mailRound(ctx, c.notificationMail)
		default:
			err = c.webhookTurn(ctx, lane)
		}
	}
	return err
}

// claim starts an attempt, or returns store.ErrNotFound if another instance was first.
func (c *Courier) claim(ctx context.Context, d *store.Delivery) error {
	err := c.Store.Write(ctx, func(tx *store.Tx) error { return tx.ClaimDelivery(ctx, d, tx.Now.Add(claimTime)) })
	if err == nil {
		d.Attempts++
	}
	return err
}

// whileClaimed runs send and renews the claim on d until it returns.
func (c *Courier) whileClaimed(ctx context.Context, d store.Delivery, send func(context.Context) error) error {
	sending, abort := context.WithCancel(context.WithoutCancel(ctx))
	defer abort()
	stop := context.AfterFunc(ctx, func() { time.AfterFunc(shutdownGrace, abort) })
	defer stop()

	result := make(chan error, 1)
	go func() { result <- send(sending) }()
	renew := time.NewTicker(claimTime / 3)
	defer renew.Stop()
	for {
		select {
		case err := <-result:
			return err
		case <-renew.C:
			d.DueAt = new(c.now().Add(claimTime))
			c.report(c.Store.Write(ctx, func(tx *store.Tx) error { return tx.UpdateDelivery(ctx, &d) }))
		}
	}
}

// backOff schedules retries.
type backOff struct {
	first, longest time.Duration
	factor         int
	// patience is how long after its creation a delivery is given up.
	patience time.Duration
}

// next returns when to try d again, or nil to give up. A wait is cut by up to a
// fifth at random, so that what failed together does not come back together.
func (b backOff) next(d *store.Delivery, now store.Time) *store.Time {
	if now >= d.CreatedAt.Add(b.patience) {
		return nil
	}
	wait := b.first
	for i := 1; i < d.Attempts && wait < b.longest; i++ {
		wait *= time.Duration(b.factor)
	}
	wait = min(wait, b.longest)
	return new(now.Add(wait - rand.N(wait/5)))
}

func (c *Courier) now() store.Time { return store.TimeOf(c.Now()) }

func (c *Courier) report(err error) {
	if err != nil && !errors.Is(err, store.ErrNotFound) {
		c.Log.Warn("the outbox is held up", "error", err)
	}
}
