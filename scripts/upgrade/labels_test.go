//go:build upgrade

package upgrade_test

import (
	"net/url"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/unicode/norm"
)

// labels holds GET /labels to less than the other lists. The first release orders it by
// code point and counts two spellings of one label apart, and neither is promised.
func labels(t *testing.T, s *site) func(*testing.T) {
	const (
		composed, decomposed = "\u00e9cole", "e\u0301cole"
		onlyDecomposed       = "Zoe\u0308"
	)
	owner := s.register(t, "labels")
	for _, names := range [][]string{
		{"work", "Work", "caf\u00e9", composed}, {"work", "Zebra", decomposed, onlyDecomposed}, {"apple", "🏠", onlyDecomposed},
	} {
		owner.keepsReading(taskPath(owner.newTask(t, "Labelled", object{"labels": names})))
	}
	owner.keepsPaging("/api/v2/tasks?limit=1&label=" + url.QueryEscape(onlyDecomposed))

	const list = "/api/v2/labels?limit=2"
	walk := func(t *testing.T) (counts map[string]int64, cursors []string) {
		counts = map[string]int64{}
		for page := owner.get(t, list); ; {
			for _, label := range page.list("items") {
				counts[norm.NFC.String(label.text("name"))] += label.number("count")
			}
			if page["nextCursor"] == nil {
				return counts, cursors
			}
			cursor := "&cursor=" + url.QueryEscape(page.text("nextCursor"))
			cursors, page = append(cursors, cursor), owner.get(t, list+cursor)
		}
	}
	counts, cursors := walk(t)
	require.Len(t, counts, 8)
	require.NotEmpty(t, cursors)

	return func(t *testing.T) {
		today, _ := walk(t)
		assert.Equal(t, counts, today)
		for _, cursor := range cursors {
			owner.get(t, list+cursor)
		}
	}
}
