package source

import (
	"bufio"
	"bytes"
	"errors"
	"io"

	"github.com/taskwell/taskwell/server/internal/importer/fault"
)

// maxColumns is that of Excel.
const maxColumns = 16_384

// cellReader splits rows into cells. encoding/csv either refuses the quotes in
// `5" nails`, or lets one that is left open swallow the rest of the file in silence.
type cellReader struct {
	in *bufio.Reader
	// separator is a line end in a table of one column.
	separator byte
	line      int
	size      int
	cell      []byte
}

func newCellReader(in io.Reader, separator byte) *cellReader {
	return &cellReader{in: bufio.NewReader(in), separator: separator, line: 1}
}

// row returns io.EOF after the last.
func (r *cellReader) row(cells []string) (line int, _ []string, err error) {
	line, r.size = r.line, 0
	if _, err := r.in.Peek(1); err != nil {
		return line, nil, err
	}
	for more := true; more; {
		if more, err = r.readCell(line); err != nil {
			return line, nil, err
		}
		if cells = append(cells, string(r.cell)); len(cells) > maxColumns {
			return line, nil, fault.At(line, "a row has more than %d columns", maxColumns)
		}
	}
	return line, cells, nil
}

func (r *cellReader) next(rowLine int) (byte, error) {
	if r.size++; r.size > maxEntryBytes {
		return 0, errEntrySize(rowLine)
	}
	b, err := r.in.ReadByte()
	if b == '\n' || (b == '\r' && r.peek() != '\n') {
		r.line++
	}
	return b, err
}

// peek takes the end of the file for that of a line.
func (r *cellReader) peek() byte {
	if next, _ := r.in.Peek(1); len(next) > 0 { // an error comes again with the next read
		return next[0]
	}
	return '\n'
}

// readCell reports whether the row goes on.
func (r *cellReader) readCell(rowLine int) (more bool, err error) {
	r.cell = r.cell[:0]
	blank, closed := true, false
	for {
		b, err := r.next(rowLine)
		switch {
		case errors.Is(err, io.EOF) || b == '\n':
			return false, nil
		case err != nil:
			return false, err
		case b == '\r' && r.peek() != '\n':
			return false, nil
		case b == r.separator:
			return true, nil
		case b == '"' && blank:
			if closed, err = r.readQuoted(rowLine); err != nil {
				return false, err
			}
			blank = false
		case b != '\r' && !closed:
			r.cell, blank = append(r.cell, b), blank && b == ' '
		}
	}
}

// readQuoted reads up to the closing quote, and reports whether the cell ends there.
// If it goes on, as in `"Dune" by Herbert`, the quotes were part of its text.
func (r *cellReader) readQuoted(rowLine int) (closed bool, err error) {
	r.cell = r.cell[:0]
	opened, inner := r.line, false
	for {
		b, err := r.next(rowLine)
		switch {
		case errors.Is(err, io.EOF):
			return false, fault.At(opened, "a quote is never closed; the file may be cut off")
		case err != nil:
			return false, err
		case b != '"':
		case r.peek() == '"':
			_, _ = r.in.Discard(1) // it was just seen
		case r.atEndOfCell():
			return true, nil
		case r.line != opened:
			return false, fault.At(opened, "a quote is not closed, or the one in line %d should be doubled", r.line)
		case inner || bytes.HasSuffix(r.cell, []byte(" ")):
			inner = !inner // a quotation within the cell, whose quotes should have been doubled
		default:
			r.cell = append(append([]byte{'"'}, r.cell...), '"')
			return false, nil
		}
		r.cell = append(r.cell, b)
	}
}

func (r *cellReader) atEndOfCell() bool {
	ahead, _ := r.in.Peek(16) // less at the end of the file
	ahead = bytes.TrimLeft(ahead, " ")
	if r.separator != '\t' {
		ahead = bytes.TrimLeft(ahead, " \t")
	}
	return len(ahead) == 0 || ahead[0] == r.separator || ahead[0] == '\r' || ahead[0] == '\n'
}
