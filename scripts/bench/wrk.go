package main

import (
	"bytes"
	"context"
	_ "embed" // for the wrk script
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"time"
)

const (
	connections = 16
	warmUp      = time.Second
)

//go:embed requests.lua
var wrkScript []byte

// request is a GET or, with a body, a POST under a fresh Idempotency-Key.
type request struct {
	user user
	path string
	body string
}

// result is what requests.lua prints.
type result struct {
	PerSecond, P50, P99 float64
	Errors              int
}

// load is a list of requests that wrk sends round and round.
type load struct{ url, script, requests string }

func newLoad(dir, url string, requests []request) (*load, error) {
	dir, err := os.MkdirTemp(dir, "load")
	if err != nil {
		return nil, err
	}
	var lines bytes.Buffer
	for _, r := range requests {
		fmt.Fprintf(&lines, "%d\t%s\t%s\t%s\n", r.user.id, r.user.token, r.path, r.body)
	}
	l := &load{url: url, script: filepath.Join(dir, "requests.lua"), requests: filepath.Join(dir, "requests.tsv")}
	return l, errors.Join(os.WriteFile(l.script, wrkScript, 0o600), os.WriteFile(l.requests, lines.Bytes(), 0o600))
}

func (l *load) run(ctx context.Context, duration time.Duration) (result, error) {
	output, err := exec.CommandContext(ctx, "wrk", "--threads=1", fmt.Sprint("--connections=", connections),
		fmt.Sprintf("--duration=%.0fs", duration.Seconds()), "--script="+l.script, l.url,
		"--", l.requests, fmt.Sprint(rand.Int32())).CombinedOutput()
	if err != nil {
		return result{}, fmt.Errorf("wrk: %w: %s", err, output)
	}
	var r result
	err = json.Unmarshal(output[bytes.LastIndex(output, []byte("\n{"))+1:], &r)
	return r, err
}
