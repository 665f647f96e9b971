package store

import (
	"errors"
	"fmt"
)

// The errors that callers can act on. Compare with errors.Is.
var (
	// ErrNotFound means that the row, or a row that it must refer to, does not exist.
	ErrNotFound = errors.New("not found")
	// ErrDuplicate means that a value which must be unique is taken.
	ErrDuplicate = errors.New("already exists")
	// ErrStale means that the row changed after it was read.
	ErrStale = errors.New("changed meanwhile")
	// ErrUnavailable means that the database is unreachable or too busy to answer in time.
	ErrUnavailable = errors.New("database unavailable")
	// ErrTooSlow is the kind of ErrUnavailable in which the database gave up on a statement.
	ErrTooSlow = fmt.Errorf("%w in time", ErrUnavailable)
	// ErrFull means that there is no room to write.
	ErrFull = errors.New("the disk is full")

	errDeadlock = errors.New("deadlock")
)

// markAs says that cause is of one of the kinds above.
func markAs(kind, cause error) error {
	if errors.Is(cause, kind) {
		return cause
	}
	return fmt.Errorf("%w: %w", kind, cause)
}
