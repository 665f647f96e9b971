package caldav_test

import (
	"crypto/rand"
	"encoding/base64"
	"fmt"
	"hash/crc32"
	"math"
	mathrand "math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store"
)

func TestEveryChangeByRESTGivesANewETagCtagAndToken(t *testing.T) {
	env, ada := start(t)
	bob, garden := connect(t, env.User("bob")), ada.NewProject("Garden")
	ada.Share(garden, bob.User, "editor")
	list := ada.listOf(garden)
	item := ada.add(list, "dig", "DUE;VALUE=DATE:20270301")
	id := ada.task("dig").ID

	var reminder client.Reminder
	for i, change := range []func(){
		func() { ada.change(id, `{"title": "Dig deep"}`) },
		func() { bob.change(id, `{"labels": ["spring"]}`) },
		func() { bob.rest(200, "PATCH", "/api/v2/labels?name=spring", `{"name": "summer"}`) },
		func() { bob.change(id, fmt.Sprintf(`{"assignedTo": %d}`, bob.ID)) },
		func() { bob.edit(bob.onlyItem(bob.listOf(garden)), "END:VTODO", "LOCATION:Shed\r\nEND:VTODO") },
		func() {
			reminder = st.Decode[client.Reminder](t, ada.rest(201, "POST", taskPath(id)+"/reminders", `{"minutesBefore": 5}`))
		},
		func() { ada.rest(200, "DELETE", fmt.Sprint(taskPath(id), "/reminders/", reminder.ID), "") },
	} {
		etag, ctag, token := ada.prop(item, "getetag").Text, ada.prop(list, "S:getctag").Text, ada.prop(list, "sync-token").Text
		change()
		assert.NotEqual(t, etag, ada.prop(item, "getetag").Text, i)
		assert.NotEqual(t, ctag, ada.prop(list, "S:getctag").Text, i)
		news := ada.sync(list, token)
		assert.Equal(t, []string{item}, news.found(), i)
		assert.NotEqual(t, token, news.Token, i)
		assert.Equal(t, multistatus{XMLName: news.XMLName, Token: news.Token}, ada.sync(list, news.Token), i)
	}
}

func TestATaskThatLeavesAListIsGoneInItsSync(t *testing.T) {
	env, ada := start(t)
	garden := ada.NewProject("Garden")
	for way, leave := range map[string]func(id int64, bob *app){
		"trashed":    func(id int64, bob *app) { bob.rest(200, "DELETE", taskPath(id), "") },
		"purged":     func(id int64, bob *app) { bob.rest(200, "DELETE", taskPath(id)+"?permanent=true", "") },
		"moved":      func(id int64, bob *app) { bob.change(id, fmt.Sprintf(`{"projectId": %d}`, garden)) },
		"unassigned": func(id int64, bob *app) { bob.change(id, `{"assignedTo": null}`) },
		"orphaned":   func(_ int64, bob *app) { bob.rest(200, "DELETE", "/api/v1/users/me", "") },
	} {
		for _, byApp := range []bool{false, true} {
			bob := connect(t, env.User(fmt.Sprint(way, byApp)))
			ada.Share(garden, bob.User, "editor")
			if byApp {
				bob.add(bob.personal, way)
			} else {
				bob.Create(client.TaskInput{})
			}
			id := bob.tasks("ownerId=me")[0].ID
			bob.change(id, fmt.Sprintf(`{"assignedTo": %d}`, ada.ID))
			before := ada.sync(ada.personal, "")
			require.Len(t, before.found(), 1)

			leave(id, bob)
			after := ada.sync(ada.personal, before.Token)
			assert.Equal(t, before.found(), after.gone(), way)
			assert.Empty(t, after.found(), way)
		}
	}
}

func TestAnUnknownTokenIsRefusedByName(t *testing.T) {
	env, ada := start(t)
	bob, garden := connect(t, env.User("bob")), ada.NewProject("Garden")
	refused := func(who *app, list, token string) {
		t.Helper()
		assert.Contains(t, string(who.must(403, "REPORT", list, syncBody(token)).Body), "<d:valid-sync-token/>")
	}
	token := ada.sync(ada.personal, "").Token
	refused(ada, ada.personal, "http://example.com/ns/sync/1")
	refused(ada, ada.personal, token[:len(token)-4])
	refused(ada, ada.listOf(garden), token)
	refused(bob, bob.personal, token)
	madeUp := fmt.Sprintf(`{"a":{"i":1},"e":0,"t":%d}`, store.TimeOf(st.Start))
	sum := crc32.ChecksumIEEE(fmt.Appendf(nil, "%d 0 0 %s", ada.ID, madeUp))
	refused(ada, ada.personal, fmt.Sprintf("urn:x-taskwell:sync:%08x:%s", sum, base64.RawURLEncoding.EncodeToString([]byte(madeUp))))

	ada.Share(garden, bob.User, "viewer")
	whileMember := bob.sync(bob.listOf(garden), "").Token
	bob.rest(200, "DELETE", fmt.Sprintf("/api/v2/projects/%d/members/%d", garden, bob.ID), "")
	env.Clock.Advance(time.Minute)
	ada.Share(garden, bob.User, "viewer")
	refused(bob, bob.listOf(garden), whileMember)

	renewed := token
	for range 3 {
		env.Clock.Advance(20 * 24 * time.Hour)
		renewed = ada.sync(ada.personal, renewed).Token
	}
	refused(ada, ada.personal, token)
}

