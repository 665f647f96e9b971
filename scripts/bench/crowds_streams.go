package main

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"strconv"
	"sync"
	"time"

	"github.com/taskwell/taskwell/store"
)

const (
	openStreams    = 2000
	streamsPerUser = 2
	// A write in a team's project reaches every stream of every member.
	eventsPerWrite = teamSize * streamsPerUser
	// Streams open over some seconds, as people come, so that their timers do not all fire together.
	betweenOpenings = 3 * time.Millisecond
	// A title is this and the time at which its task was sent.
	sentAtPrefix = "Sent at "
)

// measureStreams times writes at a steady rate, and the way from each to its events.
func measureStreams(ctx context.Context, o options, length time.Duration, writeRate int) (err error) {
	site, err := newSiteWith(ctx, o, openStreams/streamsPerUser, func(*store.Store) error { return nil })
	defer func() { err = errors.Join(err, site.close()) }()
	if err != nil {
		return err
	}
	without, err := site.taskwell.residentMegabytes()
	if err != nil {
		return err
	}
	all := followers{site: site, epoch: time.Now()}
	following, hangUp := context.WithCancel(ctx)
	defer all.running.Wait()
	defer hangUp()
	if err := all.open(following); err != nil {
		return err
	}

	members := writers{site: site, perSecond: writeRate, next: func(int) (user, int64, string) {
		by := site.users[rand.IntN(len(site.users))]
		return by, projectOf(by.id), fmt.Sprint(sentAtPrefix, int64(time.Since(all.epoch)))
	}}
	writes, err := members.run(ctx, length)
	if err != nil {
		return err
	}
	all.await(ctx, writes.successes()*eventsPerWrite)
	with, err := site.taskwell.residentMegabytes()

	err = errors.Join(err, writes.printRow(fmt.Sprintf("Creates beside %d streams", openStreams), length),
		all.delays.printRow("From sending one to its event", length))
	fmt.Printf("\nThe streams and their writes took Taskwell from %.0f to %.0f MB, which is %.0f kB a stream.\n",
		without, with, (with-without)*1000/openStreams)
	return err
}

// followers read event streams.
type followers struct {
	site *site
	// epoch is what the times in titles count from.
	epoch   time.Time
	delays  tally
	running sync.WaitGroup
}

// open returns once all streams are open. They last as long as ctx.
func (f *followers) open(ctx context.Context) error {
	pace := time.NewTicker(betweenOpenings)
	defer pace.Stop()
	for i := range openStreams {
		<-pace.C
		stream, err := f.site.api.StreamEvents(ctx, nil, f.site.users[i%len(f.site.users)].signs)
		if err != nil {
			return err
		}
		f.running.Go(func() { f.follow(ctx, stream.Body) })
		if stream.StatusCode != http.StatusOK {
			return fmt.Errorf("stream %d was answered with %s", i+1, stream.Status)
		}
	}
	return nil
}

// follow parses no JSON, because it shares the processors with the server.
func (f *followers) follow(ctx context.Context, stream io.ReadCloser) {
	defer stream.Close()
	lines := bufio.NewScanner(stream)
	for lines.Scan() {
		if _, rest, ok := bytes.Cut(lines.Bytes(), []byte(`"title":"`+sentAtPrefix)); ok {
			digits, _, _ := bytes.Cut(rest, []byte(`"`))
			sent, err := strconv.ParseInt(string(digits), 10, 64)
			f.delays.add(time.Since(f.epoch)-time.Duration(sent), err)
		}
	}
	if ctx.Err() == nil {
		f.delays.add(0, fmt.Errorf("a stream ended: %w", cmp.Or(lines.Err(), io.EOF)))
	}
}

// await counts as an error each event that does not come, or is one too many.
func (f *followers) await(ctx context.Context, events int) {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	_ = until(ctx, func() (bool, error) { return f.delays.successes() >= events, nil }) // the count tells
	came := f.delays.successes()
	for range max(events-came, came-events) {
		f.delays.add(0, fmt.Errorf("%d events came instead of %d", came, events))
	}
}
