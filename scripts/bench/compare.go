package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
)

// compareWithFloor measures Taskwell and the floor on the same database.
func compareWithFloor(ctx context.Context, o options) (err error) {
	site, err := newSite(ctx, o, 100)
	defer func() { err = errors.Join(err, site.close()) }()
	if err != nil {
		return err
	}
	self, err := os.Executable()
	if err != nil {
		return err
	}
	floor, err := site.start(ctx, self, "-floor")
	if err != nil {
		return err
	}
	return compare(ctx, o, floorScenarios, contender{"Floor", site, floor}, contender{"Taskwell", site, site.taskwell})
}

// compareSizes measures Taskwell on two databases, one with ten times the users.
func compareSizes(ctx context.Context, o options) (err error) {
	small, err := newSite(ctx, o, 100)
	defer func() { err = errors.Join(err, small.close()) }()
	if err != nil {
		return err
	}
	large, err := newSite(ctx, o, 1000)
	defer func() { err = errors.Join(err, large.close()) }()
	if err != nil {
		return err
	}
	return compare(ctx, o, growthScenarios, contender{"100,000", small, small.taskwell}, contender{"1,000,000", large, large.taskwell})
}

type contender struct {
	name   string
	site   *site
	server *process
}

// compare prints a table. The two take turns, so that a change in the machine's
// speed falls on both, and every figure is the median of the rounds.
func compare(ctx context.Context, o options, scenarios []scenario, base, other contender) error {
	fmt.Printf("\n%s; %d connections; medians of %d rounds of %s\n\n", base.site.kind, connections, o.rounds, o.duration)
	fmt.Printf("| Request | %s, per s | %s, per s | Ratio | p50 ms | p99 ms | Errors | Peak MB |\n", base.name, other.name)
	fmt.Println("|---|--:|--:|--:|--:|--:|--:|--:|")

	for _, s := range scenarios {
		if !o.only.MatchString(s.name) {
			continue
		}
		results, err := takeTurns(ctx, o, s, base, other)
		if err != nil {
			return fmt.Errorf("%s: %w", s.name, err)
		}
		peak, err := other.server.peakMegabytes()
		if err != nil {
			return err
		}
		var failures int
		for _, r := range slices.Concat(results[0], results[1]) {
			failures += r.Errors
		}
		rate := func(r result) float64 { return r.PerSecond }
		baseRate, otherRate := median(results[0], rate), median(results[1], rate)
		fmt.Printf("| %s | %.0f | %.0f | %.2f | %.1f | %.1f | %d | %.0f |\n", s.name, baseRate, otherRate, otherRate/baseRate,
			median(results[1], func(r result) float64 { return r.P50 }),
			median(results[1], func(r result) float64 { return r.P99 }), failures, peak)
	}
	return nil
}

func takeTurns(ctx context.Context, o options, s scenario, contenders ...contender) ([][]result, error) {
	loads := make([]*load, len(contenders))
	for i, c := range contenders {
		requests, err := s.requests(ctx, c.site)
		if err != nil {
			return nil, err
		}
		if loads[i], err = newLoad(c.site.dir, c.server.url, requests); err != nil {
			return nil, err
		}
		if _, err := loads[i].run(ctx, warmUp); err != nil {
			return nil, err
		}
	}
	results := make([][]result, len(contenders))
	for range o.rounds {
		for i, l := range loads {
			r, err := l.run(ctx, o.duration)
			if err != nil {
				return nil, err
			}
			results[i] = append(results[i], r)
		}
	}
	return results, nil
}

func median(results []result, figure func(result) float64) float64 {
	figures := make([]float64, len(results))
	for i, r := range results {
		figures[i] = figure(r)
	}
	slices.Sort(figures)
	return figures[len(figures)/2]
}
