package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/taskwell/taskwell/store"
)

const (
	// waitingPerUser leaves each open task under the limit of reminders.
	waitingPerUser = 10_000
	// seedingAllowance is how long seeding one due reminder may take, for all to be in before their time.
	seedingAllowance = 2 * time.Millisecond
)

// measureReminders has a hundredth of the waiting reminders come due in one second, under load.
func measureReminders(ctx context.Context, o options, waiting int) (err error) {
	site, err := newSite(ctx, o, int64(max(1, waiting/waitingPerUser)))
	defer func() { err = errors.Join(err, site.close()) }()
	if err != nil {
		return err
	}
	db, err := store.Open(ctx, site.database)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, db.Close()) }()
	b := reminderBench{site: site, db: db}
	if err := b.verifyAddresses(ctx); err != nil {
		return err
	}

	fmt.Printf("\n%s; %d connections\n\n| Reminders | Result |\n|---|--:|\n", site.kind, connections)
	if err := b.timeLookUp(ctx, 0); err != nil {
		return err
	}
	fmt.Fprintf(os.Stderr, "Seeding %d reminders\n", waiting)
	if err := b.seed(ctx, waiting, time.Now().AddDate(0, 0, 1), 365*24*time.Hour); err != nil {
		return err
	}
	if err := b.timeLookUp(ctx, waiting); err != nil {
		return err
	}
	return b.timeBurst(ctx, max(1, waiting/100), o.duration)
}

// reminderBench writes to the database of a running site.
type reminderBench struct {
	site *site
	db   *store.Store
	// tried counts the tasks that seeding has come past.
	tried int
}

// verifyAddresses makes every reminder cause a mail.
func (b *reminderBench) verifyAddresses(ctx context.Context) error {
	return b.db.Write(ctx, func(tx *store.Tx) error {
		for _, u := range b.site.users {
			account, err := tx.LockUser(ctx, u.id)
			if err != nil {
				return err
			}
			account.EmailVerified = true
			if err := tx.UpdateUser(ctx, account); err != nil {
				return err
			}
		}
		return nil
	})
}

// seed spreads reminders evenly over a stretch of time, and over the open tasks of all users.
func (b *reminderBench) seed(ctx context.Context, count int, from time.Time, stretch time.Duration) error {
	const perWrite = 1000
	for first := 0; first < count; first += perWrite {
		err := b.db.Write(ctx, func(tx *store.Tx) error {
			for i := first; i < min(count, first+perWrite); i++ {
				task, err := b.nextOpenTask(ctx, tx)
				if err != nil {
					return err
				}
				at := store.TimeOf(from.Add(stretch / time.Duration(count) * time.Duration(i)))
				if err := tx.InsertReminder(ctx, task, &store.Reminder{UserID: task.OwnerID, FixedAt: &at}, "UTC"); err != nil {
					return err
				}
			}
			return ctx.Err()
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func (b *reminderBench) nextOpenTask(ctx context.Context, tx *store.Tx) (*store.Task, error) {
	for {
		b.tried++
		task, err := tx.Task(ctx, int64(b.tried%(len(b.site.users)*tasksPerUser)+1))
		if err != nil || (task.Status != store.StatusCompleted && task.Status != store.StatusCancelled) {
			return task, err
		}
	}
}

func (b *reminderBench) timeLookUp(ctx context.Context, waiting int) error {
	took := make(timings, 1001)
	for i := range took {
		started := time.Now()
		if _, err := b.db.DueReminders(ctx, store.TimeOf(started), 50, 0); err != nil {
			return err
		}
		took[i] = time.Since(started)
	}
	fmt.Printf("| Finding what is due among %d, median | %.0f µs |\n", waiting, took.median()*1000)
	return nil
}

func (b *reminderBench) timeBurst(ctx context.Context, due int, round time.Duration) error {
	requests, err := getTasks(ctx, b.site)
	if err != nil {
		return err
	}
	creates, err := createTasks.requests(ctx, b.site)
	if err != nil {
		return err
	}
	for i := 0; i < len(requests); i += 10 {
		requests[i] = creates[i/10%len(creates)]
	}
	load, err := newLoad(b.site.dir, b.site.taskwell.url, requests)
	if err != nil {
		return err
	}
	serve := func(when string) error {
		r, err := load.run(ctx, round)
		fmt.Printf("| Requests %s | %.0f per s, p99 %.1f ms, %d errors |\n", when, r.PerSecond, r.P99, r.Errors)
		return err
	}
	if err := serve("before"); err != nil {
		return err
	}

	at := time.Now().Add(time.Second + time.Duration(due)*seedingAllowance)
	if err := b.seed(ctx, due, at, time.Second); err != nil {
		return err
	}
	if time.Now().After(at) {
		return errors.New("seeding outlasted the time of the reminders; is the machine busy?")
	}
	time.Sleep(time.Until(at))

	fired := make(chan error, 1)
	go func() { fired <- b.awaitFiring(ctx, due, at) }()
	for len(fired) == 0 {
		if err := serve("while they fire"); err != nil {
			return err
		}
	}
	if err := <-fired; err != nil {
		return err
	}
	return b.awaitMail(ctx, at)
}

func (b *reminderBench) awaitFiring(ctx context.Context, due int, at time.Time) error {
	err := until(ctx, func() (bool, error) {
		left, err := b.db.DueReminders(ctx, store.TimeOf(at.Add(time.Second)), 1, 0)
		return len(left) == 0, err
	})
	took, notified := time.Since(at), int64(0)
	for _, u := range b.site.users {
		page, readErr := b.db.Notifications(ctx, u.id, nil, store.Paging{Limit: 1, Count: true})
		notified, err = notified+page.Total, errors.Join(err, readErr)
	}
	if err == nil && notified != int64(due) {
		return fmt.Errorf("%d reminders made %d notifications", due, notified)
	}
	fmt.Printf("| %d due in one second, all fired after | %.1f s |\n", due, took.Seconds())
	return err
}

func (b *reminderBench) awaitMail(ctx context.Context, at time.Time) error {
	err := until(ctx, func() (bool, error) {
		mails, _, err := b.db.Backlog(ctx)
		return mails == 0, err
	})
	fmt.Printf("| Their mail, all written to files after | %.1f s |\n", time.Since(at).Seconds())
	return err
}

func until(ctx context.Context, condition func() (bool, error)) error {
	for ; ctx.Err() == nil; time.Sleep(100 * time.Millisecond) {
		if holds, err := condition(); holds || err != nil {
			return err
		}
	}
	return ctx.Err()
}
