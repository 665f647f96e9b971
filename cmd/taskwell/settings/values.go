package settings

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/taskwell/taskwell/store/cache"
)

const (
	day = 24 * time.Hour
	// maxDays keeps every expiry well inside what databases and cookies can hold.
	maxDays = 3650
)

type (
	// lifetime is a duration of a second or more, the precision of a token's expiry.
	lifetime time.Duration
	// hours is a duration written as a number of hours.
	hours time.Duration
)

var errDuration = fmt.Errorf("must be a duration with a unit, such as 30s, 15m, 12h or 7d, up to %dd", maxDays)

// parseDuration is time.ParseDuration with a leading number of days allowed.
func parseDuration(s string) (time.Duration, error) {
	var total time.Duration
	if days, rest, ok := strings.Cut(s, "d"); ok {
		n, err := strconv.ParseFloat(days, 64)
		if err != nil || !(n >= 0 && n <= maxDays) {
			return 0, errDuration
		}
		if total = time.Duration(n * float64(day)); rest == "" {
			return total, nil
		}
		s = rest
	}
	d, err := time.ParseDuration(s)
	if err != nil || d < 0 || d > maxDays*day-total {
		return 0, errDuration
	}
	return total + d, nil
}

func parseLifetime(s string) (lifetime, error) {
	d, err := parseDuration(s)
	if err == nil && d < time.Second {
		return 0, errors.New("must be at least 1s")
	}
	return lifetime(d), err
}

func parseHours(s string) (hours, error) {
	n, err := strconv.ParseFloat(s, 64)
	d := n * float64(time.Hour)
	if err != nil || !(d >= float64(time.Millisecond) && d <= float64(maxDays*day)) {
		return 0, fmt.Errorf("must be a number of hours, such as 24 or 0.5, above 0 and up to %d", maxDays*24)
	}
	return hours(d), nil
}

func parseLimit(s string) (cache.Limit, error) {
	if strings.EqualFold(s, "off") {
		return cache.Limit{}, nil
	}
	countText, windowText, _ := strings.Cut(s, "/")
	count, countErr := between[int](1, math.MaxInt)(strings.TrimSpace(countText))
	window, windowErr := parseLifetime(strings.TrimSpace(windowText))
	if countErr != nil || windowErr != nil {
		return cache.Limit{}, errors.New("must be off, or count/window with a count of 1 or more and a window of 1s or more")
	}
	return cache.Limit{Count: count, Window: time.Duration(window)}, nil
}

func parseBool(s string) (bool, error) {
	switch strings.ToLower(s) {
	case "true", "yes", "on", "1":
		return true, nil
	case "false", "no", "off", "0":
		return false, nil
	}
	return false, errors.New("must be true or false")
}

func between[T ~int](least, most int) func(string) (T, error) {
	return func(s string) (T, error) {
		n, err := strconv.Atoi(s)
		if err != nil || n < least || n > most {
			return 0, fmt.Errorf("must be a whole number from %d to %d", least, most)
		}
		return T(n), nil
	}
}

func oneOf[T any](choices map[string]T) func(string) (T, error) {
	return func(s string) (T, error) {
		choice, ok := choices[strings.ToLower(s)]
		if !ok {
			return choice, fmt.Errorf("must be one of %s", strings.Join(slices.Sorted(maps.Keys(choices)), ", "))
		}
		return choice, nil
	}
}

// splitList takes commas, spaces or both between entries.
func splitList(s string) []string {
	return strings.FieldsFunc(s, func(r rune) bool { return r == ',' || unicode.IsSpace(r) })
}
