//go:build proxies

package proxies_test

import (
	"encoding/base64"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestCalDAVKeepsAnItemsNameUnderAPrefix(t *testing.T) {
	t.Parallel()
	eachProxy(t, []string{"/tasks"}, func(t *testing.T, p proxy) {
		ada := p.newSite(t).visitor.SignUp("ada")
		input := client.APITokenInput{Name: "phone", Scopes: []client.Scope{"tasks:read", "tasks:write"}}
		token := *st.Call(ada.CreateAPITokenWithResponse(t.Context(), input)).Is(t, 201).JSON201.Token
		phone := ada.WithHeader("Authorization", "Basic "+base64.StdEncoding.EncodeToString([]byte(ada.Email+":"+token)))

		list := fmt.Sprintf("/dav/lists/%d/personal/", ada.ID)
		item, todo := list+"a%2Fb%20c%25.ics", "BEGIN:VCALENDAR\nBEGIN:VTODO\nUID:a\nSUMMARY:Dig\nEND:VTODO\nEND:VCALENDAR\n"
		st.Call(phone.Send("PUT", item, todo)).Is(t, 201)
		assert.Contains(t, string(st.Call(phone.Send("PROPFIND", list, "")).Is(t, 207).Body), "<d:href>/tasks"+item+"</d:href>")
		etag := st.Call(phone.Send("GET", item, "")).Is(t, 200).HTTPResponse.Header.Get("ETag")
		st.Call(phone.WithHeader("If-Match", etag).Send("DELETE", item, "")).Is(t, 204)
	})
}
