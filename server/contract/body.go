package contract

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"mime"
	"strings"
	"unicode/utf8"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/taskwell/taskwell/server/problem"
)

const (
	maxDepth = 32
	// maxTokens is well above a full batch. A megabyte of "[]," would otherwise
	// grow many times over when decoded.
	maxTokens = 20_000

	mustBeObject = `must be a JSON object such as {"name": "value"}`
)

// DecodeBody reads a JSON object, whatever the declared media type. An empty
// body gives nil. Unlike encoding/json it refuses what it would have to guess
// at: invalid UTF-8, half a surrogate pair, a repeated name.
func DecodeBody(data []byte, contentType string) (map[string]any, error) {
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	content := bytes.TrimSpace(data) // data stays whole, so that errors give the right place
	if len(content) == 0 {
		return nil, nil
	}
	if err := checkEncoding(data, contentType); err != nil {
		return nil, err
	}
	hasVerbatim, err := checkSyntax(data)
	if err != nil {
		return nil, err
	}
	if content[0] != '{' {
		return nil, problem.Invalid("body", mustBeObject)
	}
	var object map[string]any
	var options []json.Options
	if hasVerbatim { // other bodies keep the library's fast path
		options = append(options, keepVerbatim)
	}
	if err := json.Unmarshal(data, &object, options...); err != nil {
		return nil, syntaxProblem(err, data)
	}
	return object, nil
}

func checkEncoding(data []byte, contentType string) error {
	// JSON starts with ASCII, so in UTF-16 and UTF-32 a zero byte comes early.
	if bytes.IndexByte(data[:min(len(data), 4)], 0) >= 0 {
		return problem.New(problem.UnsupportedMediaType, "The body is UTF-16 or binary. Send JSON encoded as UTF-8.")
	}
	if !utf8.Valid(data) {
		return problem.New(problem.UnsupportedMediaType,
			"The body is not valid UTF-8; it may be Latin-1, Windows-1252 or compressed. Send JSON encoded as UTF-8.")
	}
	if isASCII := utf8.RuneCount(data) == len(data); isASCII {
		return nil
	}
	_, parameters, _ := mime.ParseMediaType(contentType) // a malformed type declares no charset
	if charset := strings.ToLower(parameters["charset"]); charset != "" && charset != "utf-8" && charset != "utf8" {
		return problem.New(problem.UnsupportedMediaType, "Content-Type declares a charset other than UTF-8. Send JSON encoded as UTF-8.")
	}
	return nil
}

func checkSyntax(data []byte) (hasVerbatim bool, err error) {
	decoder := jsontext.NewDecoder(bytes.NewBuffer(data))
	// What lies deeper than this stays text, and so does not count.
	countedDepth := maxDepth
	for counted := 0; counted < maxTokens; {
		if decoder.StackDepth() > 0 && countedDepth == maxDepth && atVerbatimObject(decoder) {
			hasVerbatim, countedDepth = true, decoder.StackDepth()
		}
		if _, err := decoder.ReadToken(); err != nil {
			return false, syntaxProblem(err, data)
		}
		switch depth := decoder.StackDepth(); {
		case depth == 0:
			return hasVerbatim, nil
		case depth > maxDepth:
			return false, problem.Invalid("body", fmt.Sprintf("is nested more than %d levels deep", maxDepth))
		case depth <= countedDepth:
			counted, countedDepth = counted+1, maxDepth
		}
	}
	return false, problem.Invalid("body", "holds more values than any operation takes")
}

// syntaxProblem gives the place of a fault, but not the text there, which may be a password.
func syntaxProblem(err error, data []byte) error {
	isObject := bytes.HasPrefix(bytes.TrimSpace(data), []byte("{"))
	syntax, ok := errors.AsType[*jsontext.SyntacticError](err)
	switch {
	case !ok:
		return problem.Invalid("body", "holds a number that is out of range")
	case errors.Is(err, jsontext.ErrDuplicateName):
		return problem.Invalid(shorten(syntax.JSONPointer.LastToken()), "is given twice")
	case syntax.JSONPointer == "" && !isObject:
		return problem.Invalid("body", fmt.Sprintf("is not valid JSON at byte %d; it %s, without comments", syntax.ByteOffset+1, mustBeObject))
	case errors.Is(err, io.ErrUnexpectedEOF):
		return problem.Invalid("body", "is not valid JSON: it ends too early")
	}
	return problem.Invalid("body", fmt.Sprintf(
		"is not valid JSON at byte %d; look for a stray comma, a comment, a wrong quote, or a bad escape or line break in a string", syntax.ByteOffset+1))
}

// shorten bounds a name that the client chose before it is repeated in an error.
func shorten(name string) string {
	const maxRunes = 100
	if runes := []rune(name); len(runes) > maxRunes {
		return string(runes[:maxRunes]) + "…"
	}
	return name
}
