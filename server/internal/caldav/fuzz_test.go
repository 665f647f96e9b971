package caldav

import (
	"encoding/xml"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/ical"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/store"
)

func weeklyItem() *tasks.Item {
	return &tasks.Item{
		Task: store.Task{
			Title: "Bins", TimeZone: "Europe/Berlin", Recurrence: new("FREQ=WEEKLY"), Labels: store.Strings{"home"},
			DueAt: new(store.TimeOf(time.Date(2027, time.March, 22, 8, 0, 0, 0, time.UTC))),
		},
		Item:      store.CalendarItem{Name: "bins.ics", UID: "bins"},
		Reminders: []store.Reminder{{MinutesBefore: new(5)}},
	}
}

// FuzzXML holds that any filter can be applied, and that whatever names a request has, the reply is well formed.
func FuzzXML(f *testing.F) {
	f.Add([]byte(`<propfind xmlns="DAV:"><prop><getetag/><x:y xmlns:x="&quot;"/><z:a/></prop></propfind>`))
	f.Add([]byte(`<propfind xmlns="DAV:"><prop><z:1/></prop></propfind>`))
	f.Add([]byte(`<?xml version="1.0" encoding="latin1"?><propertyupdate xmlns="DAV:"><set><prop><displayname>a</displayname></prop></set></propertyupdate>`))
	f.Add([]byte(`<calendar-query xmlns="` + calSpace + `"><filter><comp-filter name="VCALENDAR"><comp-filter name="VTODO"><time-range start="20270101T000000Z"/>` +
		`<prop-filter name="DUE"><param-filter name="TZID"><text-match>b</text-match></param-filter></prop-filter></comp-filter></comp-filter></filter></calendar-query>`))
	f.Fuzz(func(t *testing.T, body []byte) {
		root, err := parseXML(body)
		if err != nil {
			return
		}
		reply := selectionOf(root).from(nil)
		for _, p := range instructionsOf(root) {
			if err := new(listEdit).set(p); err != nil {
				require.True(t, refusal.Is(err), err)
				reply += forbidden(tag(p.name, ""), err)
			}
		}
		require.NoError(t, xml.Unmarshal([]byte(opening("response")+string(reply)+"</d:response>"), new(struct{})), reply)

		if wanted, err := filterOf(root.child(cal("filter"))); err == nil {
			_, err := wanted.matchesItem(weeklyItem())
			require.NoError(t, err)
		}
	})
}

// FuzzPut holds that an item is refused or kept, and that what is then served changes nothing when it is sent back.
func FuzzPut(f *testing.F) {
	f.Add(ical.Marshal(ical.TodoOf(weeklyItem())))
	f.Add([]byte("BEGIN:VCALENDAR\nBEGIN:VTODO\nUID:bins\nDESCRIPTION:a\\nb\nPRIORITY:7\nDUE;VALUE=DATE:20270301\nRRULE:FREQ=DAILY\nX-A;B=c:d\n" +
		"BEGIN:VALARM\nTRIGGER:-PT5M\nEND:VALARM\nEND:VTODO\nBEGIN:VTODO\nUID:bins\nRECURRENCE-ID:20270302\nEND:VTODO\nEND:VCALENDAR\n"))
	f.Fuzz(func(t *testing.T, body []byte) {
		item := weeklyItem()
		zone := ical.TodoOf(item).Zone
		sent, err := ical.Unmarshal(body, zone)
		if err != nil || !isKey(sent.UID) {
			return
		}
		in, err := inputOf(item.Item.Name, sent, item)
		if err != nil {
			require.True(t, refusal.Is(err), err)
			return
		}
		item.Item.UID, item.Item.Rest, item.AlarmRest = in.UID, in.Rest, in.AlarmRest
		fields.Set(&item.Title, in.Patch.Title)
		fields.SetNullable(&item.Description, in.Patch.Description)

		served, err := ical.Unmarshal(ical.Marshal(ical.TodoOf(item)), zone)
		require.NoError(t, err)
		again, err := inputOf(item.Item.Name, served, item)
		require.NoError(t, err)
		require.Equal(t, in.UID, again.UID)
		require.Zero(t, again.Patch)
		require.Nil(t, again.Reminders)
	})
}
