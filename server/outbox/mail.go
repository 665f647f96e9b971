package outbox

import (
	"context"
	"encoding/json"
	"errors"
	"time"

	"github.com/taskwell/taskwell/server/mail"
	"github.com/taskwell/taskwell/store"
)

const mailTimeout = time.Minute

var mailBackOff = backOff{first: time.Second, factor: 2, longest: 5 * time.Minute, patience: 30 * 24 * time.Hour}

// QueueMail makes a mail part of a write. It leaves after the commit.
func (c *Courier) QueueMail(ctx context.Context, tx *store.Tx, m mail.Message) error {
	encoded, err := json.Marshal(m)
	if err != nil {
		return err
	}
	return tx.EnqueueMail(ctx, c.Vault.Seal(encoded))
}

func (c *Courier) deliverMail(ctx context.Context, d *store.Delivery) error {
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
