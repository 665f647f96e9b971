package store

import (
	"hash/crc32"
	"strconv"
)

// signature is a Bloom filter of what a task can be looked up by, small enough to
// sit in an index. A task that lacks a bit of a filter's signature cannot match it.
//
// The first word is for labels and metadata, so that a long description does not
// drown them. The others are for the runs of three bytes in the task's words.
// Signatures are stored: whoever changes how they are made must sign all tasks again.
type signature [10]int64

// wordBits leaves out the sign, because MySQL's & is unsigned.
const wordBits = 63

var signatureColumns = func() (columns []string) {
	for i := range (signature{}) {
		columns = append(columns, "signature"+strconv.Itoa(i))
	}
	return columns
}()

// signatureOf takes folded text, labels as typed, and pairs of metadata.
func signatureOf(text []byte, labels []string, pairs map[pairDigest]bool) (s signature) {
	const bitsPerTag, bitsPerTrigram = 4, 2
	for _, label := range labels {
		setBits(s[:1], bitsPerTag, crc32.ChecksumIEEE([]byte(LabelKey(label))))
	}
	for pair := range pairs {
		setBits(s[:1], bitsPerTag, crc32.ChecksumIEEE(pair[:]))
	}
	for ; len(text) >= 3; text = text[1:] {
		if min(text[0], text[1], text[2]) > ' ' {
			setBits(s[1:], bitsPerTrigram, uint32(text[0])<<16|uint32(text[1])<<8|uint32(text[2]))
		}
	}
	return s
}

// setBits sets count bits of words, which follow from key alone.
func setBits(words []int64, count int, key uint32) {
	const oddAndScattered = 0x9e3779b97f4a7c15
	hash := uint64(key)
	for range count {
		hash = ((hash ^ hash>>29) + 1) * oddAndScattered
		bit := (hash >> 32) % uint64(len(words)*wordBits)
		words[bit/wordBits] |= 1 << (bit % wordBits)
	}
}

// values are those of signatureColumns.
func (s signature) values() []any {
	values := make([]any, len(s))
	for i, word := range s {
		values[i] = word
	}
	return values
}

// mayMatch rules out the tasks that lack one of the bits. A signature holds only for the version
// that was signed: during a rollout, an instance of an earlier release writes tasks and leaves it alone.
func (s signature) mayMatch() fragment {
	var hasBits []fragment
	for i, word := range s {
		if word != 0 {
			hasBits = append(hasBits, sqlf("("+signatureColumns[i]+" & ?) = ?", word, word))
		}
	}
	if len(hasBits) == 0 {
		return fragment{}
	}
	return anyOf(allOf(hasBits...), sqlf("signed_version <> version"))
}
