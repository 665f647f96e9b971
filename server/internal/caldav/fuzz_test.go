package caldav_test

import (
	"encoding/xml"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	st "github.com/taskwell/taskwell/server/servertest"
)

// FuzzRequests holds that no request is a 500, that a 207 is well formed, and that what is served can be sent back.
func FuzzRequests(f *testing.F) {
	methods := []string{"PUT", "PROPFIND", "REPORT", "PROPPATCH", "MKCALENDAR", "DELETE"}
	f.Add(uint8(0), "personal/a.ics", todo("a", "DUE;VALUE=DATE:20270301", "CATEGORIES:a,b", "RELATED-TO:bins", "BEGIN:VALARM", "TRIGGER:-PT5M", "END:VALARM"))
	f.Add(uint8(0), "personal/bins.ics", calendar(entry("bins", weekly...), ticked("20270322")))
	f.Add(uint8(1), "personal/", document("propfind", `<prop><getetag/><C:calendar-data/><x:y xmlns:x="&quot;"/><z:a/></prop>`))
	f.Add(uint8(2), "personal/", syncBody("", "<limit><nresults>1</nresults></limit>"))
	f.Add(uint8(2), "personal/", multigetBody("a.ics", "%zz"))
	f.Add(uint8(2), "personal/", queryBody("VTODO", `<C:time-range start="20270101T000000Z"/><C:prop-filter name="UID"><C:text-match>a</C:text-match></C:prop-filter>`))
	f.Add(uint8(3), "personal/", setBody("propertyupdate", "<displayname>Mine</displayname><A:calendar-color>#11223344</A:calendar-color>"))
	f.Add(uint8(4), "work/", setBody("C:mkcalendar", "<A:calendar-order>1</A:calendar-order>"))
	f.Add(uint8(5), "personal/a.ics", "")

	env := st.New(f)
	ada := env.User("ada")
	login := basic(ada.Email, *newToken(f, ada).Token)
	f.Fuzz(func(t *testing.T, choice uint8, path, body string) {
		send := func(method, body string) *httptest.ResponseRecorder {
			target := url.URL{Path: fmt.Sprintf("/dav/lists/%d/%s", ada.ID, path)}
			request, reply := httptest.NewRequest(method, target.String(), strings.NewReader(body)), httptest.NewRecorder()
			request.Header.Set("Authorization", login)
			env.Server.ServeHTTP(reply, request)
			require.Less(t, reply.Code, 500, reply.Body.String())
			return reply
		}
		method := methods[int(choice)%len(methods)]
		switch reply := send(method, body); {
		case reply.Code == http.StatusMultiStatus:
			require.NoError(t, xml.Unmarshal(reply.Body.Bytes(), &multistatus{}), reply.Body.String())
		case method == "PUT" && reply.Code < 300:
			served := send("GET", "")
			require.Equal(t, http.StatusOK, served.Code)
			again := send("PUT", served.Body.String()+"\r\n")
			require.Equal(t, http.StatusNoContent, again.Code, again.Body.String())
		}
	})
}
