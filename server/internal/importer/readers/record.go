package readers

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/taskwell/taskwell/server/internal/cell"
	"github.com/taskwell/taskwell/server/internal/ical"
	"github.com/taskwell/taskwell/server/internal/importer/fault"
	"github.com/taskwell/taskwell/server/internal/importer/plan"
	"github.com/taskwell/taskwell/server/internal/importer/source"
	"github.com/taskwell/taskwell/server/internal/importer/when"
	"github.com/taskwell/taskwell/server/internal/moment"
)

const authorsLeftOut = "Comments keep their text and time, but not their authors."

// record is a draft being filled in. It holds the first error back for add, so that a reader can list its fields.
type record struct {
	plan.Draft
	b   *plan.Builder
	err error
}

func newRecord(b *plan.Builder, line int) *record {
	r := &record{b: b}
	r.Line = line
	return r
}

func (r *record) add() (plan.Ref, error) {
	if r.err != nil {
		return 0, r.err
	}
	return r.b.Add(&r.Draft)
}

// save is add for a task that nothing is put below.
func (r *record) save() error {
	_, err := r.add()
	return err
}

// isNothing says whether a cell holds what people and programs write for no value.
func isNothing(text string) bool {
	switch strings.ToLower(text) {
	case "", "-", "–", "—", "n/a", "na", "#n/a", "none", "null", "nan", "nat", "0/0/00":
		return true
	}
	return false
}

// date reads a date. It keeps an unreadable one as text, and refuses the file where it would have to guess.
func (r *record) date(name, text string) when.Written {
	written, err := when.Parse(text, r.b.DateOrder)
	return r.accept(name, text, written, err)
}

func (r *record) accept(name, text string, written when.Written, err error) when.Written {
	refuse := func(cause string) {
		r.err = cmp.Or(r.err, error(&fault.Error{Line: r.Line, Option: "dateOrder", Cause: fmt.Sprintf("%q %s", text, cause)}))
	}
	switch {
	case isNothing(text):
	case errors.Is(err, when.ErrAmbiguous):
		refuse("may have the day or the month first; set dateOrder to dmy or mdy")
	case errors.Is(err, when.ErrOtherOrder):
		refuse("is no date with dateOrder " + string(r.b.DateOrder))
	case err != nil:
		r.b.Unusable(&r.Draft, name, text, "is no date that can be read")
	case written.Wall.Year() > 1: // the year 1 is how programs written in Go say none
		return written
	}
	return when.Written{}
}

// field reads a date of JSON.
func (r *record) field(name string, value source.Value) when.Written {
	return r.date(name, value.Text())
}

// instant reads a time of JSON, which is UTC unless it says otherwise.
func (r *record) instant(name string, value source.Value) time.Time {
	return r.field(name, value).In(time.UTC).At
}

// zone sets the task's zone by name, and returns that in which its times are read.
func (r *record) zone(name string) *time.Location {
	if isNothing(name) {
		return r.b.Zone
	}
	r.TimeZone = name
	return cmp.Or(ical.ZoneNamed(name), r.b.Zone)
}

// choose looks a word up. It keeps an unknown one as text.
func (r *record) choose(name, text string, meanings map[string]string) string {
	meaning, known := meanings[source.Value(text).Word()]
	if !known && !isNothing(text) {
		r.b.Unusable(&r.Draft, name, text, "is not known")
	}
	return meaning
}

// nearestDay reads an instant that stands for midnight in a zone that is not named.
func nearestDay(w when.Written) moment.Date {
	if w.Wall.IsZero() {
		return moment.Date{}
	}
	return moment.DayOf(w.Wall.Add(12 * time.Hour))
}

// asWritten is a date for an identity, which must not change with its spelling or the user's zone.
func asWritten(w when.Written) string { return w.In(time.UTC).At.Format(time.DateTime) }

// dateColumn finds the order of day and month from a whole column, once a cell needs it.
type dateColumn struct {
	table    *source.Table
	index    int
	settled  bool
	evidence when.Evidence
}

func newDateColumn(table *source.Table, names ...string) *dateColumn {
	return &dateColumn{table: table, index: table.Column(names...)}
}

// cell reads the date in a row's column.
func (r *record) cell(name string, c *dateColumn, row *source.Row) when.Written {
	text := row.Cell(c.index)
	written, err := r.parseIn(c, text)
	return r.accept(name, text, written, err)
}

func (r *record) parseIn(c *dateColumn, text string) (when.Written, error) {
	written, err := when.Parse(text, r.b.DateOrder)
	if !errors.Is(err, when.ErrAmbiguous) {
		return written, err
	}
	if !c.settled {
		r.err = cmp.Or(r.err, c.table.Rows(func(row *source.Row) error {
			c.evidence.Add(row.Cell(c.index))
			return nil
		}))
		c.settled = true
	}
	c.evidence.Add(text) // in a row that has been mended, it was not in this column
	return when.Parse(text, c.evidence.Order())
}

// dueInWords reads a due date that may also be a repeat, or count from today.
func (r *record) dueInWords(c *dateColumn, text string, zone *time.Location) (due when.Written, counted bool) {
	written, err := r.parseIn(c, text)
	if !errors.Is(err, when.ErrUnreadable) {
		return r.accept("due", text, written, err), false
	}
	today := moment.DayOf(r.b.Now.In(zone)).At
	if repeat, ok := when.ParseRepeat(text, today); ok {
		r.repeat(repeat)
		return repeat.First(), true
	}
	if written, ok := when.Relative(text, today); ok {
		r.b.Unusable(&r.Draft, "due", text, "was counted from the day of the import")
		return written, true
	}
	return r.accept("due", text, written, err), false
}

func (r *record) repeat(repeat when.Repeat) {
	if r.Recurrence = repeat.Rule; repeat.FromCompletion {
		r.RepeatFrom = plan.FromCompletion
	}
}

// otherColumns has, for each column that a reader has no use for, its name in metadata.
type otherColumns []string

// columnsBesides takes the folded names of the columns that the reader knows.
func columnsBesides(table *source.Table, names ...string) otherColumns {
	others := make(otherColumns, len(table.Header))
	for i, header := range table.Header {
		others[i] = cmp.Or(strings.Join(strings.Fields(strings.ToLower(cell.Unguard(header))), "_"), unnamedColumn(i))
	}
	for _, name := range names {
		if i := table.Column(name); i >= 0 {
			others[i] = ""
		}
	}
	return others
}

func unnamedColumn(index int) string { return "column_" + strconv.Itoa(index+1) }

func (r *record) keepOthers(others otherColumns, row *source.Row) {
	for i := range row.Cells {
		if i >= len(others) {
			r.Keep(unnamedColumn(i), cell.Unguard(row.Cell(i)))
		} else if others[i] != "" {
			r.Keep(others[i], cell.Unguard(row.Cell(i)))
		}
	}
}

func (r *record) rejoin(row *source.Row, columns ...int) {
	if row.Rejoin(columns...) {
		r.b.Warn(r.Line, "The row has a separator outside quotes, which was taken for part of the text.")
	}
}
