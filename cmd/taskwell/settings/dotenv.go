package settings

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// The usual .env libraries expand $NAME, drop backslashes and quote the file in
// their errors. Each of these harms a password, so values are read literally here.
var (
	lineBreak   = regexp.MustCompile(`\r\n?`)
	assignment  = regexp.MustCompile(`^(?:export\s+)?([\w.-]+)[\s\p{Zs}]*=(.*)$`)
	comment     = regexp.MustCompile(`[\s\p{Zs}]#.*`)
	reference   = regexp.MustCompile(`\$\{\w+.*\}`)
	leadingName = regexp.MustCompile(`^(?i:(?:export|set)\s+|\$env:)?(\w+)`)
	// quotedValue reaches to a closing quote that only a comment follows on its line.
	quotedValue = regexp.MustCompile(`\A(?:` + strings.Join([]string{
		`"(?:[^"\\]|\\(?s:.))*"`, `"""(?s:.*?)"""`, `'''(?s:.*?)'''`, "`[^`]*`",
		`'[^']*'(?:(?:\\'|"'")'[^']*')*`, // with a quote inside as shells write it,
		`'(?:[^'\\]|\\(?s:.))*'`,         // or as python-dotenv does
	}, "|") + `)[ \t]*(?:#.*)?(?m:$)`)
	// heredoc starts a value that runs to a line with the same word, as in GitHub Actions.
	heredoc = regexp.MustCompile(`^([\w.-]+)<<(\S+)$`)

	errEncoding = errors.New("the encoding is not recognised; save the file as UTF-8")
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

// decodeText reads what a byte-order mark announces, UTF-8 or UTF-16, and ends
// every line with \n. Without a mark, other bytes pass unchanged.
func decodeText(content []byte) (string, error) {
	text, _, err := transform.String(unicode.BOMOverride(encoding.Nop.NewDecoder()), string(content))
	if err != nil || strings.ContainsRune(text, 0) {
		return "", errEncoding
	}
	return lineBreak.ReplaceAllString(text, "\n"), nil
}

func parseDotenv(path string, content []byte) (map[string]string, error) {
	text, err := decodeText(content)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}

	values := map[string]string{}
	var failures []error
	lines := strings.Split(text, "\n")
	// afterForeign says that the latest variable was another program's.
	afterForeign := false
	for i := 0; i < len(lines); i++ {
		// Joining two files leaves a byte-order mark in the middle.
		line := strings.TrimSpace(strings.TrimPrefix(lines[i], "\ufeff"))
		if line == "" || line[0] == '#' {
			continue
		}
		if taken := linesInHeredoc(line, lines[i+1:]); taken > 0 {
			i += taken
			continue
		}
		match := assignment.FindStringSubmatch(line)
		if match == nil {
			// Keys, JSON and lists run on without quotes too. A mistyped setting of ours is no part of them.
			if !afterForeign || mistypesSetting(line) {
				failures = append(failures, fmt.Errorf("%s, line %d: expected NAME=value on one line, such as PORT=3000", path, i+1))
			}
			continue
		}
		name := strings.ToUpper(match[1])
		if afterForeign = !isSetting(name); afterForeign {
			i += linesInQuotes(match[2], lines[i+1:])
		} else if value, err := parseValue(match[2]); err != nil {
			failures = append(failures, fmt.Errorf("%s, line %d: %s %w", path, i+1, name, err))
		} else if value != "" {
			values[name] = value
		}
	}
	return values, errors.Join(failures...)
}

func mistypesSetting(line string) bool {
	match := leadingName.FindStringSubmatch(line)
	return match != nil && isSetting(match[1])
}

// linesInQuotes counts the following lines that belong to a value which starts
// with a quote. One that is never closed takes none, so that it hides no setting.
func linesInQuotes(value string, following []string) int {
	rest := strings.TrimSpace(value) + "\n" + strings.Join(following, "\n")
	return strings.Count(quotedValue.FindString(rest), "\n")
}

// linesInHeredoc counts the following lines that belong to another program's NAME<<WORD.
func linesInHeredoc(line string, following []string) int {
	match := heredoc.FindStringSubmatch(line)
	if match == nil || isSetting(strings.ToUpper(match[1])) {
		return 0
	}
	return slices.Index(following, match[2]) + 1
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
