// Bench measures the Taskwell binary on loopback: against a bare floor, unless
// a flag chooses something else. docs/performance.md explains the figures.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"regexp"
	"time"
)

type options struct {
	binary   string
	mysqlURL string
	redisURL string
	engine   engine
	rounds   int
	duration time.Duration
	only     *regexp.Regexp
}

// heading names what is measured, for the top of a table.
func (o options) heading() string {
	switch name := o.engine.name + " " + o.engine.version; {
	case o.mysqlURL == "":
		return "Embedded, " + name
	case o.redisURL == "":
		return name
	default:
		return name + " and Redis"
	}
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context) error {
	var o options
	flag.StringVar(&o.binary, "binary", "bin/taskwell", "the binary to measure")
	flag.StringVar(&o.mysqlURL, "mysql", "", "a MySQL server to make databases on; without it the store is embedded")
	flag.StringVar(&o.redisURL, "redis", "", "the Redis that goes with -mysql")
	flag.IntVar(&o.rounds, "rounds", 5, "how often to measure each request")
	flag.DurationVar(&o.duration, "duration", 3*time.Second, "how long each round lasts, in whole seconds")
	only := flag.String("only", "", "measure only the requests whose name matches this regular expression")
	growth := flag.Bool("growth", false, "compare 100,000 with 1,000,000 tasks, instead of Taskwell with the floor")
	reminders := flag.Int("reminders", 0, "instead, have so many reminders wait, and a hundredth as many come due in one second")
	export := flag.Int("export", 0, "instead, export an account as it grows to so many tasks")
	imported := flag.Int("import", 0, "instead, import a tenth of so many tasks, and then all")
	screens := flag.Bool("screens", false, "instead, time the requests of an app's screens, one at a time")
	tasks := flag.Int("tasks", 300_000, "with -screens, how many tasks there are in all")
	keep := flag.String("keep", "", "with -screens, a folder in which seeded installations stay for the next run")
	crowds := flag.Bool("crowds", false, "instead, have many write to one project, and many follow event streams")
	writeRate := flag.Int("write-rate", 100, "with -crowds, how many writes a second go on beside the streams")
	floor := flag.Bool("floor", false, "be the floor, on the database and PORT in the environment")
	flag.Parse()

	if *floor {
		return serveFloor(ctx)
	}
	var err error
	if o.only, err = regexp.Compile(*only); err != nil {
		return err
	}
	if o.rounds < 1 || o.duration < time.Second {
		return errors.New("-rounds must be at least 1, and -duration at least 1s")
	}
	if o.engine, err = identifyEngine(ctx, o.mysqlURL); err != nil {
		return err
	}
	if *screens {
		return measureScreens(ctx, o, *tasks, *keep)
	}
	if *crowds {
		return measureCrowds(ctx, o, *writeRate)
	}
	if *export > 0 {
		return measureExports(ctx, o, *export)
	}
	if *imported > 0 {
		return measureImports(ctx, o, *imported)
	}
	if _, err := exec.LookPath("wrk"); err != nil {
		return errors.New("wrk is not installed; try apt-get install wrk")
	}
	if *reminders > 0 {
		return measureReminders(ctx, o, *reminders)
	}
	if *growth {
		return compareSizes(ctx, o)
	}
	return compareWithFloor(ctx, o)
}
