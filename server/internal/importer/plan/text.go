package plan

import (
	"regexp"
	"strings"
	"unicode"
)

// storable leaves out what no text in the contract may hold.
func storable(text string) string {
	return strings.ReplaceAll(strings.ToValidUTF8(text, "\ufffd"), "\x00", "")
}

var terminalColor = regexp.MustCompile("\x1b\\[[0-9;]*m")

// withoutColor takes out the codes that come along with what is copied from a terminal.
func withoutColor(text string) string {
	if !strings.Contains(text, "\x1b") {
		return text
	}
	return terminalColor.ReplaceAllString(text, "")
}

// OneLine makes each run of space, line ends and control characters one space.
func OneLine(text string) string {
	var line strings.Builder
	line.Grow(len(text))
	for word := range strings.FieldsFuncSeq(withoutColor(storable(text)), func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) || r == '\ufeff' }) {
		if line.Len() > 0 {
			line.WriteByte(' ')
		}
		line.WriteString(word)
	}
	return line.String()
}

// heading tidies a title, name or label.
func heading(text string, exact bool) string {
	if exact {
		return strings.TrimSpace(storable(text))
	}
	return OneLine(text)
}

// paragraphs tidies a description or comment.
func paragraphs(text string, exact bool) string {
	if text = storable(text); exact {
		return text
	}
	return strings.TrimSpace(strings.ReplaceAll(strings.ReplaceAll(withoutColor(text), "\r\n", "\n"), "\r", "\n"))
}

// cut splits a text after a number of characters.
func cut(text string, limit int) (kept, rest string) {
	if len(text) <= limit {
		return text, ""
	}
	for i := range text {
		if limit == 0 {
			return text[:i], text[i:]
		}
		limit--
	}
	return text, ""
}

func joinParagraphs(first, second string) string {
	if first == "" || second == "" {
		return first + second
	}
	return first + "\n\n" + second
}
