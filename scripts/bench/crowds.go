package main

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/taskwell/taskwell/store"
)

const (
	projectMembers = 50
	// tailLimit is what the p99 must stay under, as a multiple of the median.
	tailLimit = 8
)

// measureCrowds prints a table, and fails if a load sees an error or too long a tail.
func measureCrowds(ctx context.Context, o options, writeRate int) (err error) {
	if writeRate < 1 {
		return errors.New("-write-rate must be at least 1")
	}
	length := time.Duration(o.rounds) * o.duration
	fmt.Printf("\n%s; %d writers; %s\n\n", o.heading(), connections, length)
	fmt.Println("| Load | Per s | p50 ms | p99 ms | p99 over p50 | Errors |\n|---|--:|--:|--:|--:|--:|")
	if o.only.MatchString("project") {
		err = measureCrowdedProject(ctx, o, length)
	}
	if o.only.MatchString("streams") {
		err = errors.Join(err, measureStreams(ctx, o, length, writeRate))
	}
	return err
}

// measureCrowdedProject has members create tasks as fast as they can. Each goes to every member's feed.
func measureCrowdedProject(ctx context.Context, o options, length time.Duration) (err error) {
	const project = 1
	site, err := newSiteWith(ctx, o, projectMembers, func(db *store.Store) error {
		return db.Write(ctx, func(tx *store.Tx) error {
			team, err := tx.LockTeam(ctx, project)
			for id := int64(teamSize + 1); id <= projectMembers && err == nil; id++ {
				err = join(ctx, tx, team, id)
			}
			return err
		})
	})
	defer func() { err = errors.Join(err, site.close()) }()
	if err != nil {
		return err
	}
	members := writers{site: site, next: func(writer int) (user, int64, string) { return site.users[writer], project, sampleTitle }}
	writes, err := members.run(ctx, length)
	if err != nil {
		return err
	}
	return writes.printRow(fmt.Sprintf("Creates in one project of %d members", projectMembers), length)
}

// printRow fails for an error or too long a tail.
func (t *tally) printRow(name string, length time.Duration) error {
	t.mu.Lock()
	defer t.mu.Unlock()
	var err error
	if t.errors > 0 {
		err = fmt.Errorf("%s: %d errors, the first: %w", name, t.errors, t.firstError)
	}
	if len(t.took) == 0 {
		return errors.Join(err, fmt.Errorf("%s: none succeeded", name))
	}
	median, p99 := t.took.median(), t.took.percentile(99)
	fmt.Printf("| %s | %.0f | %.1f | %.1f | %.1f | %d |\n", name, float64(len(t.took))/length.Seconds(), median, p99, p99/median, t.errors)
	if p99 >= tailLimit*median {
		err = errors.Join(err, fmt.Errorf("%s: the p99 is %.1f times the median, and must be under %d", name, p99/median, tailLimit))
	}
	return err
}
