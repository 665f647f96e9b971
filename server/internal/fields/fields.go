// Package fields converts between the contract's fields and the store's.
package fields

import (
	"math"
	"slices"
	"time"

	"github.com/oapi-codegen/nullable"

	"github.com/taskwell/taskwell/server/format"
	"github.com/taskwell/taskwell/server/internal/iso8601"
	"github.com/taskwell/taskwell/store"
)

// Set applies an optional field: an update keeps what it omits.
func Set[T any](target, given *T) {
	if given != nil {
		*target = *given
	}
}

// SetNullable applies an optional field that null clears.
func SetNullable[T any](target **T, given nullable.Nullable[T]) {
	if given.IsSpecified() {
		*target = PointerTo(given)
	}
}

// PointerTo is nil for a field that is absent or null.
func PointerTo[T any](given nullable.Nullable[T]) *T {
	if !given.IsSpecified() || given.IsNull() {
		return nil
	}
	return new(given.MustGet())
}

// ValueOf is the zero value for a field that is absent.
func ValueOf[T any](given *T) T {
	var value T
	Set(&value, given)
	return value
}

// Mapped converts a list. The result is never nil, so that an empty one is [] in JSON.
func Mapped[From, To any](items []From, convert func(*From) To) []To {
	converted := make([]To, len(items))
	for i := range items {
		converted[i] = convert(&items[i])
	}
	return converted
}

// WithoutRepeats keeps the first of each value, in order.
func WithoutRepeats(values []string) store.Strings {
	kept := make(store.Strings, 0, len(values))
	for _, value := range values {
		if !slices.Contains(kept, value) {
			kept = append(kept, value)
		}
	}
	return kept
}

// Instant writes a time as the API does.
func Instant(t store.Time) string { return format.Instant(t.UTC()) }

// OptionalInstant is Instant for a time that may be missing.
func OptionalInstant(t *store.Time) *string {
	if t == nil {
		return nil
	}
	return new(Instant(*t))
}

// DueOf reads a day or an instant that the contract has validated.
func DueOf(text string) store.Due {
	at, allDay, _ := format.ParseDue(text)
	return store.Due{At: store.TimeOf(at), AllDay: allDay}
}

// OffsetOf is the offset of a validated instant in minutes, and 0 for a day.
func OffsetOf(text string) int64 {
	at, _ := iso8601.Parse(text)
	_, seconds := at.Zone()
	return int64(seconds / 60)
}

// TimeOf is DueOf for an optional field of which only the time matters.
func TimeOf(text *string) *store.Time {
	if text == nil {
		return nil
	}
	return new(DueOf(*text).At)
}

// WholeSeconds rounds up, so that waiting that long is enough.
func WholeSeconds(d time.Duration) int { return int(math.Ceil(d.Seconds())) }
