package store

import (
	"context"
	"database/sql"
	"unicode"

	"github.com/google/uuid"
)

// MailLane is the lane of the outbox that holds mail. Every other lane is the
// id of a webhook.
const MailLane = 0

// The name of a mail's queue starts with its class, as no webhook event's type does.
const (
	accountMail      = "mail"
	notificationMail = "note"
)

// Delivery is a mail or a webhook event in the outbox.
type Delivery struct {
	ID        int64
	WebhookID *int64
	// PublicID is the same on every attempt, so that a receiver can drop repeats.
	PublicID string
	// Event is the event's type. For a mail it is the name of its queue.
	Event string
	// Sealed is the encrypted content. It is erased when the delivery is finished.
	Sealed   []byte
	Attempts int
	// DueAt is the time of the next attempt, and nil once there is none. A sender
	// claims a delivery by moving it ahead, so a claim lapses if the sender dies.
	DueAt          *Time
	ResponseStatus *int
	// LastError is cleared when a mail is claimed, so a mail that has one is not being sent.
	LastError *string
	CreatedAt Time
}

// EnqueueMail puts a sealed mail in the outbox, in a queue that all such mails share.
func (tx *Tx) EnqueueMail(ctx context.Context, sealed []byte) error {
	return tx.EnqueueMailIn(ctx, "", sealed)
}

// EnqueueMailIn puts a sealed mail in the outbox, behind the others of its
// queue. The key of a queue has at most 60 characters.
func (tx *Tx) EnqueueMailIn(ctx context.Context, key string, sealed []byte) error {
	return tx.enqueue(ctx, &Delivery{Event: accountMail + key, Sealed: sealed})
}

// EnqueueNotificationMail is EnqueueMailIn for mail that comes in bulk. Its queues
// are apart from all others, so that it holds up none of them.
func (tx *Tx) EnqueueNotificationMail(ctx context.Context, key string, sealed []byte) error {
	return tx.enqueue(ctx, &Delivery{Event: notificationMail + key, Sealed: sealed})
}

func (tx *Tx) enqueue(ctx context.Context, d *Delivery) error {
	d.PublicID, d.DueAt, d.CreatedAt = uuid.NewString(), new(tx.Now), tx.Now
	tx.effects.Outbox = true
	return tx.orm(ctx).Create(d).Error
}

// Deliveries lists a webhook's deliveries, newest first, without their content.
func (q *Queries) Deliveries(ctx context.Context, webhookID int64, p Paging) (Page[Delivery], error) {
	query := q.orm(ctx).Model(&Delivery{}).Omit("sealed").Where("webhook_id = ?", webhookID)
	return paginate(query, newestFirst("id"), p, func(d *Delivery) int64 { return d.ID })
}

// Backlog counts the unfinished mails and webhook deliveries.
func (q *Queries) Backlog(ctx context.Context) (mails, webhooks int64, err error) {
	const unfinished = "SELECT COUNT(*) FROM deliveries WHERE due_at IS NOT NULL AND webhook_id "
	if mails, err = q.queryInt(ctx, unfinished+"IS NULL"); err != nil {
		return 0, 0, err
	}
	webhooks, err = q.queryInt(ctx, unfinished+"IS NOT NULL")
	return mails, webhooks, err
}

// DueLanes returns the lanes that have something due, the longest-waiting first.
func (q *Queries) DueLanes(ctx context.Context, now Time) ([]int64, error) {
	return q.queryInts(ctx, "SELECT COALESCE(webhook_id, 0) FROM deliveries "+q.useIndex("deliveries_by_due")+
		" WHERE due_at <= ? GROUP BY webhook_id ORDER BY MIN(due_at)", now)
}

// NextDue returns the delivery that has been due for longest in a lane, or ErrNotFound.
func (q *Queries) NextDue(ctx context.Context, lane int64, now Time) (*Delivery, error) {
	where := allOf(refersTo("webhook_id", &lane), sqlf("due_at <= ?", now))
	var d Delivery
	err := q.orm(ctx).Where(where.sql, where.args...).Order("due_at, id").Take(&d).Error
	return &d, err
}

// DueMailQueues names the queues that have a mail due, the longest-waiting first.
// It leaves out those of notifications.
func (q *Queries) DueMailQueues(ctx context.Context, now Time) (queues []string, err error) {
	return q.dueQueues(ctx, accountMail, now)
}

// DueNotificationQueues is DueMailQueues for notification mail.
func (q *Queries) DueNotificationQueues(ctx context.Context, now Time) ([]string, error) {
	return q.dueQueues(ctx, notificationMail, now)
}

func (q *Queries) dueQueues(ctx context.Context, class string, now Time) (queues []string, err error) {
	query := "SELECT event FROM deliveries " + q.useIndex("deliveries_by_queue") +
		" WHERE event >= ? AND event < ? AND due_at <= ? GROUP BY event ORDER BY MIN(due_at), MIN(id)"
	err = q.eachRow(ctx, query, []any{class, class + string(unicode.MaxRune), now}, func(rows *sql.Rows) error {
		queues = append(queues, "")
		return rows.Scan(&queues[len(queues)-1])
	})
	return queues, err
}

// NextMail returns the mail to try next in a queue that has one due, or else
// ErrNotFound. That is its oldest, due or not, so that the order holds. Once a
// mail has failed, it is the first one due behind that.
func (q *Queries) NextMail(ctx context.Context, queue string, failed *Delivery, now Time) (*Delivery, error) {
	where := sqlf("EXISTS (SELECT 1 FROM deliveries queued "+q.useIndex("deliveries_by_event")+
		" WHERE queued.event = ? AND queued.due_at <= ?)", queue, now)
	if failed != nil {
		where = sqlf("id > ? AND due_at <= ?", failed.ID, now)
	}
	var d Delivery
	err := q.orm(ctx).Where("event = ?", queue).Where(where.sql, where.args...).Order("id").Take(&d).Error
	return &d, err
}

// ClaimDelivery starts an attempt and keeps other senders away until then. It
// returns ErrNotFound if one of them was first. A mail that waits for a retry
// may be claimed before it is due.
func (tx *Tx) ClaimDelivery(ctx context.Context, d *Delivery, until Time) error {
	isFree, columns := "due_at <= ?", []string{"attempts", "due_at"}
	if d.WebhookID == nil {
		isFree, columns = "due_at <= ? OR last_error IS NOT NULL", append(columns, "last_error")
		d.LastError = nil
	}
	return notFoundIfNoRow(tx.orm(ctx).Model(&Delivery{}).
		Where("id = ? AND attempts = ? AND ("+isFree+")", d.ID, d.Attempts, tx.Now).
		Select(columns).UpdateColumns(&Delivery{Attempts: d.Attempts + 1, DueAt: &until}))
}

// UpdateDelivery extends or ends the attempt that d.Attempts numbers. It returns
// ErrNotFound if the delivery has been given up or claimed again.
func (tx *Tx) UpdateDelivery(ctx context.Context, d *Delivery) error {
	columns := []string{"due_at", "response_status", "last_error"}
	if d.DueAt == nil {
		d.Sealed = nil
		columns = append(columns, "sealed")
	}
	return notFoundIfNoRow(tx.orm(ctx).Model(d).Where("attempts = ? AND due_at IS NOT NULL", d.Attempts).
		Select(columns).UpdateColumns(d))
}

// DeleteDelivery removes a delivery without a trace.
func (tx *Tx) DeleteDelivery(ctx context.Context, d *Delivery) error {
	return tx.orm(ctx).Delete(&Delivery{}, d.ID).Error
}
