package caldav

import (
	"cmp"
	"time"

	"github.com/taskwell/taskwell/server/internal/ical"
)

// timeRange includes its start and not its end.
type timeRange struct{ start, end time.Time }

func timeRangeOf(n *node) (*timeRange, error) {
	const layout = "20060102T150405Z"
	start, startErr := time.Parse(layout, cmp.Or(n.attribute("start"), "00000101T000000Z"))
	end, endErr := time.Parse(layout, cmp.Or(n.attribute("end"), "99991231T235959Z"))
	if startErr != nil || endErr != nil {
		return nil, badFilter("valid-filter", "A time range takes times like 20270314T090000Z.")
	}
	return &timeRange{start, end}, nil
}

func (r *timeRange) includes(at time.Time) bool {
	return !at.IsZero() && !r.start.After(at) && r.end.After(at)
}

// overlaps follows the table in RFC 4791 section 9.9. A series counts as lasting for ever.
func (r *timeRange) overlaps(t *ical.Todo) bool {
	start, due := t.Start.Start(t.Zone), t.Due.Start(t.Zone)
	switch hasStart, hasDue := !t.Start.IsZero(), !t.Due.IsZero(); {
	case t.Rule != "":
		return !r.end.Before(due) || (hasStart && r.end.After(start))
	case hasStart && hasDue:
		return (r.start.Before(due) || !r.start.After(start)) && (r.end.After(start) || !r.end.Before(due))
	case hasStart:
		return r.includes(start)
	case hasDue:
		return r.start.Before(due) && !r.end.Before(due)
	case !t.CompletedAt.IsZero():
		return !r.start.After(t.CompletedAt) && !r.end.Before(t.CreatedAt)
	}
	return r.end.After(t.CreatedAt)
}
