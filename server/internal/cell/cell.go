// Package cell writes and reads the cells of a CSV file that spreadsheets may open.
package cell

import (
	"slices"
	"strings"

	"github.com/go-json-experiment/json"
)

// Guard puts an apostrophe before text that a spreadsheet would take for a formula.
// Text that already looks guarded gets one too, so that Unguard is exact.
func Guard(text string) string {
	if looksLikeFormula(text) {
		return "'" + text
	}
	return text
}

// Unguard undoes Guard.
func Unguard(text string) string {
	if strings.HasPrefix(text, "'") && looksLikeFormula(text) {
		return text[1:]
	}
	return text
}

func looksLikeFormula(text string) bool {
	for _, first := range strings.TrimLeft(text, "'") {
		return strings.ContainsRune("=+-@\t\r\n＝＋－＠", first)
	}
	return false
}

// Join writes a list such as labels: with commas or, where Split would misread that, as a JSON array.
func Join(items []string) string {
	if joined := strings.Join(items, ", "); slices.Equal(Split(joined), items) {
		return joined
	}
	array, _ := json.Marshal(items) // stored text is valid UTF-8
	return string(array)
}

// Split reads a JSON array, or a list divided by commas, semicolons, bars or line ends.
func Split(text string) []string {
	var items []string
	if strings.HasPrefix(text, "[") && json.Unmarshal([]byte(text), &items) == nil {
		return items
	}
	items = nil
	for item := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(",;|\r\n，、", r) }) {
		if item = strings.TrimSpace(item); item != "" {
			items = append(items, item)
		}
	}
	return items
}
