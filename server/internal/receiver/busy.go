package receiver

import (
	"fmt"
	"net/http"
	"strconv"
	"time"
)

// longestPause honours a daily quota, yet leaves an event a few attempts before it is given up.
const longestPause = 24 * time.Hour

// BusyError is a reply that asks for a pause.
type BusyError struct {
	Status int
	Pause  time.Duration
}

func (e *BusyError) Error() string {
	return fmt.Sprintf("the receiver answered %d and asked for a pause", e.Status)
}

// BusyIn reads the Retry-After of a 429 or 503, as seconds or as a date. It
// returns nil for any other reply, and for a time that is unreadable or past.
func BusyIn(reply *http.Response, now time.Time) *BusyError {
	if reply.StatusCode != http.StatusTooManyRequests && reply.StatusCode != http.StatusServiceUnavailable {
		return nil
	}
	var pause time.Duration
	value := reply.Header.Get("Retry-After")
	// Some receivers send a fraction, which the standard does not allow.
	if seconds, err := strconv.ParseFloat(value, 64); err == nil && seconds > 0 {
		pause = time.Duration(min(seconds, longestPause.Seconds()) * float64(time.Second))
	} else if date, err := http.ParseTime(value); err == nil {
		pause = min(date.Sub(now), longestPause)
	}
	if pause <= 0 {
		return nil
	}
	return &BusyError{Status: reply.StatusCode, Pause: pause}
}
