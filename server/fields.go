package server

import (
	"slices"

	"github.com/oapi-codegen/nullable"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/format"
	"github.com/taskwell/taskwell/store"
)

var done = api.Ok{Ok: true}

// set applies an optional field: an update keeps what it omits.
func set[T any](target, given *T) {
	if given != nil {
		*target = *given
	}
}

// setNullable applies an optional field that null clears.
func setNullable[T any](target **T, given nullable.Nullable[T]) {
	if given.IsSpecified() {
		*target = pointerTo(given)
	}
}

// pointerTo is nil for a field that is absent or null.
func pointerTo[T any](given nullable.Nullable[T]) *T {
	if !given.IsSpecified() || given.IsNull() {
		return nil
	}
	return new(given.MustGet())
}

// valueOf is the zero value for a field that is absent.
func valueOf[T any](given *T) T {
	var value T
	set(&value, given)
	return value
}

// mapped converts a list. The result is never nil, so that an empty one is [] in JSON.
func mapped[From, To any](items []From, convert func(*From) To) []To {
	converted := make([]To, len(items))
	for i := range items {
		converted[i] = convert(&items[i])
	}
	return converted
}

// withoutRepeats keeps the first of each value, in order.
func withoutRepeats(values []string) store.Strings {
	kept := make(store.Strings, 0, len(values))
	for _, value := range values {
		if !slices.Contains(kept, value) {
			kept = append(kept, value)
		}
	}
	return kept
}

func instant(t store.Time) string { return format.Instant(t.UTC()) }

func optionalInstant(t *store.Time) *string {
	if t == nil {
		return nil
	}
	return new(instant(*t))
}

// dueOf reads a day or an instant that the contract has validated.
func dueOf(text string) store.Due {
	at, allDay, _ := format.ParseDue(text)
	return store.Due{At: store.TimeOf(at), AllDay: allDay}
}

// timeOf is dueOf for an optional field of which only the time matters.
func timeOf(text *string) *store.Time {
	if text == nil {
		return nil
	}
	return new(dueOf(*text).At)
}
