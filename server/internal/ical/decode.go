package ical

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// The limits of one entry of a calendar, such as a VTODO with its alarms.
const (
	maxEntryBytes = 8 << 20
	maxEntryLines = 20_000
	maxNesting    = 8
)

// Decoder reads the entries of one or more calendars, holding one at a time.
type Decoder struct {
	// Calendar has the properties of the VCALENDAR being read, as far as they have come.
	Calendar *Component

	in     *bufio.Reader
	inside bool
	line   int
	buffer []byte
	// The bytes and lines of the present entry, and of the calendar's own properties.
	used, usedByCalendar usage
}

type usage struct{ bytes, lines int }

// NewDecoder reads UTF-8, and takes a line that is not for Windows-1252.
func NewDecoder(in io.Reader) *Decoder { return &Decoder{in: bufio.NewReader(in)} }

// Next returns the next component that lies directly in a VCALENDAR, and io.EOF
// after the last. A fault of the calendar is an *Error.
func (d *Decoder) Next() (*Component, error) {
	for {
		d.used = d.usedByCalendar
		p, err := d.property()
		switch {
		case errors.Is(err, io.EOF) && d.inside:
			return nil, d.cutOff(d.Calendar)
		case errors.Is(err, io.EOF) && d.Calendar == nil:
			return nil, errorAt(1, "the calendar is empty")
		case err != nil:
			return nil, err
		case !d.inside:
			if p.Name != "BEGIN" || p.word() != "VCALENDAR" {
				return nil, errorAt(p.Line, "expected BEGIN:VCALENDAR")
			}
			d.Calendar, d.inside, d.usedByCalendar = &Component{Name: "VCALENDAR", Line: p.Line}, true, usage{}
		case p.Name == "BEGIN":
			return d.component(p, 1)
		case p.Name == "END":
			if err := checkEnd(d.Calendar, p); err != nil {
				return nil, err
			}
			d.inside = false
		default:
			d.Calendar.Properties, d.usedByCalendar = append(d.Calendar.Properties, p), d.used
		}
	}
}

func (d *Decoder) component(begin Property, depth int) (*Component, error) {
	c := &Component{Name: begin.word(), Line: begin.Line, Properties: make([]Property, 0, 12)}
	switch {
	case !isName(c.Name) || c.Name == "VCALENDAR":
		return nil, errorAt(c.Line, "%.30q cannot begin here; an END may be missing", c.Name)
	case depth > maxNesting:
		return nil, errorAt(c.Line, "components are nested more than %d deep; an END may be missing", maxNesting)
	}
	for {
		p, err := d.property()
		switch {
		case errors.Is(err, io.EOF):
			return nil, d.cutOff(c)
		case err != nil:
			return nil, err
		case p.Name == "END":
			return c, checkEnd(c, p)
		case p.Name == "BEGIN":
			child, err := d.component(p, depth+1)
			if err != nil {
				return nil, err
			}
			c.Children = append(c.Children, child)
		default:
			c.Properties = append(c.Properties, p)
		}
	}
}

func checkEnd(c *Component, end Property) error {
	if end.word() != c.Name {
		return errorAt(end.Line, "expected END:%.30s for the BEGIN in line %d", c.Name, c.Line)
	}
	return nil
}

func (d *Decoder) cutOff(c *Component) error {
	return errorAt(d.line, "the calendar is cut off: the BEGIN:%.30s in line %d has no END", c.Name, c.Line)
}

// property reads the next line that is not blank.
func (d *Decoder) property() (Property, error) {
	for {
		number := d.line + 1
		if err := d.unfold(); err != nil {
			return Property{}, err
		}
		line := bytes.TrimLeft(d.buffer, "\ufeff \t\r")
		if len(line) == 0 {
			continue
		}
		d.used.bytes += len(line)
		if d.used.lines++; d.used.lines > maxEntryLines {
			return Property{}, errorAt(number, "an entry has more than %d properties", maxEntryLines)
		}
		// Only now, since a line may be folded in the middle of a character.
		if !utf8.Valid(line) {
			line, _ = charmap.Windows1252.NewDecoder().Bytes(line) // every byte has a meaning
		}
		return parseProperty(string(line), number)
	}
}

// unfold fills the buffer with a line and those that continue it.
func (d *Decoder) unfold() error {
	d.buffer = d.buffer[:0]
	for {
		part, err := d.in.ReadSlice('\n')
		d.buffer = append(d.buffer, part...)
		switch {
		case d.used.bytes+len(d.buffer) > maxEntryBytes:
			return errorAt(d.line+1, "an entry is larger than %d MiB", maxEntryBytes>>20)
		case errors.Is(err, bufio.ErrBufferFull):
			continue
		case err != nil && (!errors.Is(err, io.EOF) || len(d.buffer) == 0):
			return err
		}
		d.line++
		d.buffer = bytes.TrimRight(d.buffer, "\r\n")
		if next, _ := d.in.Peek(1); len(next) == 0 || (next[0] != ' ' && next[0] != '\t') {
			return nil
		}
		_, _ = d.in.Discard(1) // it was just seen
	}
}

func parseProperty(line string, number int) (Property, error) {
	colon := indexUnquoted(line, ':')
	if colon < 0 {
		return Property{}, errorAt(number, "expected NAME:value, not %.30q", line)
	}
	name, _, _ := strings.Cut(line[:colon], ";")
	p := Property{Name: strings.ToUpper(strings.TrimSpace(name)), Params: line[len(name):colon], Value: line[colon+1:], Line: number}
	if !isName(p.Name) {
		return p, errorAt(number, "%.30q is not the name of a property", name)
	}
	return p, nil
}

// isName also lets in the underscores and dots that some writers use.
func isName(name string) bool {
	return name != "" && !strings.ContainsFunc(name, func(r rune) bool {
		return (r < 'A' || r > 'Z') && (r < '0' || r > '9') && r != '-' && r != '_' && r != '.'
	})
}

// Parse reads a whole calendar, which the caller has limited in size.
func Parse(text string) (*Component, error) {
	d := NewDecoder(strings.NewReader(text))
	var entries []*Component
	for {
		entry, err := d.Next()
		if errors.Is(err, io.EOF) {
			d.Calendar.Children = entries
			return d.Calendar, nil
		}
		if err != nil {
			return nil, err
		}
		entries = append(entries, entry)
	}
}
