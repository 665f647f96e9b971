package ical

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/taskwell/taskwell/server/format"
	"github.com/taskwell/taskwell/server/internal/wallclock"
)

// A calendar's zones beyond this number count as unknown.
const maxZones = 500

// Zones gives the times of one calendar their meaning. It is not for concurrent use.
type Zones struct {
	// Floating is the zone of a time that names none. Nil means UTC.
	Floating *time.Location

	defined map[string]*definition
	named   map[string]*time.Location
}

// Define takes note of a VTIMEZONE. It counts only where its name says nothing,
// since a client's copy of a zone's rules may be out of date.
func (z *Zones) Define(c *Component) {
	id := c.Get("TZID").Text()
	if _, err := format.Zone(id); err == nil || z.defined[id] != nil || len(z.defined) >= maxZones {
		return
	}
	if z.defined == nil {
		z.defined = map[string]*definition{}
	}
	z.defined[id] = newDefinition(c)
}

func (z *Zones) floating() *time.Location { return cmp.Or(z.Floating, time.UTC) }

func (z *Zones) instant(id string, wall time.Time) (time.Time, *time.Location, error) {
	if zone := z.byName(id); zone != nil {
		return wallclock.Instant(wall, zone), zone, nil
	}
	switch d := z.defined[id]; {
	case d != nil && d.location != nil:
		return wallclock.Instant(wall, d.location), d.location, nil
	case d != nil && len(d.observances) > 0:
		return wall.Add(-d.offsetAt(wall)), d.lookalike(wall.Year(), z.floating()), nil
	}
	return wallclock.Instant(wall, z.floating()), nil, errUnknownZone
}

func (z *Zones) byName(id string) *time.Location {
	zone, seen := z.named[id]
	if !seen && len(z.named) < maxZones {
		if z.named == nil {
			z.named = map[string]*time.Location{}
		}
		zone = ZoneNamed(id)
		z.named[id] = zone
	}
	return zone
}

// definitionOf returns the VTIMEZONE to write for a TZID, or nil.
func (z *Zones) definitionOf(id string) *Component {
	if d := z.defined[id]; d != nil {
		return d.source
	}
	zone := z.byName(id)
	if zone == nil {
		return nil
	}
	return &Component{Name: "VTIMEZONE", Properties: []Property{TextProperty("TZID", id)}, Children: observancesOf(zone)}
}

// ZoneNamed finds the IANA zone meant by its own name, by a Windows name, or by a
// name with a vendor's prefix such as /mozilla.org/20050126_1/Europe/Berlin. Otherwise it returns nil.
func ZoneNamed(name string) *time.Location {
	name = strings.TrimSpace(name)
	if iana, isWindows := windowsZones[name]; isWindows {
		name = iana
	}
	parts := strings.Split(name, "/")
	for count := min(len(parts), 3); count > 0; count-- {
		if zone, err := format.Zone(strings.Join(parts[len(parts)-count:], "/")); err == nil {
			return zone
		}
	}
	return nil
}

// commonZones has one zone for each set of rules in wide use.
var commonZones = sync.OnceValue(func() []*time.Location {
	var zones []*time.Location
	// The first of equals wins, so the most populous go first.
	first := []string{"UTC", "Europe/Berlin", "Europe/London", "America/New_York", "America/Chicago", "America/Denver", "America/Los_Angeles", "Australia/Sydney"}
	for _, name := range append(first, slices.Sorted(maps.Values(windowsZones))...) {
		if zone, err := format.Zone(name); err == nil {
			zones = append(zones, zone)
		}
	}
	return zones
})
