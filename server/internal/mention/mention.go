// Package mention finds the @usernames in a text.
package mention

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	// punctuation may be part of a username, or of the sentence around it.
	punctuation = "._-"
	maxLength   = 64
)

// A link is matched so that what looks like a mention inside it is passed over.
var linkOrMention = regexp.MustCompile(`://\S+|@[A-Za-z0-9][A-Za-z0-9._-]*`)

// Find returns the ids of those mentioned, given ids by lower-case username. An id may repeat.
func Find(text string, known map[string]int64) (ids []int64) {
	for _, match := range linkOrMention.FindAllStringIndex(text, -1) {
		start, end := match[0], match[1]
		before, _ := utf8.DecodeLastRuneInString(strings.TrimRight(text[:start], "_+-"))
		after, _ := utf8.DecodeRuneInString(text[end:])
		if text[start] != '@' || continuesWord(before) || continuesWord(after) || after == '@' {
			continue
		}
		if id, found := longestKnown(strings.ToLower(text[start+1:end]), known); found {
			ids = append(ids, id)
		}
	}
	return ids
}

// continuesWord is false for the scripts that put no space between words.
func continuesWord(r rune) bool {
	return unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mn) &&
		!unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul, unicode.Thai)
}

// longestKnown lets a name end before punctuation that no letter follows: "ada."
// and "ada...so" may mean ada, but "ada.king" does not.
func longestKnown(word string, known map[string]int64) (id int64, found bool) {
	isBreak := func(i int) bool { return i >= len(word) || strings.IndexByte(punctuation, word[i]) >= 0 }
	for end := min(len(word), maxLength); end > 0 && !found; end-- {
		if isBreak(end) && isBreak(end+1) {
			id, found = known[word[:end]]
		}
	}
	return id, found
}
