package source

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/taskwell/taskwell/server/internal/importer/fault"
)

var (
	jsonStart = regexp.MustCompile(`^\s*(\{\s*(["}]|$)|\[\s*(\{|"|\[|\]\s*$|$))`)
	// Taskwarrior before 2.4 wrote the members of an array without its brackets.
	bareMembers = regexp.MustCompile(`^\s*\{.*\},[ \t]*\n`)

	lenient = json.JoinOptions(jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true), json.MatchCaseInsensitiveNames(true))
)

// IsJSON says whether the text starts as JSON does.
func (t *Text) IsJSON() bool { return jsonStart.MatchString(t.Head) }

// JSON walks through a document, holding one record at a time.
type JSON struct {
	decoder *jsontext.Decoder
	in      *countingReader
}

// countingReader counts lines, and the bytes of the present entry.
type countingReader struct {
	in          io.Reader
	lines, used int
	failed      error
}

func (r *countingReader) Read(p []byte) (int, error) {
	if r.used > maxEntryBytes {
		r.failed = errEntrySize(r.lines + 1)
		return 0, r.failed
	}
	n, err := r.in.Read(p[:min(len(p), 4096)]) // Line looks through what was read ahead
	r.lines, r.used = r.lines+bytes.Count(p[:n], []byte("\n")), r.used+n
	if !errors.Is(err, io.EOF) {
		r.failed = err
	}
	return n, err
}

// JSON starts a walk from the beginning of the text.
func (t *Text) JSON() *JSON {
	in := &countingReader{in: t.Reader()}
	if bareMembers.MatchString(t.Head) {
		in.in = io.MultiReader(strings.NewReader("["), in.in, strings.NewReader("]"))
	}
	return &JSON{decoder: jsontext.NewDecoder(in, lenient), in: in}
}

// Line returns the line in which the next value starts.
func (j *JSON) Line() int {
	j.peek()
	return j.lineBefore(bytes.TrimLeft(j.decoder.UnreadBuffer(), " \t\n,:"))
}

func (j *JSON) lineBefore(unread []byte) int {
	return j.in.lines - bytes.Count(unread, []byte("\n")) + 1
}

func (j *JSON) peek() jsontext.Kind {
	j.in.used = 0
	return j.decoder.PeekKind()
}

func (j *JSON) token() (jsontext.Token, error) {
	j.in.used = 0
	token, err := j.decoder.ReadToken()
	return token, j.explain(err)
}

// Records calls read for each value at the top of the document, or of the array at its top.
func (j *JSON) Records(read func() error) error {
	for {
		var err error
		switch j.peek() {
		case '[':
			err = j.Array(read)
		case '{':
			err = read()
		default:
			line := j.Line()
			if _, err = j.decoder.ReadToken(); errors.Is(err, io.EOF) {
				return nil
			}
			err = cmp.Or(j.explain(err), error(fault.At(line, "expected an object or a list")))
		}
		if err != nil {
			return err
		}
	}
}

// Array calls read for each element, which read must consume. Null counts as empty.
func (j *JSON) Array(read func() error) error { return j.members('[', ']', "a list", read) }

// Object calls read with each folded name. Where read leaves the value, it is skipped. Null counts as empty.
func (j *JSON) Object(read func(name string) error) error {
	return j.members('{', '}', "an object", func() error {
		name, err := j.token()
		if err != nil {
			return err
		}
		before := j.decoder.InputOffset()
		if err := read(Fold(name.String())); err != nil || j.decoder.InputOffset() != before {
			return err
		}
		return j.Skip()
	})
}

func (j *JSON) members(opening, closing jsontext.Kind, what string, read func() error) error {
	first, err := j.token()
	if err != nil || first.Kind() == 'n' {
		return err
	}
	if first.Kind() != opening {
		return fault.At(j.lineBefore(j.decoder.UnreadBuffer()), "expected %s at %.100s", what, j.decoder.StackPointer())
	}
	for kind := j.peek(); kind != closing && kind != 0; kind = j.peek() {
		if err := read(); err != nil {
			return err
		}
	}
	_, err = j.token()
	return err
}

// Skip passes over the next value, of any size.
func (j *JSON) Skip() error {
	for depth := j.decoder.StackDepth(); ; {
		if _, err := j.token(); err != nil || j.decoder.StackDepth() <= depth {
			return err
		}
	}
}

// Decode reads the next value into target. Names match in any case.
func (j *JSON) Decode(target any) error {
	j.in.used = 0
	return j.explain(json.UnmarshalDecode(j.decoder, target, lenient))
}

// Field decodes a member of an object, if its name is among the fields.
func (j *JSON) Field(name string, fields map[string]*Value) error {
	if fields[name] == nil {
		return nil
	}
	return j.Decode(fields[name])
}

// Each decodes the elements of an array one by one.
func Each[T any](j *JSON, use func(line int, element *T) error) error {
	return j.Array(func() error { return One(j, use) })
}

// One decodes the next value, and hands it to use with its line.
func One[T any](j *JSON, use func(line int, value *T) error) error {
	var value T
	line := j.Line()
	if err := j.Decode(&value); err != nil {
		return err
	}
	return use(line, &value)
}

func (j *JSON) explain(err error) error {
	switch {
	case err == nil:
		return nil
	case j.in.failed != nil:
		return j.in.failed
	case errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF):
		return fault.At(j.lineBefore(nil), "the JSON ends too early; the file is cut off")
	}
	unread := j.decoder.UnreadBuffer()
	if syntax, ok := errors.AsType[*jsontext.SyntacticError](err); ok {
		ahead := min(max(syntax.ByteOffset-j.decoder.InputOffset(), 0), int64(len(unread)))
		return fault.At(j.lineBefore(unread[ahead:]), "the JSON is malformed: %.100v", syntax.Err)
	}
	if meaning, ok := errors.AsType[*json.SemanticError](err); ok {
		return fault.At(j.lineBefore(unread), "the value at %.100s is not of the kind that belongs there", meaning.JSONPointer)
	}
	return err
}

// Names returns those of the wanted folded names that the document's first record has.
func (t *Text) Names(wanted ...string) (map[string]bool, error) {
	found, j := map[string]bool{}, t.JSON()
	if j.peek() == '[' {
		if _, err := j.token(); err != nil {
			return nil, err
		}
	}
	if kind := j.peek(); kind != '{' && kind != 0 {
		return found, nil
	}
	return found, j.Object(func(name string) error {
		if slices.Contains(wanted, name) {
			found[name] = true
		}
		return nil
	})
}
