package settings

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// The usual .env libraries expand $NAME, drop backslashes and quote the file in
// their errors. Each of these harms a password, so values are read literally here.
var (
	lineBreak  = regexp.MustCompile(`\r\n|\r|\n`)
	assignment = regexp.MustCompile(`^(?:export\s+)?([\w.-]+)[\s\p{Zs}]*=(.*)$`)
	comment    = regexp.MustCompile(`[\s\p{Zs}]#.*`)
	reference  = regexp.MustCompile(`\$\{\w+.*\}`)
)

// readDotenv returns the settings in a .env file, or none if it does not exist.
// Beside an error it returns those of the lines that it could read.
func readDotenv(path string) (map[string]string, error) {
	content, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	return parseDotenv(path, content)
}

func parseDotenv(path string, content []byte) (map[string]string, error) {
	// A byte-order mark announces UTF-8 or UTF-16. Without one, bytes pass unchanged.
	text, _, err := transform.String(unicode.BOMOverride(encoding.Nop.NewDecoder()), string(content))
	if err != nil || strings.ContainsRune(text, 0) {
		return nil, fmt.Errorf("%s: the encoding is not recognised; save the file as UTF-8", path)
	}

	values := map[string]string{}
	var failures []error
	for i, line := range lineBreak.Split(text, -1) {
		name, value, err := parseLine(line)
		if err != nil {
			failures = append(failures, fmt.Errorf("%s, line %d: %w", path, i+1, err))
		} else if value != "" {
			values[name] = value
		}
	}
	return values, errors.Join(failures...)
}

// parseLine gives no value for a comment or for another program's variable.
func parseLine(line string) (name, value string, err error) {
	// Joining two files leaves a byte-order mark in the middle.
	line = strings.TrimSpace(strings.TrimPrefix(line, "\ufeff"))
	if line == "" || line[0] == '#' {
		return "", "", nil
	}
	match := assignment.FindStringSubmatch(line)
	if match == nil {
		return "", "", errors.New("expected NAME=value on one line, such as PORT=3000")
	}
	if name = strings.ToUpper(match[1]); !isSetting(name) {
		return "", "", nil
	}
	if value, err = parseValue(match[2]); err != nil {
		return "", "", fmt.Errorf("%s %w", name, err)
	}
	return name, value, nil
}

func parseValue(raw string) (string, error) {
	value := strings.TrimSpace(comment.ReplaceAllString(raw, ""))
	first, _ := utf8.DecodeRuneInString(value)
	switch first {
	case '"', '\'':
		inside, after, closed := strings.Cut(strings.TrimSpace(raw)[1:], string(first))
		if after = strings.TrimSpace(after); !closed || (after != "" && after[0] != '#') {
			return "", errors.New("must end at its closing quote; put a value that holds one kind of quote inside the other")
		}
		value = strings.TrimSpace(inside)
	case '“', '„', '‘', '«':
		return "", errors.New("starts with a typographic quote; use a straight one")
	}

	switch {
	case strings.ContainsRune(value, utf8.RuneError):
		return "", errors.New("is not UTF-8; save the file as UTF-8")
	case first != '\'' && reference.MatchString(value):
		return "", errors.New("holds ${...}, which is not expanded; write the value out, or put it in single quotes to keep it as it is")
	}
	return value, nil
}
