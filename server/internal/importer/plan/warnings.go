package plan

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

const (
	// Further warnings of one kind are only counted, so that 100,000 rows do not give as many.
	maxWarningsOfKind = 25
	maxSubjects       = 20_000
)

type place struct {
	file string
	line int
}

type warning struct {
	at      place
	message string
	// more is how many of its kind came after the last that is listed.
	more int
}

type warnings struct {
	listed []*warning
	byKind map[string][]*warning
	// told has the messages of WarnOnce, and the names of the extras that have had theirs.
	told map[string]bool
}

// Warn adds a warning about a line, as a whole sentence. Limit the length of what it quotes.
func (b *Builder) Warn(line int, format string, args ...any) {
	b.warn(place{b.File, line}, format, fmt.Sprintf(format, args...))
}

// WarnOnce is Warn for what holds of a whole file or column.
func (b *Builder) WarnOnce(line int, format string, args ...any) {
	if message := fmt.Sprintf(format, args...); b.warnings.isNew(message) {
		b.warn(place{b.File, line}, format, message)
	}
}

func (w *warnings) isNew(subject string) bool {
	if w.told[subject] || len(w.told) == maxSubjects {
		return false
	}
	w.told[subject] = true
	return true
}

func (b *Builder) warnAt(at place, message string) { b.warn(at, message, message) }

func (b *Builder) warn(at place, kind, message string) {
	w := &b.warnings
	if alike := w.byKind[kind]; len(alike) == maxWarningsOfKind {
		alike[len(alike)-1].more++
		return
	}
	added := &warning{at: at, message: message}
	w.listed, w.byKind[kind] = append(w.listed, added), append(w.byKind[kind], added)
}

func (w *warnings) list() []Warning {
	slices.SortStableFunc(w.listed, func(a, b *warning) int {
		return cmp.Or(strings.Compare(a.at.file, b.at.file), cmp.Compare(a.at.line, b.at.line))
	})
	list := make([]Warning, len(w.listed))
	for i, each := range w.listed {
		message := each.message
		if each.at.file != "" {
			message = fmt.Sprintf("%.100s: %s", each.at.file, message)
		}
		if each.more > 0 {
			message += fmt.Sprintf(" There are %d more of this kind.", each.more)
		}
		list[i] = Warning{Line: each.at.line, Message: OneLine(message)}
	}
	return list
}
