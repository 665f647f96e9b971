// Package media makes the names and types of users' files safe to keep and to serve.
package media

import (
	"errors"
	"fmt"
	"net/url"
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	maxNameLength = 255
	// fallbackName is for a name that is nothing but a path.
	fallbackName = "file"
)

// CleanName drops a path of any system, control characters, and the marks that reorder
// text and so can disguise an extension. An error reads on from the name of a field.
func CleanName(given string) (string, error) {
	if !utf8.ValidString(given) {
		return "", errors.New("must have its name in UTF-8")
	}
	name := strings.TrimSpace(strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp, unicode.Bidi_Control) {
			return -1
		}
		return r
	}, given[strings.LastIndexAny(given, `/\`)+1:]))
	switch {
	case name == "", name == ".", name == "..":
		return fallbackName, nil
	case utf8.RuneCountInString(name) > maxNameLength:
		return "", fmt.Errorf("must have a name of at most %d characters", maxNameLength)
	}
	return name, nil
}

// Disposition is the Content-Disposition of a file, as in RFC 6266.
func Disposition(name, contentType string) string {
	kind := "attachment"
	if isPlainImage(contentType) {
		kind = "inline"
	}
	// For clients that know no filename*. They disagree on what these three mean.
	plain := strings.Map(func(r rune) rune {
		if r < ' ' || r > '~' || strings.ContainsRune(`"\%`, r) {
			return '_'
		}
		return r
	}, name)
	return kind + `; filename="` + plain + `"; filename*=UTF-8''` + strings.ReplaceAll(url.QueryEscape(name), "+", "%20")
}
