package format_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server/format"
)

// instants maps each text to its stored form, or to "" if it is refused.
var instants = map[string]string{
	"2027-03-14T09:00:00Z":            "2027-03-14T09:00:00.000Z",
	"2027-03-14t09:00:00z":            "2027-03-14T09:00:00.000Z",
	"2027-03-14 09:00:00Z":            "2027-03-14T09:00:00.000Z",
	"2027-03-14T09:00:00+02:00":       "2027-03-14T07:00:00.000Z",
	"2027-03-14T09:00:00 02:00":       "2027-03-14T07:00:00.000Z",
	"2027-12-31T23:30:00-05:45":       "2028-01-01T05:15:00.000Z",
	"2027-03-14T09:00:00.05Z":         "2027-03-14T09:00:00.050Z",
	"1969-12-31T23:59:59.9999999999Z": "1969-12-31T23:59:59.999Z",
	"0001-01-01T00:00:00Z":            "0001-01-01T00:00:00.000Z",
	"9999-12-31T23:59:59.999Z":        "9999-12-31T23:59:59.999Z",

	"2027-03-14T09:00Z":         "2027-03-14T09:00:00.000Z",
	"2027-03-14T09Z":            "2027-03-14T09:00:00.000Z",
	"2027-03-14T09:00:00+0200":  "2027-03-14T07:00:00.000Z",
	"2027-03-14T09:00 0200":     "2027-03-14T07:00:00.000Z",
	"2027-03-14 09:00:00+02":    "2027-03-14T07:00:00.000Z",
	"2027-03-14 09:00:00 -0200": "2027-03-14T11:00:00.000Z",
	"2027-03-14T09:00:00−02:00": "2027-03-14T11:00:00.000Z",
	"20270314T090000Z":          "2027-03-14T09:00:00.000Z",
	"20270314T0900+0530":        "2027-03-14T03:30:00.000Z",
	"2027-073T09:00Z":           "2027-03-14T09:00:00.000Z",
	"2027073T09Z":               "2027-03-14T09:00:00.000Z",
	"2027-W10-7T09:00Z":         "2027-03-14T09:00:00.000Z",
	"2026W535T0900Z":            "2027-01-01T09:00:00.000Z",
	"2027-03-14T09:00:00,5Z":    "2027-03-14T09:00:00.500Z",
	"2027-03-14T09:30.5Z":       "2027-03-14T09:30:30.000Z",
	"2027-03-14T09,25Z":         "2027-03-14T09:15:00.000Z",
	"2027-03-14T24:00:00Z":      "2027-03-15T00:00:00.000Z",
	"2016-12-31T23:59:60Z":      "2017-01-01T00:00:00.000Z",

	"": "", "1800000000": "", "14/03/2027": "", "2027-3-14": "", "2027-02-29": "", "0000-01-01": "", "２０２７-03-14": "",
	"2027-03-14T09:00:00":       "", // in whose zone?
	"2027-03-14 09:00":          "",
	"2027-03-14T9:00:00Z":       "",
	"2027-02-29T09:00:00Z":      "",
	"2027-03-14T24:00:01Z":      "",
	"2027-03-14T09:60Z":         "",
	"2027-03-14T09 15":          "",
	"2027-366T09:00Z":           "",
	"2027-W53-1T09:00Z":         "",
	"2027-13-01T09:00Z":         "",
	"2027-03-00T09:00Z":         "",
	"2027-03-14T09:00:00+24:00": "",
	"2027-03-14T09:00:00Z\n":    "",
	"0001-01-01T00:00:00+00:01": "",
	"9999-12-31T23:59:59-00:01": "",
}

func TestInstantsAreStoredInUTCToTheMillisecond(t *testing.T) {
	for text, want := range instants {
		at, err := format.ParseInstant(text)
		due, allDay, dueErr := format.ParseDue(text)
		if want == "" {
			assert.ErrorContains(t, err, "such as", text)
			assert.ErrorContains(t, dueErr, "such as", text)
		} else if assert.NoError(t, err, text) && assert.NoError(t, dueErr, text) {
			assert.Equal(t, want, format.Instant(at))
			assert.Equal(t, want, format.Due(due, allDay))
		}
	}
}

func TestDayIsADueDateButNoInstant(t *testing.T) {
	at, allDay, err := format.ParseDue("2028-02-29")
	require.NoError(t, err)
	assert.Equal(t, time.Date(2028, time.February, 29, 0, 0, 0, 0, time.UTC), at)
	assert.Equal(t, "2028-02-29", format.Due(at.In(time.FixedZone("", -8*3600)), allDay))

	_, err = format.ParseInstant("2028-02-29")
	assert.Error(t, err)
}

func TestZonesAreIANANamesOnly(t *testing.T) {
	for _, name := range []string{"UTC", "Europe/Berlin", "America/Argentina/Buenos_Aires", "America/Port-au-Prince", "Etc/GMT+12"} {
		zone, err := format.Zone(name)
		require.NoError(t, err, name)
		assert.Equal(t, name, zone.String())
	}
	for _, name := range []string{"", "Local", "localtime", "posix/UTC", "Europe", "Europe/Atlantis", "europe/berlin", "+02:00", "Europe/../UTC"} {
		_, err := format.Zone(name)
		assert.Error(t, err, name)
	}
}

func FuzzParseDue(f *testing.F) {
	f.Add("2028-02-29")
	for text := range instants {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		at, allDay, err := format.ParseDue(text)
		if err != nil {
			return
		}
		again, allDayAgain, err := format.ParseDue(format.Due(at, allDay))
		require.NoError(t, err)
		assert.True(t, at.Equal(again), "%s came back as %s", at, again)
		assert.Equal(t, allDay, allDayAgain)
		assert.Equal(t, at.Format("2006-01-02T15:04:05.000Z"), format.Instant(at))
		if standard, err := time.Parse(time.RFC3339, text); err == nil {
			assert.True(t, at.Equal(standard.Truncate(time.Millisecond)), "package time reads %s", standard)
		}
	})
}
