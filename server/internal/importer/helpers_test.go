package importer_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server/format"
	"github.com/taskwell/taskwell/server/internal/ical"
	"github.com/taskwell/taskwell/server/internal/importer"
	"github.com/taskwell/taskwell/server/internal/importer/fault"
	"github.com/taskwell/taskwell/server/internal/importer/plan"
)

// now is a Friday.
var now = time.Date(2027, time.January, 15, 12, 0, 0, 0, time.UTC)

type option func(*importer.Options)

func inZone(name string) option { return func(o *importer.Options) { o.Zone = ical.ZoneNamed(name) } }
func named(name string) option  { return func(o *importer.Options) { o.FileName = name } }
func as(format string) option   { return func(o *importer.Options) { o.Format = format } }

func try(t testing.TB, file string, options ...option) (*plan.Plan, error) {
	o := importer.Options{Settings: plan.Settings{Now: now}}
	for _, apply := range options {
		apply(&o)
	}
	return importer.Read(t.Context(), strings.NewReader(file), int64(len(file)), o)
}

type result struct {
	*plan.Plan
	tasks []*plan.Task
}

func read(t *testing.T, file string, options ...option) result {
	t.Helper()
	p, err := try(t, file, options...)
	require.NoError(t, err)
	return collect(t, p)
}

func collect(t *testing.T, p *plan.Plan) result {
	t.Helper()
	r := result{Plan: p}
	for task, err := range p.Tasks() {
		require.NoError(t, err)
		r.tasks = append(r.tasks, task)
	}
	require.Len(t, r.tasks, p.Total)
	return r
}

func refusal(t *testing.T, file string, options ...option) *fault.Error {
	t.Helper()
	_, err := try(t, file, options...)
	var refused *fault.Error
	require.ErrorAs(t, err, &refused)
	return refused
}

// lines describes each task by its title and whatever differs from a new one.
func (r result) lines() (lines []string) {
	titles := map[string]string{}
	for _, t := range r.tasks {
		titles[t.Key] = t.Title
		parts := []string{t.Title}
		add := func(shown bool, format string, args ...any) {
			if shown {
				parts = append(parts, fmt.Sprintf(format, args...))
			}
		}
		if t.Project != nil {
			add(true, "in %s", t.Project.Name)
		}
		if t.Section != nil {
			add(true, "under %s", t.Section.Name)
		}
		add(t.ParentKey != "", "below %s", titles[t.ParentKey])
		add(t.Description != "", "%q", t.Description)
		add(t.Status != plan.Pending, "%s", t.Status)
		add(t.Priority != plan.Medium, "%s", t.Priority)
		add(t.Labels != nil, "%v", t.Labels)
		add(!t.Start.IsZero(), "start %s", format.Due(t.Start.At, t.Start.AllDay))
		add(!t.Due.IsZero(), "due %s", format.Due(t.Due.At, t.Due.AllDay))
		add(t.Recurrence != "", "%s", strings.TrimSpace(t.Recurrence+" "+t.RepeatFrom))
		add(!t.CompletedAt.IsZero(), "done %s", t.CompletedAt.Format(time.DateTime))
		for _, reminder := range t.Reminders {
			add(reminder.At.IsZero(), "remind %d", reminder.MinutesBefore)
			add(!reminder.At.IsZero(), "remind %s", reminder.At.Format(time.DateTime))
		}
		for _, comment := range t.Comments {
			add(true, "comment %q", comment.Body)
		}
		add(t.Metadata != nil, "%s", t.Metadata)
		lines = append(lines, strings.Join(parts, " | "))
	}
	return lines
}

func (r result) keys() (keys []string) {
	for _, t := range r.tasks {
		keys = append(keys, t.Key)
	}
	return keys
}

func (r result) warnings() string {
	var all strings.Builder
	for _, w := range r.Warnings {
		fmt.Fprintf(&all, "%d: %s\n", w.Line, w.Message)
	}
	return all.String()
}

// zipped takes names and contents in turn.
func zipped(t testing.TB, files ...string) string {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for i := 0; i < len(files); i += 2 {
		entry, err := archive.Create(files[i])
		require.NoError(t, err)
		_, err = io.WriteString(entry, files[i+1])
		require.NoError(t, err)
	}
	require.NoError(t, archive.Close())
	return out.String()
}
