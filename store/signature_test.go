package store

import (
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
