package store

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"
)

// accents are the marks that people leave out when they search. Marks that make
// another letter, such as Indic vowel signs and Japanese voicing, are not here.
var accents = &unicode.RangeTable{R16: []unicode.Range16{
	{Lo: 0x0300, Hi: 0x036f, Stride: 1}, // Latin, Greek and Cyrillic
	{Lo: 0x0591, Hi: 0x05c7, Stride: 1}, // Hebrew points
	{Lo: 0x064b, Hi: 0x065f, Stride: 1}, // Arabic vowels
	{Lo: 0x0670, Hi: 0x0670, Stride: 1},
	{Lo: 0x1ab0, Hi: 0x1aff, Stride: 1},
	{Lo: 0x1dc0, Hi: 0x1dff, Stride: 1},
	{Lo: 0xfe00, Hi: 0xfe0f, Stride: 1}, // emoji variation selectors
}}

// plainForms covers what Unicode does not decompose, and the quotes that phones type.
var plainForms = strings.NewReplacer(
	"ø", "o", "ł", "l", "đ", "d", "ħ", "h", "ı", "i", "æ", "ae", "œ", "oe",
	"’", "'", "‘", "'", "“", `"`, "”", `"`, "\u00a0", " ",
)

// fold removes case and accents. Comparing its bytes, rather than leaving that
// to a collation, gives the same result on both engines.
func fold(text string) []byte {
	if !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return []byte(strings.ToLower(text))
	}
	// Not NFKD, which turns some single characters into whole sentences.
	text = norm.NFD.String(cases.Fold().String(norm.NFD.String(width.Fold.String(text))))
	text = strings.Map(func(r rune) rune {
		if unicode.Is(accents, r) && unicode.Is(unicode.Mn, r) {
			return -1
		}
		return r
	}, text)
	return []byte(norm.NFC.String(plainForms.Replace(text)))
}

// searchText is what containsWords looks in. No word matches across two parts.
func searchText(parts ...*string) []byte {
	text := []byte{}
	for _, part := range parts {
		if part != nil {
			text = append(append(text, fold(*part)...), '\n')
		}
	}
	return text
}

func searchWords(query string) []string { return strings.Fields(string(fold(query))) }

// containsWords matches rows whose search_text holds every word of query.
func containsWords(query string) fragment {
	var conditions []fragment
	for _, word := range searchWords(query) {
		conditions = append(conditions, sqlf("INSTR(search_text, ?) > 0", []byte(word)))
	}
	return allOf(conditions...)
}

// titleKey is what titles are sorted by. MySQL compares no more than 1,024 bytes.
func titleKey(title string) []byte {
	const maxBytes = 1020
	key := fold(title)
	return key[:min(len(key), maxBytes)]
}
