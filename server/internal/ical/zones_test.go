package ical_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server/internal/ical"
	"github.com/taskwell/taskwell/server/internal/wallclock"
)

const customZone = `BEGIN:VTIMEZONE
TZID:Custom
BEGIN:STANDARD
DTSTART:16010101T030000
TZOFFSETFROM:+0200
TZOFFSETTO:+0100
RRULE:FREQ=YEARLY;BYDAY=-1SU;BYMONTH=10
END:STANDARD
BEGIN:DAYLIGHT
DTSTART:16010101T020000
TZOFFSETFROM:+0100
TZOFFSETTO:+0200
RRULE:FREQ=YEARLY;BYDAY=-1SU;BYMONTH=3
END:DAYLIGHT
END:VTIMEZONE`

func TestTimesInZones(t *testing.T) {
	for line, want := range map[string]string{
		"DUE;TZID=Europe/Berlin:20270701T090000":                            "2027-07-01T07:00:00Z Europe/Berlin",
		`DUE;TZID="Pacific Standard Time":20270101T090000`:                  "2027-01-01T17:00:00Z America/Los_Angeles",
		"DUE;TZID=/mozilla.org/20050126_1/America/New_York:20270701T090000": "2027-07-01T13:00:00Z America/New_York",
		"DUE;TZID=/example.org/Tzfile/America/Indiana/Knox:20270701T090000": "2027-07-01T14:00:00Z America/Indiana/Knox",
		"DUE;TZID=Custom:20270701T090000":                                   "2027-07-01T07:00:00Z Europe/Berlin",
		"DUE;TZID=Custom:20270328T023000":                                   "2027-03-28T01:30:00Z Europe/Berlin",
		"DUE;TZID=Custom:20271031T023000":                                   "2027-10-31T00:30:00Z Europe/Berlin",
		"DUE;TZID=Nowhere:20270701T090000":                                  "2027-07-01T00:00:00Z",
		"DUE:20270701T090000":                                               "2027-07-01T00:00:00Z",
		"DUE:20270701T090000Z":                                              "2027-07-01T09:00:00Z",
	} {
		tokyo := ical.ZoneNamed("Asia/Tokyo")
		item, err := ical.Unmarshal([]byte(calendar(todo(line), customZone)), tokyo)
		require.NoError(t, err)
		got := item.Due.At.Format(time.RFC3339)
		if item.Zone == nil {
			item.Zone = tokyo
		} else {
			got += " " + item.Zone.String()
		}
		assert.Equal(t, want, got, line)
		assert.Contains(t, served(&item.Todo), line)
		assert.Equal(t, strings.Contains(line, "Custom"), strings.Contains(string(ical.Marshal(&item.Todo)), "TZID:Custom"), line)
	}
}

func TestTheSecondOfADoubledHourIsWrittenInUTC(t *testing.T) {
	assert.Contains(t, served(&ical.Todo{Due: instant("2027-10-31T01:30:00Z"), Zone: ical.ZoneNamed("Europe/Berlin")}), "DUE:20271031T013000Z")
}

// The definitions are read back under a name that says nothing, as by a client that knows no zones.
func TestOurDefinitionsKeepTheTimeOfTheirZones(t *testing.T) {
	for _, name := range []string{
		"Europe/Berlin", "Europe/Dublin", "Europe/Moscow", "America/Sao_Paulo", "America/Santiago", "America/Nuuk", "Africa/Cairo",
		"Africa/Casablanca", "Asia/Jerusalem", "Asia/Kathmandu", "Australia/Lord_Howe", "Pacific/Apia", "Etc/GMT+5",
	} {
		zone := ical.ZoneNamed(name)
		data := ical.Marshal(&ical.Todo{Due: instant("2027-03-01T08:00:00Z"), Zone: zone})
		written, err := ical.Parse(strings.ReplaceAll(string(data), name, "custom"))
		require.NoError(t, err)
		var zones ical.Zones
		zones.Define(written.Children[0])
		for wall := instant("2011-01-01T00:30:00Z").At; wall.Year() < 2045; wall = wall.Add(97 * time.Hour) {
			due := ical.Property{Name: "DUE", Params: ";TZID=custom", Value: wall.Format("20060102T150405")}
			got := ical.ReadTodo(&ical.Component{Properties: []ical.Property{due}}, &zones).Due.At
			require.True(t, wallclock.Instant(wall, zone).Equal(got), "%s in %s", wall, name)
		}
	}
	berlin := string(ical.Marshal(&ical.Todo{Due: instant("2027-03-01T08:00:00Z"), Zone: ical.ZoneNamed("Europe/Berlin")}))
	assert.Contains(t, berlin, "DTSTART:20100328T020000\r\nTZOFFSETFROM:+0100\r\nTZOFFSETTO:+0200\r\nTZNAME:CEST\r\nRRULE:FREQ=YEARLY;BYMONTH=3;BYDAY=-1SU\r\n")
}
