package tasks

import (
	"time"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/format"
	"github.com/taskwell/taskwell/store"
)

// Whoami tells the actor their id, and the date by which their lists go.
func (r *Reader) Whoami() (api.Whoami, error) {
	days, err := r.calendarOf(nil)
	if err != nil {
		return api.Whoami{}, err
	}
	local := days.now.In(days.zone)
	return api.Whoami{
		ID: r.actor.ID, TimeZone: days.zone.String(), Now: format.Instant(days.now),
		Today: local.Format(time.DateOnly), Weekday: local.Weekday().String(), UtcOffset: local.Format("-07:00"),
	}, nil
}

// People lists the actor and everyone with whom they share a joined project.
func (r *Reader) People(p store.Paging) (store.Page[store.Person], error) {
	return r.db.People(r.ctx, r.actor.ID, p)
}
