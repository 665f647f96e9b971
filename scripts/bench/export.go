package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"os"
	"time"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/store"
)

var exportFormats = []client.ExportFormat{
	client.ExportFormatJSON, client.ExportFormatZip, client.ExportFormatCsv, client.ExportFormatIcs, client.ExportFormatTodotxt,
}

// measureExports exports one account as it grows to a number of tasks.
func measureExports(ctx context.Context, o options, most int) (err error) {
	site, err := newSite(ctx, o, teamSize)
	defer func() { err = errors.Join(err, site.close()) }()
	if err != nil {
		return err
	}
	fmt.Printf("\n%s\n\n| Tasks | Format | Size | Time | Peak memory so far |\n|--:|---|--:|--:|--:|\n", site.kind)
	seeded, err := site.api.ListTasksWithResponse(ctx, &client.ListTasksParams{Scope: new("mine")}, site.users[0].signs)
	if err := succeeded(seeded, err); err != nil {
		return err
	}
	held := int(*seeded.JSON200.Total)
	for _, size := range []int{most / 25, most / 5, most} {
		fmt.Fprintf(os.Stderr, "Seeding up to %d tasks\n", size)
		if held, err = site.growFirstAccount(ctx, held, size); err != nil {
			return err
		}
		for _, format := range exportFormats {
			if err := site.timeExport(ctx, held, format); err != nil {
				return err
			}
		}
	}
	return nil
}

// growFirstAccount gives one new task in ten a comment.
func (s *site) growFirstAccount(ctx context.Context, held, size int) (_ int, err error) {
	db, err := store.Open(ctx, s.database)
	if err != nil {
		return 0, err
	}
	defer func() { err = errors.Join(err, db.Close()) }()
	owner, random := s.users[0].id, rand.New(rand.NewPCG(uint64(held), 1))
	for ; held < size && err == nil; held += tasksPerUser {
		err = db.Write(ctx, func(tx *store.Tx) (err error) {
			for i := 0; i < tasksPerUser && err == nil; i++ {
				task := randomTask(random, owner, tx.Now)
				if err = tx.InsertTask(ctx, task); err == nil && i%10 == 0 {
					err = tx.InsertComment(ctx, task, &store.Comment{AuthorID: &owner, Body: sampleDescription})
				}
			}
			return errors.Join(err, ctx.Err())
		})
	}
	return held, err
}

func (s *site) timeExport(ctx context.Context, tasks int, format client.ExportFormat) error {
	started := time.Now()
	reply, err := s.api.ExportTasks(ctx, &client.ExportTasksParams{Format: &format}, s.users[0].signs)
	if err != nil {
		return err
	}
	defer reply.Body.Close()
	if reply.StatusCode != http.StatusOK {
		return fmt.Errorf("the export answered %s", reply.Status)
	}
	size, err := io.Copy(io.Discard, reply.Body)
	if err != nil {
		return err
	}
	took := time.Since(started)
	peak, err := s.taskwell.peakMegabytes()
	fmt.Printf("| %d | %s | %.1f MB | %.1f s | %.0f MB |\n", tasks, format, float64(size)/1e6, took.Seconds(), peak)
	return err
}
