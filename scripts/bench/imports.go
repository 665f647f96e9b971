package main

import (
	"bytes"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/taskwell/taskwell/gen/client"
)

// measureImports imports a tenth of the tasks, and then all, each into a new installation.
func measureImports(ctx context.Context, o options, tasks int) error {
	for i, size := range []int{max(1, tasks/10), tasks} {
		if err := measureImport(ctx, o, size, i == 0); err != nil {
			return err
		}
	}
	return nil
}

func measureImport(ctx context.Context, o options, tasks int, withHeading bool) (err error) {
	site, err := newSite(ctx, o, teamSize)
	defer func() { err = errors.Join(err, site.close()) }()
	if err != nil {
		return err
	}
	if withHeading {
		fmt.Printf("\n%s\n\n| Tasks | File, MiB | Seconds | Taskwell's CPU seconds | Peak MB | Another user's creates, p50 ms | Slowest ms |\n|--:|--:|--:|--:|--:|--:|--:|\n", site.kind)
	}
	importer, err := client.New(site.taskwell.url, client.Options{APIToken: site.users[0].token})
	if err != nil {
		return err
	}
	other, err := client.New(site.taskwell.url, client.Options{APIToken: site.users[1].token, MaxAttempts: 1})
	if err != nil {
		return err
	}
	file, started, imported := fileOfTasks(tasks), time.Now(), make(chan error, 1)
	var took time.Duration
	go func() {
		err := importWhole(ctx, importer, file, tasks)
		took = time.Since(started)
		imported <- err
	}()

	var waits timings
	for ; len(waits) == 0 || len(imported) == 0; time.Sleep(50 * time.Millisecond) {
		sent := time.Now()
		params := &client.CreateTaskParams{IdempotencyKey: rand.Text()}
		if _, err := other.API.CreateTaskWithResponse(ctx, params, client.TaskInput{Title: new("Meanwhile")}); err != nil {
			return err
		}
		waits = append(waits, time.Since(sent))
	}
	if err := <-imported; err != nil {
		return err
	}
	peak, err := site.taskwell.peakMegabytes()
	cpu, cpuErr := site.taskwell.cpuSeconds()
	fmt.Printf("| %d | %.1f | %.1f | %.1f | %.0f | %.0f | %.0f |\n", tasks, float64(len(file))/(1<<20), took.Seconds(), cpu, peak,
		waits.median(), waits.percentile(100))
	return errors.Join(err, cpuErr)
}

func importWhole(ctx context.Context, importer *client.Taskwell, file []byte, tasks int) error {
	state, err := importer.Import(ctx, "tasks.csv", bytes.NewReader(file), nil)
	// AwaitImport asks too seldom for a measurement.
	for ; err == nil && state.Status == "running"; time.Sleep(50 * time.Millisecond) {
		var reply *client.GetImportReply
		if reply, err = importer.API.GetImportWithResponse(ctx, state.ID); err == nil {
			state = reply.JSON200
		}
	}
	if err == nil && state.Created != tasks {
		return fmt.Errorf("the import is %s, and has made %d of %d tasks", state.Status, state.Created, tasks)
	}
	return err
}

// fileOfTasks is a CSV that has close to 50 MiB at 100,000 tasks.
func fileOfTasks(count int) []byte {
	file := []byte("id,title,notes,project,section,parent id,tags,due date,status,repeat\n")
	for i := range count {
		var notes strings.Builder
		for range 16 {
			notes.WriteString(rand.Text() + " ") // nothing that packs well
		}
		var parent, due, repeat string
		status := "open"
		switch i % 10 {
		case 1, 2:
			parent = fmt.Sprint(i - i%10)
		case 3:
			repeat = "weekly"
			fallthrough
		case 4, 5:
			due = time.Date(2027, time.January, i%365, 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
		case 6, 7:
			status = "done"
		}
		file = fmt.Appendf(file, "%d,Task %d,%s,Project %d,Section %d,%s,tag%d,%s,%s,%s\n",
			i, i, notes.String(), i/1000, i/200, parent, i%20, due, status, repeat)
	}
	return file
}
