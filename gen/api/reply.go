package api

import (
	"bytes"
	"io"
	"sync"

	"github.com/segmentio/encoding/json"
)

// The generated code encodes each reply into a new buffer, sets its headers, and then sends
// the buffer. With these two functions in those places, one reply's memory serves the next.

// maxSpareBytes keeps a rare large reply from holding on to its memory.
const maxSpareBytes = 128 << 10

var spareMemory = sync.Pool{New: func() any { return new([]byte) }}

// encodeReply fills an empty buffer with what encoding/json's Encoder would write, in about half the time.
func encodeReply(buf *bytes.Buffer, reply any) error {
	encoded, err := json.Append(*spareMemory.Get().(*[]byte), reply, json.EscapeHTML|json.SortMapKeys)
	*buf = *bytes.NewBuffer(append(encoded, '\n'))
	return err
}

// sendReply writes the buffer, which must not be used afterwards.
//
//nolint:unparam // The generated code expects two results.
func sendReply(w io.Writer, buf *bytes.Buffer) (int, error) {
	encoded := buf.Bytes()
	if cap(encoded) <= maxSpareBytes {
		defer spareMemory.Put(new(encoded[:0]))
	}
	return w.Write(encoded)
}
