package ical

import (
	"bytes"
	"io"
	"slices"
	"unicode/utf8"
)

const maxLineOctets = 75

// String returns the component folded, with CRLF line ends.
func (c *Component) String() string { return string(c.appendTo(nil)) }

func (c *Component) appendTo(out []byte) []byte {
	out = c.appendHead(out)
	for _, child := range c.Children {
		out = child.appendTo(out)
	}
	return appendLine(out, "END:"+c.Name)
}

func (c *Component) appendHead(out []byte) []byte {
	out = appendLine(out, "BEGIN:"+c.Name)
	for _, p := range c.Properties {
		out = appendLine(out, p.Name+p.Params+":"+p.Value)
	}
	return out
}

// appendLine folds between characters. It leaves out control characters, which
// iCalendar cannot carry, so that no value can start a line of its own.
func appendLine(out []byte, line string) []byte {
	length := 0
	for _, r := range line {
		if (r < ' ' && r != '\t') || r == 0x7f {
			continue
		}
		if length += utf8.RuneLen(r); length > maxLineOctets {
			out, length = append(out, "\r\n "...), 1+utf8.RuneLen(r)
		}
		out = utf8.AppendRune(out, r)
	}
	return append(out, "\r\n"...)
}

// Writer streams a calendar, and defines each time zone before its first use.
type Writer struct {
	out     io.Writer
	pending []byte
	defined map[string]bool
}

// NewWriter begins a calendar that has these properties besides VERSION and PRODID.
func NewWriter(out io.Writer, properties ...Property) *Writer {
	own := []Property{{Name: "VERSION", Value: "2.0"}, {Name: "PRODID", Value: "-//Taskwell//Taskwell//EN"}}
	calendar := Component{Name: "VCALENDAR", Properties: append(own, properties...)}
	return &Writer{out: out, pending: calendar.appendHead(nil), defined: map[string]bool{}}
}

// Todo writes a VTODO, with all of its rest that still holds.
func (w *Writer) Todo(t *Todo) error {
	kept := restOf(t)
	return w.write(t.components(kept), kept.zones)
}

// Event writes a VEVENT at the time that a task is due, or nothing if it is not.
func (w *Writer) Event(t *Todo) error {
	if t.Due.IsZero() {
		return nil
	}
	return w.write([]*Component{t.event()}, &Zones{})
}

// Close ends the calendar. Without it, readers take the calendar for cut off.
func (w *Writer) Close() error {
	w.pending = appendLine(w.pending, "END:VCALENDAR")
	return w.write(nil, nil)
}

func (w *Writer) write(entries []*Component, zones *Zones) error {
	for _, id := range zoneIDs(entries) {
		if w.defined[id] {
			continue
		}
		if definition := zones.definitionOf(id); definition != nil {
			w.pending, w.defined[id] = definition.appendTo(w.pending), true
		}
	}
	for _, entry := range entries {
		w.pending = entry.appendTo(w.pending)
	}
	_, err := w.out.Write(w.pending)
	w.pending = w.pending[:0]
	return err
}

func zoneIDs(components []*Component) []string {
	var ids []string
	for _, c := range components {
		for _, p := range c.Properties {
			if id := p.Param("TZID"); id != "" {
				ids = append(ids, id)
			}
		}
		ids = append(ids, zoneIDs(c.Children)...)
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

// Marshal returns the calendar of one task, as CalDAV serves it.
func Marshal(t *Todo) []byte {
	var out bytes.Buffer
	kept := restOf(t)
	w := NewWriter(&out, kept.calendar...)
	// Writing to memory does not fail.
	_ = w.write(t.components(kept), kept.zones)
	_ = w.Close()
	return out.Bytes()
}
