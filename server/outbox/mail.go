package outbox

import (
	"context"
	"encoding/base64"
	"encoding/json"
	"errors"
	"time"

	"github.com/taskwell/taskwell/server/mail"
	"github.com/taskwell/taskwell/store"
)

const (
	mailTimeout = time.Minute
	// slowMail is how long one recipient keeps the next waiting. Relays limit
	// connections, so a further one is opened only to get past a slow mail.
	slowMail = 500 * time.Millisecond
	// maxMailing bounds the mails under way, and so the open connections.
	maxMailing = 32
	// maxNotifying does so for notifications, and leaves most of a relay's connections to other mail.
	maxNotifying = 2

	// notificationLane is the part of store.MailLane that holds notifications.
	notificationLane = -1
)

// mailClass is mail that shares its connections.
type mailClass struct {
	dueQueues func(context.Context, store.Time) ([]string, error)
	// mailing is taken for each recipient who is being served.
	mailing chan struct{}
}

var mailBackOff = backOff{first: time.Second, factor: 2, longest: 5 * time.Minute, patience: 30 * 24 * time.Hour}

// QueueMail makes a mail part of a write. It leaves after the commit.
func (c *Courier) QueueMail(ctx context.Context, tx *store.Tx, m mail.Message) error {
	return c.queueWith(ctx, tx.EnqueueMailIn, m)
}

// QueueNotificationMail is QueueMail for a mail that must never hold up those.
func (c *Courier) QueueNotificationMail(ctx context.Context, tx *store.Tx, m mail.Message) error {
	return c.queueWith(ctx, tx.EnqueueNotificationMail, m)
}

func (c *Courier) queueWith(ctx context.Context, enqueue func(context.Context, string, []byte) error, m mail.Message) error {
	encoded, err := json.Marshal(m)
	if err != nil {
		return err
	}
	// The hash keeps the address as private as the rest of the mail.
	queue := base64.RawURLEncoding.EncodeToString(c.Vault.Hash("mail queue", m.To))
	return enqueue(ctx, queue, c.Vault.Seal(encoded))
}

// mailRound serves each recipient who has mail due, and leaves the slow ones to
// go on by themselves. It returns store.ErrNotFound if there is no more to do for now.
func (c *Courier) mailRound(ctx context.Context, class mailClass) error {
	queues, err := class.dueQueues(ctx, c.now())
	if err != nil {
		return err
	}
	outcome := store.ErrNotFound
	for _, queue := range queues {
		select {
		case class.mailing <- struct{}{}:
		case <-ctx.Done():
			return nil
		}
		served := make(chan error, 1)
		c.workers.Go(func() {
			defer func() { <-class.mailing }()
			err := c.serveRecipient(ctx, queue)
			c.report(err)
			served <- err
		})
		select {
		case err := <-served:
			if err == nil {
				outcome = nil
			} else if !errors.Is(err, store.ErrNotFound) {
				return store.ErrNotFound // It has been reported, and the next poll tries again.
			}
		case <-time.After(slowMail):
			outcome = nil
		}
	}
	return outcome
}

// serveRecipient sends a queue's mails in order. One that waits for a retry is
// tried early rather than overtaken, but if it fails again the others go on.
// It returns store.ErrNotFound if none was due, or another worker has the queue.
func (c *Courier) serveRecipient(ctx context.Context, queue string) error {
	if !c.mailQueues.occupy(queue) {
		return store.ErrNotFound
	}
	defer c.mailQueues.vacate(queue)

	var failed *store.Delivery
	for tried := 0; ctx.Err() == nil; tried++ {
		d, err := c.Store.NextMail(ctx, queue, failed, c.now())
		if err == nil {
			err = c.deliverMail(ctx, d)
		}
		switch {
		case errors.Is(err, store.ErrNotFound) && tried > 0:
			return nil
		case err != nil:
			return err
		case d.LastError != nil:
			failed = d
		}
	}
	return nil
}

// deliverMail makes one attempt, and sets d.LastError if there is to be another.
func (c *Courier) deliverMail(ctx context.Context, d *store.Delivery) error {
	if err := c.claim(ctx, d); err != nil {
		return err
	}
	failure := c.whileClaimed(ctx, *d, func(ctx context.Context) error {
		encoded, err := c.open(d.Sealed)
		if err != nil {
			return err
		}
		var m mail.Message
		if err := json.Unmarshal(encoded, &m); err != nil {
			return err
		}
		ctx, cancel := context.WithTimeout(ctx, mailTimeout)
		defer cancel()
		return c.Mailer.Send(ctx, d.PublicID, m)
	})

	if failure != nil {
		if d.DueAt = mailBackOff.next(d, c.now()); d.DueAt != nil && !errors.Is(failure, mail.ErrRejected) {
			c.Log.Warn("a mail was not sent and will be tried again", "mail", d.PublicID, "attempt", d.Attempts, "error", failure)
			d.LastError = new("see the log") // The cause may quote the address.
			return c.Store.Write(ctx, func(tx *store.Tx) error { return tx.UpdateDelivery(ctx, d) })
		}
		c.Log.Error("a mail cannot be sent and is dropped", "mail", d.PublicID, "error", failure)
	}
	return c.Store.Write(ctx, func(tx *store.Tx) error { return tx.DeleteDelivery(ctx, d) })
}

var errOtherSecret = errors.New("it was stored under another DATA_SECRET")

func (c *Courier) open(sealed []byte) ([]byte, error) {
	plain, err := c.Vault.Open(sealed)
	if err != nil {
		return nil, errOtherSecret
	}
	return plain, nil
}
