// Package source reads the containers that tasks come in, as people save them: text in
// its encodings, tables, JSON and zip. It streams, and knows nothing of tasks.
package source

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"

	"github.com/taskwell/taskwell/server/internal/importer/fault"
)

const (
	// maxEntryBytes is the size of one line, row or JSON record. It bounds the memory that reading takes.
	maxEntryBytes = 2 << 20
	headBytes     = 64 << 10
)

func errEntrySize(line int) error {
	return fault.At(line, "an entry is larger than %d MiB; a quote or bracket may be left open", maxEntryBytes>>20)
}

// Text is a text file that can be read any number of times.
type Text struct {
	// Name is the file's name without its folder, and may be empty.
	Name string
	// Head is how the text begins, decoded, with \n for every line end.
	Head string

	ctx     context.Context
	open    func() io.Reader
	decoder func() transform.Transformer
	// wide is set for UTF-16 and UTF-32.
	wide bool
}

// NewText finds a file's encoding. Every call of open must give the file from its start.
func NewText(ctx context.Context, name string, open func() io.Reader) (*Text, error) {
	t := &Text{Name: name[strings.LastIndexAny(name, `/\`)+1:], ctx: ctx, open: open}
	head, err := io.ReadAll(io.LimitReader(open(), 4096))
	if err != nil {
		return nil, err
	}
	t.decoder = wideDecoder(head)
	if t.wide = t.decoder != nil; !t.wide {
		if isBinary(head) {
			return nil, fault.At(0, "the file is neither text nor a zip; save a spreadsheet as CSV")
		}
		if err := t.chooseNarrowDecoder(); err != nil {
			return nil, err
		}
	}
	if head, err = io.ReadAll(io.LimitReader(t.Reader(), headBytes)); err != nil {
		return nil, err
	}
	if t.Head = string(head); strings.TrimSpace(t.Head) == "" && len(head) < headBytes {
		return nil, fault.At(0, "the file is empty")
	}
	return t, nil
}

// wideDecoder tells UTF-16 and UTF-32 by their mark, or by the zero bytes of Latin letters.
func wideDecoder(head []byte) func() transform.Transformer {
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	has := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	encoding := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	switch {
	case has("\xff\xfe\x00\x00") || has("\x00\x00\xfe\xff"):
		encoding = utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case has("\xff\xfe") || has("\xfe\xff") || (zeros[1] > len(head)/5 && zeros[0] <= zeros[1]/8):
	case zeros[0] > len(head)/5 && zeros[1] <= zeros[0]/8:
		encoding = unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	default:
		return nil
	}
	return func() transform.Transformer { return encoding.NewDecoder() }
}

func isBinary(head []byte) bool {
	controls := 0
	for _, b := range head {
		if b < ' ' && !strings.ContainsRune("\t\n\v\f\r\x1b", rune(b)) {
			controls++
		}
	}
	return controls > 2+len(head)/50 || bytes.HasPrefix(head, []byte("%PDF-"))
}

// chooseNarrowDecoder goes by the whole file, since its one accent may come last.
func (t *Text) chooseNarrowDecoder() error {
	var valid, invalid, crowded, run int
	in := bufio.NewReader(t.raw())
	for {
		r, size, err := in.ReadRune()
		switch {
		case errors.Is(err, io.EOF):
			// Western text has its accents one or two at a time, and other scripts have whole words of such bytes.
			if invalid > valid && crowded >= 4 && crowded*3 > invalid {
				return fault.At(0, "the file's encoding is not UTF-8, UTF-16 or Windows-1252; save it as UTF-8")
			}
			t.decoder = func() transform.Transformer { return narrowDecoder(valid, invalid) }
			return nil
		case err != nil:
			return err
		case r < utf8.RuneSelf:
			run = 0
		case size > 1:
			valid, run = valid+1, run+size
		default:
			if invalid, run = invalid+1, run+1; run > 2 {
				crowded++
			}
		}
	}
}

func narrowDecoder(valid, invalid int) transform.Transformer {
	switch {
	case invalid == 0:
		return transform.Nop
	case invalid > valid:
		return charmap.Windows1252.NewDecoder()
	}
	return strayBytes{}
}

func (t *Text) raw() io.Reader { return withoutMark(&interruptible{t.ctx, t.open()}) }

func withoutMark(in io.Reader) io.Reader {
	buffered := bufio.NewReaderSize(in, 32<<10)
	if start, _ := buffered.Peek(3); string(start) == "\ufeff" { // an error comes again with the first read
		_, _ = buffered.Discard(3)
	}
	return buffered
}

// exact returns the text in UTF-8, with its line ends as they are.
func (t *Text) exact() io.Reader { return transform.NewReader(t.raw(), t.decoder()) }

// Reader returns the text in UTF-8, with \n for every line end.
func (t *Text) Reader() io.Reader { return &lineEnds{in: t.exact()} }

// Folded is Reader for a format that may break a line within a character. It decodes
// only UTF-16 and UTF-32, and leaves the rest until the lines have been joined.
func (t *Text) Folded() io.Reader {
	if t.wide {
		return t.Reader()
	}
	return &lineEnds{in: t.raw()}
}

// Lines calls yield with each line and its number.
func (t *Text) Lines(yield func(number int, line string) error) error {
	lines := bufio.NewScanner(t.Reader())
	lines.Buffer(nil, maxEntryBytes)
	number := 1
	for ; lines.Scan(); number++ {
		if err := yield(number, lines.Text()); err != nil {
			return err
		}
	}
	if errors.Is(lines.Err(), bufio.ErrTooLong) {
		return errEntrySize(number)
	}
	return lines.Err()
}