func (a *app) createMany(n int, projectID int64) {
	a.t.Helper()
	task := client.TaskInput{Title: new("One of many"), ProjectID: st.Value(projectID)}
	for operations := range slices.Chunk(slices.Repeat([]client.BatchOperation{{Op: "create", Task: &task}}, n), 100) {
		params := client.BatchTasksParams{IdempotencyKey: rand.Text()}
		st.Call(a.BatchTasksWithResponse(a.t.Context(), &params, client.BatchTasksJSONRequestBody{Operations: operations})).Is(a.t, 200)
	}
}

func TestALongListIsServedWholeAndPolledAtTheCostOfAShortOne(t *testing.T) {
	env, ada := start(t)
	garden := ada.NewProject("Garden")
	list, empty := ada.listOf(garden), ada.sync(ada.listOf(garden), "").Token
	costOfPolls := func() (costs []int64) {
		token := ada.sync(list, "").Token
		for _, poll := range []func(){
			func() { assert.Empty(t, ada.sync(list, token).Responses) },
			func() { assert.Equal(t, token, ada.prop(list, "S:getctag").Text) },
			func() { ada.propfind(ada.home, "1", "<S:getctag/><sync-token/>") },
		} {
			least := int64(math.MaxInt64) // of several tries, since background work runs statements too
			for range 10 {
				before := env.Store.Statements()
				poll()
				least = min(least, env.Store.Statements()-before)
			}
			costs = append(costs, least)
		}
		return costs
	}
	ada.createMany(10, garden)
	assert.Equal(t, []int64{5, 4, 4}, costOfPolls())
	ada.createMany(1040, garden)
	assert.Equal(t, []int64{5, 4, 4}, costOfPolls())

	all := ada.items(list)
	assert.Len(t, slices.Compact(slices.Sorted(slices.Values(all))), 1050)
	for _, body := range []string{syncBody(""), syncBody(empty), queryBody("VTODO", ""), multigetBody(all...)} {
		assert.Equal(t, all, ada.multi("REPORT", list, body).found())
	}
}

// mirror is the ETags that an app holds of a list, by href.
type mirror struct {
	etags map[string]string
	token string
}

// pull reads one reply, and says whether the server has more.
func (m *mirror) pull(a *app, list string, limit int) (hasMore bool) {
	news := a.sync(list, m.token, fmt.Sprintf("<limit><nresults>%d</nresults></limit>", limit))
	assert.LessOrEqual(a.t, len(news.found())+len(news.gone()), limit)
	for _, r := range news.Responses {
		if delete(m.etags, r.Href); r.Status == "" {
			m.etags[r.Href] = r.prop("getetag").Text
		}
	}
	m.token = news.Token
	return len(news.hrefs(507)) > 0
}

func TestSyncInSmallStepsEndsAtTheListWhateverHappens(t *testing.T) {
	_, ada := start(t)
	random := mathrand.New(mathrand.NewPCG(1, 2))
	garden := ada.NewProject("Garden")
	lists := []string{ada.personal, ada.listOf(garden)}
	mirrors := []*mirror{{etags: map[string]string{}}, {etags: map[string]string{}}}
	ada.createMany(8, garden)
	ids := []int64{ada.tasks("")[0].ID}

	for range 250 {
		i, task := random.IntN(2), taskPath(ids[random.IntN(len(ids))])
		name, uid := fmt.Sprint(lists[i], random.IntN(5), ".ics"), fmt.Sprint("uid", random.IntN(7))
		// Many of these are refused, which is as good a test as any.
		switch random.IntN(9) {
		case 0, 1:
			ada.try("PUT", name, todo(uid, fmt.Sprint("RELATED-TO:uid", random.IntN(12))), "If-None-Match", "*")
		case 2:
			ada.try("DELETE", name, "")
		case 3:
			ada.try("MOVE", name, "", "Destination", fmt.Sprint(lists[1-i], random.IntN(5), ".ics"))
		case 4:
			st.Call(ada.Send("PATCH", task, fmt.Sprintf(`{"parentId": null, "projectId": %v}`, []any{"null", garden}[i])))
		case 5:
			st.Call(ada.Send("POST", task+"/restore", ""))
		case 6:
			for _, found := range ada.tasks("") {
				ids = append(ids, found.ID)
			}
		default:
			mirrors[i].pull(ada, lists[i], 2)
		}
	}

	for i, list := range lists {
		for hasMore := true; hasMore; {
			hasMore = mirrors[i].pull(ada, list, 2)
		}
		want, uids := map[string]string{}, map[string]bool{}
		all := ada.propfind(list, "1", "<getetag/><C:calendar-data/>").Responses[1:]
		for _, r := range all {
			_, afterUID, _ := strings.Cut(r.prop("calendar-data").Text, "UID:")
			want[r.Href], uids[strings.Fields(afterUID)[0]] = r.prop("getetag").Text, true
		}
		assert.NotEmpty(t, want)
		assert.Equal(t, want, mirrors[i].etags)
		assert.Len(t, want, len(all), "names are unique")
		assert.Len(t, uids, len(all), "UIDs are unique")
	}
}

func BenchmarkSync(b *testing.B) {
	env := st.New(b)
	for _, size := range []int{10, 10_000} {
		ada := connect(b, env.User(fmt.Sprint("ada", size)))
		garden := ada.NewProject("Garden")
		ada.createMany(size, garden)
		list := ada.listOf(garden)
		for name, body := range map[string]string{"poll": syncBody(ada.sync(list, "").Token), "first": syncBody("")} {
			b.Run(fmt.Sprint(name, "/", size), func(b *testing.B) {
				for b.Loop() {
					ada.must(207, "REPORT", list, body)
				}
			})
		}
	}
}
