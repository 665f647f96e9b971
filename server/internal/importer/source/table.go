package source

import (
	"errors"
	"io"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

const (
	// A header is sought among this many rows that are not blank.
	headerRows = 20
	oneColumn  = '\n'
)

var separators = []byte{',', ';', '\t', '|'}

// Table is a CSV or TSV file whose header has been found.
type Table struct {
	// Header has the names of the columns as written, and Names has them as Fold gives them.
	Header, Names []string

	text       *Text
	separator  byte
	headerLine int
	// spaced is set where the header has a space after each separator.
	spaced  bool
	columns map[string]int
}

// Row is a row that is not blank. It is valid until the next one is read.
type Row struct {
	Line  int
	Cells []string
	table *Table
}

// Fold reduces a name to its letters and digits in lower case, without accents.
func Fold(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKD.String(name))
}

// FindTable looks for the header, below any title rows, and with it for the separator.
// score says how many of a row's folded names the format knows, and 0 if that is no header.
// It returns nil if there is none.
func FindTable(text *Text, score func(names []string) int) *Table {
	var best *Table
	var bestScore, bestWidth int
	for _, separator := range separators {
		rows := headRows(text, separator)
		for i, row := range rows {
			t := newTable(text, separator, row)
			points, width := score(t.Names), filled(row.Cells)
			// One word alone is a header only at the top, or else any list would have one.
			if points == 0 || (width == 1 && i > 0 && t.Names[0] != "title") || t.isAccident(rows[i+1:]) {
				continue
			}
			// A row of data may look like a header too, but has no more cells than the real one.
			if best == nil || (len(t.Names) > len(best.Names) && len(best.Names) == 1 && t.headerLine == best.headerLine) ||
				(width > bestWidth && (points > bestScore || (bestWidth == 1 && !t.spaced))) {
				best, bestScore, bestWidth = t, points, width
			}
		}
	}
	if best != nil && len(best.Header) == 1 {
		best.separator = oneColumn
	}
	return best
}

// isAccident says whether the header is a piece of JSON, or a sentence with a comma above others without.
func (t *Table) isAccident(below []Row) bool {
	if slices.ContainsFunc(t.Header, func(name string) bool { return strings.Contains(name, `":`) }) {
		return true
	}
	split := 0
	for _, row := range below {
		split += min(len(row.Cells)-1, 1)
	}
	return t.spaced && split*2 < len(below)
}

func headRows(text *Text, separator byte) []Row {
	var rows []Row
	cells := newCellReader(strings.NewReader(text.Head), separator)
	for len(rows) < headerRows {
		line, row, err := cells.row(nil)
		if err != nil {
			break // reading the table will tell, if the fault is not just the end of the head
		}
		if filled(row) > 0 {
			rows = append(rows, Row{Line: line, Cells: row})
		}
	}
	return rows
}

// LooksLikeTable returns the first row of a text whose rows have the same number of cells, or nil.
// Prose has a space after its commas.
func LooksLikeTable(text *Text) []string {
	for _, separator := range separators {
		rows := headRows(text, separator)
		if len(rows) < 2 {
			continue
		}
		for _, start := range []int{0, 1} { // below a title row
			first, others := rows[start].Cells, rows[start+1:]
			isProse := slices.ContainsFunc(first, func(cell string) bool { return strings.HasPrefix(cell, " ") })
			differs := slices.ContainsFunc(others, func(row Row) bool { return len(row.Cells) != len(first) })
			if filled(first) > 1 && len(others) > 0 && !isProse && !differs {
				return first
			}
		}
	}
	return nil
}

func newTable(text *Text, separator byte, header Row) *Table {
	t := &Table{text: text, separator: separator, headerLine: header.Line, columns: map[string]int{}}
	for i, name := range header.Cells {
		t.spaced = t.spaced || (i > 0 && strings.HasPrefix(name, " "))
		t.Header, t.Names = append(t.Header, strings.TrimSpace(name)), append(t.Names, Fold(name))
		if _, seen := t.columns[t.Names[i]]; !seen {
			t.columns[t.Names[i]] = i
		}
	}
	return t
}

func filled(cells []string) (count int) {
	for _, cell := range cells {
		if strings.TrimSpace(cell) != "" {
			count++
		}
	}
	return count
}

// Column returns the index of the first of these folded names that the table has, or -1.
func (t *Table) Column(names ...string) int {
	for _, name := range names {
		if i, has := t.columns[name]; has {
			return i
		}
	}
	return -1
}

// Rows calls yield with each row below the header, but for blank rows, rules and the header again.
func (t *Table) Rows(yield func(*Row) error) error {
	cells, row := newCellReader(t.text.exact(), t.separator), Row{table: t}
	for {
		var err error
		row.Line, row.Cells, err = cells.row(row.Cells[:0])
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err == nil && row.Line > t.headerLine && !row.isFiller() {
			err = yield(&row)
		}
		if err != nil {
			return err
		}
	}
}

func (r *Row) isFiller() bool {
	isRule, isHeader := true, len(r.Cells) > 1 && len(r.Cells) == len(r.table.Header)
	for i := range r.Cells {
		cell := r.Cell(i)
		isRule = isRule && (cell == "" || (len(cell) >= 3 && strings.Trim(cell, "-=_`") == ""))
		isHeader = isHeader && cell == r.table.Header[i]
	}
	return isRule || isHeader
}

// Cell returns a cell without surrounding space, and "" for one that the row or the table lacks.
func (r *Row) Cell(column int) string { return strings.TrimSpace(r.Exact(column)) }

// Exact is Cell with the space, but for the one that goes with each separator.
func (r *Row) Exact(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	if r.table.spaced && column > 0 {
		return strings.TrimPrefix(r.Cells[column], " ")
	}
	return r.Cells[column]
}

// Get returns the cell in the column with a folded name.
func (r *Row) Get(name string) string { return r.Cell(r.table.Column(name)) }

// Rejoin mends a row that has too many cells because one of these columns holds a separator
// without quotes, which the space after it gives away. It reports whether it did.
func (r *Row) Rejoin(columns ...int) (mended bool) {
	surplus := len(r.Cells) - len(r.table.Header)
	if surplus <= 0 || r.table.spaced {
		return false
	}
	for _, column := range slices.Sorted(slices.Values(columns)) {
		end := column + 1
		for column >= 0 && surplus > 0 && strings.HasPrefix(r.Exact(end), " ") && r.Cell(end) != "" {
			end, surplus = end+1, surplus-1
		}
		if end > column+1 {
			r.Cells, mended = slices.Replace(r.Cells, column, end, strings.Join(r.Cells[column:end], string(r.table.separator))), true
		}
	}
	return mended
}
