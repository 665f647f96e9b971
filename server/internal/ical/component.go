// Package ical reads and writes iCalendar (RFC 5545) for import, export and CalDAV.
//
// A Component holds what a file said, in its order and spelling. A Todo holds what a
// task has fields for, and the rest as text that Marshal puts back.
//
// The syntax is read here because go-ical panics on some malformed lines, names no
// line in its errors, holds a whole calendar in memory and does not fold.
package ical

import (
	"fmt"
	"strings"
)

// Error says what is wrong with a calendar, in words meant for its sender.
type Error struct {
	Line    int
	Message string
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Message) }

func errorAt(line int, format string, args ...any) *Error {
	return &Error{Line: line, Message: fmt.Sprintf(format, args...)}
}

// Component is all between a BEGIN and its END.
type Component struct {
	Name       string
	Properties []Property
	Children   []*Component
	Line       int
}

// Property is one unfolded line.
type Property struct {
	// Name is in upper case.
	Name string
	// Params is as written, each with its leading semicolon.
	Params string
	// Value is as written, with its escapes.
	Value string
	Line  int
}

// Get returns the first property of a name, or one without a name or value.
func (c *Component) Get(name string) Property {
	for _, p := range c.Properties {
		if p.Name == name {
			return p
		}
	}
	return Property{}
}

// Param returns a parameter's value without its quotes, or "".
func (p Property) Param(name string) string {
	for rest := p.Params; rest != ""; {
		rest = rest[1:]
		end := indexUnquoted(rest, ';')
		if end < 0 {
			end = len(rest)
		}
		if key, value, _ := strings.Cut(rest[:end], "="); strings.EqualFold(key, name) {
			return strings.Trim(value, `"`)
		}
		rest = rest[end:]
	}
	return ""
}

func indexUnquoted(text string, wanted byte) int {
	quoted := false
	for i := range len(text) {
		if text[i] == '"' {
			quoted = !quoted
		} else if text[i] == wanted && !quoted {
			return i
		}
	}
	return -1
}

var (
	// Some writers also escape colons and quotes.
	unescaper = strings.NewReplacer(`\\`, `\`, `\;`, ";", `\,`, ",", `\n`, "\n", `\N`, "\n", `\:`, ":", `\"`, `"`)
	escaper   = strings.NewReplacer(`\`, `\\`, ";", `\;`, ",", `\,`, "\r\n", `\n`, "\n", `\n`, "\r", `\n`)
)

// Text returns the value without its escapes.
func (p Property) Text() string {
	if !strings.Contains(p.Value, `\`) {
		return p.Value
	}
	return unescaper.Replace(p.Value)
}

// maxListItems bounds the memory of a list. Its last item holds any further ones.
const maxListItems = 1000

// List returns the texts of a value that commas divide, without blank ones.
func (p Property) List() []string {
	var texts []string
	start := 0
	for i := 0; i <= len(p.Value); i++ {
		switch {
		case i == len(p.Value) || (p.Value[i] == ',' && len(texts) < maxListItems):
			if text := strings.TrimSpace(Property{Value: p.Value[start:i]}.Text()); text != "" {
				texts = append(texts, text)
			}
			start = i + 1
		case p.Value[i] == '\\' && i+1 < len(p.Value):
			i++
		}
	}
	return texts
}

// word returns a value that is a keyword, number or date, in upper case.
func (p Property) word() string { return strings.ToUpper(strings.TrimSpace(p.Value)) }

// TextProperty makes a property of one text or a list of them.
func TextProperty(name string, texts ...string) Property {
	escaped := make([]string, len(texts))
	for i, text := range texts {
		escaped[i] = escaper.Replace(text)
	}
	return Property{Name: name, Value: strings.Join(escaped, ",")}
}

func sameProperty(a, b Property) bool {
	return a.Name == b.Name && a.Params == b.Params && a.Value == b.Value
}
