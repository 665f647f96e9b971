package main

import (
	"context"
	"crypto/rand"
	"fmt"
	"net/http"
	"strings"
	"sync"
	"time"

	"github.com/taskwell/taskwell/gen/client"
)

// patience is how long a reply or an event may take before it counts as an error.
const patience = 10 * time.Second

// writers create tasks in projects, each over a connection of its own.
type writers struct {
	site *site
	// perSecond is the most that they write together. Zero is as fast as they can.
	perSecond int
	// next says who creates which task, just before it is sent.
	next func(writer int) (by user, project int64, title string)
}

func (w writers) run(ctx context.Context, length time.Duration) (*tally, error) {
	transport := &http.Transport{MaxIdleConnsPerHost: connections}
	defer transport.CloseIdleConnections()
	api, err := client.NewClientWithResponses(w.site.taskwell.url, client.WithHTTPClient(&http.Client{Transport: transport, Timeout: patience}))
	if err != nil {
		return nil, err
	}
	awaitTurn := func() {}
	if w.perSecond > 0 {
		turns := time.NewTicker(time.Second / time.Duration(w.perSecond))
		defer turns.Stop()
		awaitTurn = func() { <-turns.C }
	}

	var writes tally
	var running sync.WaitGroup
	end := time.Now().Add(length)
	for writer := range connections {
		running.Go(func() {
			for awaitTurn(); time.Now().Before(end) && ctx.Err() == nil; awaitTurn() {
				by, project, title := w.next(writer)
				body := fmt.Sprintf(`{"projectId":%d,"title":%q,"description":%q}`, project, title, sampleDescription)
				key, sent := &client.CreateTaskParams{IdempotencyKey: rand.Text()}, time.Now()
				err := succeeded(api.CreateTaskWithBodyWithResponse(ctx, key, "application/json", strings.NewReader(body), by.signs))
				writes.add(time.Since(sent), err)
			}
		})
	}
	running.Wait()
	return &writes, ctx.Err()
}
