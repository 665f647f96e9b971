package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"time"
)

// A screen is sent for -duration, but within these bounds.
const fewestTurns, mostTurns = 5, 201

// measureScreens prints a table, and fails if any screen fails or misses its limit.
func measureScreens(ctx context.Context, o options, tasks int, keep string) (err error) {
	if least := busyUserTasks + teamSize*tasksPerUser; tasks < least {
		return fmt.Errorf("-tasks must be at least %d", least)
	}
	site, err := newScreensSite(ctx, o, tasks, keep)
	defer func() { err = errors.Join(err, site.close()) }()
	if err != nil {
		return err
	}
	apiToken, err := site.issueTokens(ctx)
	if err != nil {
		return err
	}
	busy := site.users[0]
	timer := &screenTimer{url: site.taskwell.url, base: busy.gets("", unlimited, basePath), duration: o.duration}
	timer.client.Transport = &http.Transport{MaxConnsPerHost: 1, DisableCompression: true}
	polls, err := calDAVScreens(ctx, timer, apiToken)
	if err != nil {
		return err
	}

	fmt.Printf("\n%s; a user with %d of %d tasks; medians, in turns with `GET %s`\n\n", site.kind, busyUserTasks, tasks, basePath)
	fmt.Println("| Screen | ms | Base ms | Multiple | At most |\n|---|--:|--:|--:|--:|")
	for _, s := range slices.Concat(appScreens(busy), polls, unlimitedScreens(busy, site.admin)) {
		if !o.only.MatchString(s.name) || ctx.Err() != nil {
			continue
		}
		if failure := timer.printRow(ctx, s); failure != nil {
			err = errors.Join(err, fmt.Errorf("%s: %w", s.name, failure))
		}
	}
	return errors.Join(err, ctx.Err())
}

// screenTimer sends one request at a time, over one connection.
type screenTimer struct {
	url      string
	base     screen
	duration time.Duration
	client   http.Client
	reply    bytes.Buffer
}

func (t *screenTimer) printRow(ctx context.Context, s screen) error {
	limit := ""
	if s.limit != unlimited {
		limit = fmt.Sprint(s.limit)
	}
	took, base, err := t.takeTurns(ctx, s)
	if err != nil {
		fmt.Printf("| %s | failed | | | %s |\n", s.name, limit)
		return err
	}
	multiple := took.median() / base.median()
	fmt.Printf("| %s | %.1f | %.1f | %.1f | %s |\n", s.name, took.median(), base.median(), multiple, limit)
	if s.limit != unlimited && multiple > s.limit {
		return fmt.Errorf("%.2f times the base request is over the limit of %s", multiple, limit)
	}
	return nil
}

// takeTurns alternates a screen with the base request, so that a change in the machine's speed falls on both.
func (t *screenTimer) takeTurns(ctx context.Context, s screen) (took, base timings, _ error) {
	for end := time.Now().Add(t.duration); len(took) < fewestTurns || (len(took) < mostTurns && time.Now().Before(end)); {
		_, ofBase, baseErr := t.send(ctx, t.base)
		_, ofScreen, err := t.send(ctx, s)
		if err := errors.Join(baseErr, err); err != nil {
			return nil, nil, err
		}
		took, base = append(took, ofScreen), append(base, ofBase)
	}
	return took, base, nil
}

// send times a request up to its reply's last byte. The reply is valid until the next call.
func (t *screenTimer) send(ctx context.Context, s screen) ([]byte, time.Duration, error) {
	request, err := http.NewRequestWithContext(ctx, s.method, t.url+s.path, strings.NewReader(s.body))
	if err != nil {
		return nil, 0, err
	}
	request.Header = s.header
	t.reply.Reset()
	sent := time.Now()
	response, err := t.client.Do(request)
	if err != nil {
		return nil, 0, err
	}
	defer response.Body.Close()
	if _, err := t.reply.ReadFrom(response.Body); err != nil {
		return nil, 0, err
	}
	took, body := time.Since(sent), t.reply.Bytes()
	if err := refusal(response.StatusCode, body); err != nil {
		return nil, 0, err
	}
	return body, took, s.check(body)
}
