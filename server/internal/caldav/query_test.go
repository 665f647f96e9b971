package caldav_test

import (
	"path"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestAQueryFindsWhatItsFilterSays(t *testing.T) {
	_, ada := start(t)
	ada.add(ada.personal, "open", "LOCATION;LANGUAGE=fr:École")
	ada.add(ada.personal, "done", "STATUS:COMPLETED")
	ada.add(ada.personal, "dropped", "STATUS:CANCELLED", "DUE;VALUE=DATE:20270201")
	ada.add(ada.personal, "march", "DTSTART:20270301T090000Z", "DUE:20270310T090000Z", "BEGIN:VALARM", "ACTION:DISPLAY", "TRIGGER:-PT5M", "END:VALARM")
	ada.add(ada.personal, "weekly", "DUE:20270401T090000Z", "RRULE:FREQ=WEEKLY")

	prop := func(name, test string) string {
		return `<C:prop-filter name="` + name + `">` + test + "</C:prop-filter>"
	}
	const undefined = "<C:is-not-defined/>"
	for filter, want := range map[string]string{
		"":        "open done dropped march weekly",
		undefined: "",
		prop("COMPLETED", undefined) + prop("STATUS", `<C:text-match negate-condition="yes">CANCELLED</C:text-match>`): "open march weekly",
		prop("STATUS", undefined): "",
		prop("due", ""):           "dropped march weekly",
		prop("SUMMARY", "<C:text-match>DO</C:text-match>"):                                   "done",
		prop("UID", `<C:text-match collation="i;octet">DO</C:text-match>`):                   "",
		prop("LOCATION", "<C:text-match>école</C:text-match>"):                               "",
		prop("LOCATION", `<C:text-match collation="i;unicode-casemap">école</C:text-match>`): "open",
		prop("DUE", `<C:param-filter name="VALUE">`+undefined+"</C:param-filter>"):           "march weekly",
		prop("DUE", `<C:time-range end="20270310T090000Z"/>`):                                "dropped",
		`<C:comp-filter name="VALARM"/>`:                                                     "march",
		`<C:time-range start="20270305T000000Z" end="20270306T000000Z"/>`:                    "open march",
		`<C:time-range start="20280101T000000Z"/>`:                                           "open weekly",
		`<C:time-range end="20270202T000000Z"/>`:                                             "open done dropped",
	} {
		var found []string
		for _, href := range ada.multi("REPORT", ada.personal, queryBody("VTODO", filter)).found() {
			found = append(found, strings.TrimSuffix(path.Base(href), ".ics"))
		}
		assert.Equal(t, want, strings.Join(found, " "), filter)
	}
	assert.Empty(t, ada.multi("REPORT", ada.personal, queryBody("VEVENT", "")).Responses)
}
