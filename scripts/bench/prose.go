package main

import (
	"math/rand/v2"
	"slices"
	"strings"
)

const (
	vocabularySize = 4000
	rareWord       = "zebra"
	commonWord     = "review"
)

var (
	everydayWords = strings.Fields(`the to and for of with on ` + commonWord + ` call send check update plan meeting buy fix
		write report before after draft email order book pay team notes invoice client budget prepare schedule ask new next
		week design release garden kitchen doctor tickets contract photos backup renew clean café Müller отчёт 会議 2027 Q3`)
	onsets = strings.Fields("b br c ch cl cr d d dr f fl g gr h j k l l m m n n p p pl pr qu r r s s sh sp st t t th tr v w y z")
	vowels = strings.Fields("a a a e e e e i i i o o u ai ea ee ou")
	codas  = strings.Fields("b ck d l ll m n n nd ng nt p r r rt s s st t t x")
)

// prose makes up text in which, as in a language, few words are common and most are rare.
type prose struct {
	random     *rand.Rand
	vocabulary []string
	frequency  *rand.Zipf
}

func newProse(random *rand.Rand) *prose {
	p := &prose{random, slices.Clone(everydayWords), rand.NewZipf(random, 1.05, 4, vocabularySize-1)}
	for len(p.vocabulary) < vocabularySize {
		if word := p.inventWord(); !strings.Contains(word, rareWord) && !slices.Contains(p.vocabulary, word) {
			p.vocabulary = append(p.vocabulary, word)
		}
	}
	return p
}

func (p *prose) inventWord() string {
	var word strings.Builder
	for range 1 + p.random.IntN(3) {
		word.WriteString(pick(p.random, onsets) + pick(p.random, vowels))
	}
	return word.String() + pick(p.random, codas)
}

// text is a sentence of whole words, whose length in bytes is about within the bounds.
func (p *prose) text(shortest, longest int) string {
	var text strings.Builder
	for length := shortest + p.random.IntN(longest-shortest); text.Len() < length; {
		text.WriteString(" " + p.vocabulary[p.frequency.Uint64()])
	}
	letters := []rune(text.String())
	return strings.ToUpper(string(letters[1])) + string(letters[2:])
}

func pick[T any](random *rand.Rand, choices []T) T { return choices[random.IntN(len(choices))] }
