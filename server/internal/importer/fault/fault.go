// Package fault says why a file cannot be imported.
package fault

import (
	"errors"
	"fmt"
)

// Error is meant for whoever sent the file.
type Error struct {
	// File is the file within a zip, if any.
	File string
	// Line counts from 1, and is 0 where the cause has none.
	Line  int
	Cause string
	// Option names the option that would mend it, such as dateOrder, if any.
	Option string
	// TooLarge is set where the file is beyond a limit, rather than unreadable.
	TooLarge bool
}

func (e *Error) Error() string {
	text := e.Cause
	if e.Line > 0 {
		text = fmt.Sprintf("line %d: %s", e.Line, text)
	}
	if e.File != "" {
		text = fmt.Sprintf("%.100s: %s", e.File, text)
	}
	return text
}

// At returns the error for something unreadable in a line.
func At(line int, format string, args ...any) *Error {
	return &Error{Line: line, Cause: fmt.Sprintf(format, args...)}
}

// TooLarge returns the error for a file beyond a limit.
func TooLarge(format string, args ...any) *Error {
	return &Error{Cause: fmt.Sprintf(format, args...), TooLarge: true}
}

// InFile names the file within a zip on an Error. Any other error stays as it is.
func InFile(name string, err error) error {
	if e, ok := errors.AsType[*Error](err); ok {
		e.File = name
	}
	return err
}
