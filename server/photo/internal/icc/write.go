package icc

import (
	"encoding/binary"
	"math"
	"slices"
)

// write returns a display profile of version 4 with these primaries and sRGB's curve.
func write(primaries basis) []byte {
	curve := appendNumbers([]byte("para\x00\x00\x00\x00\x00\x03\x00\x00"), sRGBCurve[:])
	tags := []struct {
		name    string
		content []byte
	}{
		{"desc", textTag("Wide RGB")}, {"cprt", textTag("None")}, {"wtpt", xyzTag(d50)},
		{"rXYZ", xyzTag(primaries[0])}, {"gXYZ", xyzTag(primaries[1])}, {"bXYZ", xyzTag(primaries[2])},
		{"rTRC", curve}, {"gTRC", curve}, {"bTRC", curve},
	}
	table := appendWords(nil, len(tags))
	var contents []byte
	start := headerLength + len(table) + entryLength*len(tags)
	for _, tag := range tags {
		table = appendWords(append(table, tag.name...), start+len(contents), len(tag.content))
		contents = append(contents, tag.content...)
	}

	header := make([]byte, headerLength)
	copy(header, appendWords(nil, start+len(contents)))
	copy(header[8:], "\x04\x00\x00\x00mntrRGB XYZ ")
	copy(header[24:], "\x07\xd0\x00\x01\x00\x01") // A date is required: 1 January 2000.
	copy(header[36:], "acsp")
	copy(header[68:], appendNumbers(nil, d50[:]))
	return slices.Concat(header, table, contents)
}

func xyzTag(colour vector) []byte {
	return appendNumbers([]byte("XYZ \x00\x00\x00\x00"), colour[:])
}

// textTag takes ASCII of even length, which keeps the next tag aligned.
func textTag(text string) []byte {
	const records, recordLength, textStart = 1, 12, 28
	tag := appendWords([]byte("mluc"), 0, records, recordLength)
	tag = appendWords(append(tag, "enUS"...), 2*len(text), textStart)
	for _, letter := range []byte(text) {
		tag = append(tag, 0, letter)
	}
	return tag
}

func appendNumbers(to []byte, values []float64) []byte {
	for _, value := range values {
		to = appendWords(to, int(math.Round(value*(1<<16))))
	}
	return to
}

func appendWords(to []byte, words ...int) []byte {
	for _, word := range words {
		to = binary.BigEndian.AppendUint32(to, uint32(word))
	}
	return to
}
