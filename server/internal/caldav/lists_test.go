package caldav_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func (a *app) projects() []client.Project {
	a.t.Helper()
	return st.Call(a.ListProjectsWithResponse(a.t.Context(), nil)).Is(a.t, 200).JSON200.Items
}

func TestTheHomeHoldsListsAndIsNone(t *testing.T) {
	env, ada := start(t)
	bob, garden := env.User("bob"), ada.NewProject(`Herbs & <spices>`)
	ada.add(ada.listOf(garden), "dig")
	st.Call(bob.Send("POST", fmt.Sprintf("/api/v2/projects/%d/members", bob.NewProject("Not joined")), fmt.Sprintf(`{"userId": %d, "role": "editor"}`, ada.ID))).Is(t, 201)

	home := ada.propfind(ada.home, "1", `<resourcetype/><displayname/><C:supported-calendar-component-set/><supported-report-set/>
		<S:getctag/><sync-token/><quota-used-bytes/><unheard-of xmlns="urn:other"/>`)
	require.Equal(t, []string{ada.home, ada.personal, ada.listOf(garden)}, home.found())
	assert.NotContains(t, home.Responses[0].prop("resourcetype").Inner, "calendar")
	for i, name := range []string{"Tasks", `Herbs & <spices>`} {
		list := home.Responses[i+1]
		assert.Equal(t, name, list.prop("displayname").Text)
		assert.Equal(t, "<d:collection/><c:calendar/>", list.prop("resourcetype").Inner)
		assert.Equal(t, `<c:comp name="VTODO"/>`, list.prop("supported-calendar-component-set").Inner)
		assert.Regexp(t, "calendar-query.*calendar-multiget.*sync-collection", list.prop("supported-report-set").Inner)
		assert.NotEmpty(t, list.prop("getctag").Text)
		assert.NotEmpty(t, list.prop("sync-token").Text)
		assert.Equal(t, 404, list.prop("quota-used-bytes").status)
		assert.Equal(t, 404, list.prop("unheard-of").status)
		assert.Equal(t, "urn:other", list.prop("unheard-of").XMLName.Space)
	}

	for _, body := range []string{"", document("propfind", "<allprop/>")} {
		assert.Equal(t, "Tasks", ada.multi("PROPFIND", ada.personal, body).Responses[0].prop("displayname").Text)
	}
	named := ada.multi("PROPFIND", ada.personal, document("propfind", "<propname/>")).Responses[0].prop("displayname")
	assert.Equal(t, 200, named.status)
	assert.Empty(t, named.Text)
}

func TestAnAppMakesRenamesAndColoursAList(t *testing.T) {
	_, ada := start(t)
	list := ada.home + "4E1F%20A/"
	ada.must(201, "MKCALENDAR", list, setBody("C:mkcalendar", `<displayname>Shopping</displayname><A:calendar-color symbolic-color="red">#ff2968FF</A:calendar-color>
		<A:calendar-order>3</A:calendar-order><C:calendar-timezone>BEGIN:VCALENDAR</C:calendar-timezone>
		<C:supported-calendar-component-set><C:comp name="VTODO"/></C:supported-calendar-component-set>`))
	ada.must(201, "MKCOL", ada.home+"work", setBody("mkcol", "<resourcetype><collection/><C:calendar/></resourcetype>"))
	assert.ElementsMatch(t, []string{ada.personal, list, ada.home + "work/"}, ada.items(ada.home))
	assert.Equal(t, "work", ada.prop(ada.home+"work/", "displayname").Text)
	assert.Equal(t, "3", ada.prop(list, "A:calendar-order").Text)
	ada.must(204, "DELETE", ada.home+"work/", "")
	require.Len(t, ada.projects(), 1)
	assert.Equal(t, []any{"Shopping", new("#ff2968")}, []any{ada.projects()[0].Name, ada.projects()[0].Color})

	for _, path := range []string{list, ada.personal} {
		set := ada.proppatch(path, "<displayname>Errands</displayname><A:calendar-color>#00aa00</A:calendar-color><C:calendar-description>In town</C:calendar-description>")
		assert.Equal(t, 200, set.prop("displayname").status)
		assert.Equal(t, "Errands", ada.prop(path, "displayname").Text)
		assert.Equal(t, "In town", ada.prop(path, "C:calendar-description").Text)
		assert.Equal(t, "#00aa00", ada.prop(path, "A:calendar-color").Text)
		ada.multi("PROPPATCH", path, document("propertyupdate", "<remove><prop><A:calendar-color/></prop></remove>"))
		assert.Equal(t, 404, ada.prop(path, "A:calendar-color").status)
	}
	assert.Equal(t, "Errands", ada.projects()[0].Name)

	ada.add(list, "milk")
	assert.Equal(t, &ada.projects()[0].ID, ada.task("milk").ProjectID)
	ada.try("DELETE", list, "").Fails(t, 409, "PROJECT_NOT_EMPTY")
	ada.must(403, "DELETE", ada.personal, "")
}

func TestOnlyAListOfTasksCanBeMadeAndOnlyWhereThereIsNone(t *testing.T) {
	_, ada := start(t)
	garden := ada.NewProject("Garden")
	ada.must(405, "MKCALENDAR", ada.personal, "")
	ada.must(405, "MKCALENDAR", ada.listOf(garden), "")
	ada.must(403, "MKCALENDAR", ada.listOf(garden+1), "")
	ada.must(403, "MKCALENDAR", ada.personal+"inner/", "")
	ada.must(403, "MKCALENDAR", ada.home+"events/", setBody("C:mkcalendar", `<C:supported-calendar-component-set><C:comp name="VEVENT"/></C:supported-calendar-component-set>`))
	ada.must(403, "MKCOL", ada.home+"people/", setBody("mkcol", `<resourcetype><collection/><addressbook xmlns="urn:ietf:params:xml:ns:carddav"/></resourcetype>`))
	ada.must(400, "MKCALENDAR", ada.home+"red/", setBody("C:mkcalendar", "<A:calendar-color>red</A:calendar-color>"))
	assert.Len(t, ada.projects(), 1)
}

func TestAPropertyThatCannotBeSetIsRefusedInsideA207(t *testing.T) {
	env, ada := start(t)
	bob, garden := connect(t, env.User("bob")), ada.NewProject("Garden")
	ada.Share(garden, bob.User, "editor")
	list := ada.listOf(garden)

	for name, props := range map[string]string{"calendar-timezone": "<C:calendar-timezone>x</C:calendar-timezone>", "calendar-color": "<A:calendar-color>red</A:calendar-color>"} {
		set := ada.proppatch(list, "<displayname>Yard</displayname>"+props)
		assert.Equal(t, 403, set.prop(name).status)
		assert.Equal(t, 424, set.prop("displayname").status)
	}
	assert.Equal(t, 403, ada.proppatch(ada.home, "<C:default-alarm-vtodo-date/>").prop("default-alarm-vtodo-date").status)
	assert.Equal(t, 403, bob.proppatch(bob.listOf(garden), "<displayname>Mine</displayname>").prop("displayname").status)
	assert.Equal(t, "Garden", ada.prop(list, "displayname").Text)

	assert.Equal(t, 200, bob.proppatch(bob.listOf(garden), "<A:calendar-order>7</A:calendar-order>").prop("calendar-order").status)
	assert.Equal(t, "7", bob.prop(bob.listOf(garden), "A:calendar-order").Text)
	assert.Equal(t, 404, ada.prop(list, "A:calendar-order").status, "each member has their own order")
}
