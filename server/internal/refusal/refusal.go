// Package refusal words the refusals that every layer has use for.
package refusal

import (
	"errors"

	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// Is says whether an error is meant for the client, rather than a failure of the server.
func Is(err error) bool {
	_, ok := errors.AsType[*problem.Error](err)
	return ok
}

// IfMissing replaces the store's "not found" with an error that says what was not.
func IfMissing(err, instead error) error {
	if errors.Is(err, store.ErrNotFound) {
		return instead
	}
	return err
}

// NoSuch is the answer about a thing that does not exist, or that the caller may not see.
func NoSuch(thing string) *problem.Error {
	return problem.New(problem.NotFound, "There is no such "+thing+".")
}

// UnlessOneOf demands exactly one of two fields.
func UnlessOneOf(first string, hasFirst bool, second string, hasSecond bool) error {
	switch {
	case hasFirst && hasSecond:
		return problem.Invalid(second, "cannot be combined with "+first)
	case !hasFirst && !hasSecond:
		return problem.Field(problem.MissingField, first, "or "+second+" is required")
	}
	return nil
}
