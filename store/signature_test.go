package store

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/assert"
)

// Stored signatures would hide their tasks from a search that is signed in another way.
func TestSignaturesAreMadeAsTheyWereStored(t *testing.T) {
	t.Parallel()
	stored := signature{
		2377975647101255682, 4611686018429485056, 144119586122366976, 281474976710656, 0,
		68719476736, 1152921504606846976, 8796093022224, 33554432, 1152921521786716160,
	}
	assert.Equal(t, stored, signatureOf(fold("Feed the Zebra"), []string{"zoo"}, Metadata(`{"pen":7}`).digests()))
}

func FuzzASignatureRulesOutNoMatch(f *testing.F) {
	for _, space := range []string{" ", "\t", "\u00a0", "\u0085", "\u2003", "\u2028", "\u202f", "\u3000"} {
		f.Add("Call ÉCOLE at 3:00 PM", "ecole"+space+"3:00"+space)
	}
	f.Fuzz(func(t *testing.T, title, query string) {
		text := searchText(&title)
		for _, word := range searchWords(query) {
			if !bytes.Contains(text, []byte(word)) {
				t.Skip()
			}
		}
		stored := signatureOf(text, nil, nil)
		for i, word := range (&TaskFilter{Search: query, Title: &title}).signature() {
			assert.Equal(t, word, stored[i]&word)
		}
	})
}

func FuzzASignatureHoldsEveryPartOfItsText(f *testing.F) {
	f.Add("Buy milk at the ÉCOLE\n会議 ", 4, 20)
	f.Fuzz(func(t *testing.T, title string, from, to int) {
		text := searchText(&title)
		if from < 0 || from > to || to > len(text) {
			t.Skip()
		}
		whole := signatureOf(text, nil, nil)
		for i, word := range signatureOf(text[from:to], nil, nil) {
			assert.Equal(t, word, whole[i]&word)
			assert.GreaterOrEqual(t, word, int64(0))
		}
	})
}
