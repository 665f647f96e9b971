package plan

import (
	"bufio"
	"bytes"
	"compress/flate"
	"io"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/taskwell/taskwell/server/internal/importer/fault"
)

// These are far beyond any honest file. A table's long column names, for one, are repeated in every task's metadata.
const (
	maxSpoolBytes  = 512 << 20
	maxPackedBytes = 80 << 20
)

// spool keeps tasks as compressed JSON. As structs, 100,000 would take twice the size of their file.
type spool struct {
	chunks  chunks
	buffer  *bufio.Writer
	packer  *flate.Writer
	encoder *jsontext.Encoder
}

// chunks grows without copying what it has.
type chunks struct {
	parts [][]byte
	size  int
}

func (c *chunks) Write(p []byte) (int, error) {
	c.parts, c.size = append(c.parts, bytes.Clone(p)), c.size+len(p)
	return len(p), nil
}

func newSpool() *spool {
	s := &spool{}
	s.buffer = bufio.NewWriterSize(&s.chunks, 64<<10)
	s.packer, _ = flate.NewWriter(s.buffer, flate.BestSpeed) // the level is valid
	s.encoder = jsontext.NewEncoder(s.packer, jsontext.AllowInvalidUTF8(true))
	return s
}

func (s *spool) add(t *Task) error {
	if s.encoder.OutputOffset() > maxSpoolBytes || s.chunks.size > maxPackedBytes {
		return fault.TooLarge("the tasks hold too much text for one import; split the file")
	}
	return json.MarshalEncode(s.encoder, t, json.OmitZeroStructFields(true))
}

func (s *spool) close() error {
	if err := s.packer.Close(); err != nil {
		return err
	}
	err := s.buffer.Flush()
	s.buffer, s.packer, s.encoder = nil, nil, nil
	return err
}

type spoolReader struct{ decoder *jsontext.Decoder }

func (s *spool) reader() spoolReader {
	parts := make([]io.Reader, len(s.chunks.parts))
	for i, part := range s.chunks.parts {
		parts[i] = bytes.NewReader(part)
	}
	return spoolReader{jsontext.NewDecoder(flate.NewReader(io.MultiReader(parts...)))}
}

func (r spoolReader) skip() {
	_, _ = r.decoder.ReadValue() // a fault comes again with the next task
}

func (r spoolReader) next() (*Task, error) {
	var t Task
	return &t, json.UnmarshalDecode(r.decoder, &t)
}
