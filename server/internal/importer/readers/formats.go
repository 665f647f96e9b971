// Package readers has a file for each format: how to tell it, and what its records mean.
package readers

import (
	"slices"
	"strings"
	"sync"

	"github.com/taskwell/taskwell/server/internal/importer/fault"
	"github.com/taskwell/taskwell/server/internal/importer/plan"
	"github.com/taskwell/taskwell/server/internal/importer/source"
)

// Reader hands a file's records to a builder.
type Reader func(*plan.Builder) error

// Format gives the reader for a file, or nil if the file is of another format.
type Format struct {
	// Name is part of every key, so it never changes.
	Name string
	Text func(*File) Reader
	// Archive is nil for a format that never comes as a zip.
	Archive func(*source.Archive) Reader
	// LimitsItself lets in a zip of any size. Its reader must then limit what it unpacks.
	LimitsItself bool
}

// All is in the order of trying: those that would take nearly anything come last.
var All = []Format{
	{Name: "taskwell", Text: taskwellText, Archive: taskwellArchive, LimitsItself: true},
	{Name: "vtodo", Text: calendarText},
	{Name: "trello", Text: trelloText},
	{Name: "vikunja", Text: vikunjaText, Archive: vikunjaArchive},
	{Name: "google-tasks", Text: googleText, Archive: googleArchive},
	{Name: "taskwarrior", Text: taskwarriorText},
	{Name: "ticktick", Text: tickTickText},
	{Name: "todoist", Text: todoistText, Archive: todoistArchive},
	{Name: "csv", Text: plainText},
	{Name: "todotxt", Text: todoTxtText},
}

// signatures has every name by which a format of JSON is told.
var signatures = []string{"taskwellexport", "cards", "lists", "kind", "items", "uuid", "entry", "tasks", "projects", "buckets", "hexcolor"}

// File is a text whose format is being sought.
type File struct {
	*source.Text
	// named is set where the sender has named the format.
	named bool
	names func() (map[string]bool, error)
}

// NewFile prepares a text for Format.Text.
func NewFile(text *source.Text, formatIsNamed bool) *File {
	return &File{Text: text, named: formatIsNamed, names: sync.OnceValues(func() (map[string]bool, error) {
		if !text.IsJSON() {
			return nil, nil
		}
		return text.Names(signatures...)
	})}
}

// has says whether the file is JSON whose first record has one of these signatures.
func (f *File) has(names ...string) bool {
	found, _ := f.names() // the format's reader, or WhyUnknown, comes upon the fault again
	return slices.ContainsFunc(names, func(name string) bool { return found[name] })
}

// table finds a header that has all the folded names.
func (f *File) table(names ...string) *source.Table {
	if f.IsJSON() {
		return nil
	}
	return source.FindTable(f.Text, func(header []string) int {
		for _, name := range names {
			if !slices.Contains(header, name) {
				return 0
			}
		}
		return 1
	})
}

// WhyUnknown says why no reader took the file. format is the one that the sender named, if any.
func (f *File) WhyUnknown(format string) error {
	if _, err := f.names(); err != nil {
		return err
	}
	const needsTitle = "a table needs a header with a column named title, task, name, subject or summary"
	switch header := source.LooksLikeTable(f.Text); {
	case format == "csv":
		return fault.At(1, needsTitle)
	case format != "":
		return &fault.Error{Line: 1, Option: "format", Cause: "the file is not in the format " + format + "; leave format out to have it told by content"}
	case f.IsJSON():
		return fault.At(1, "the JSON holds no tasks in a known format")
	case header != nil:
		return fault.At(1, needsTitle+", not only %.100q; for a plain list, set format to todotxt", strings.Join(header, ", "))
	}
	return fault.At(1, "the file is in no known format; for a plain list, set format to todotxt")
}
