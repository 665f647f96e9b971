package server_test

import (
	"bytes"
	"cmp"
	"encoding/json"
	"flag"
	"fmt"
	"image"
	"image/png"
	"io"
	"maps"
	"math/rand/v2"
	"mime/multipart"
	"net/http"
	"net/http/httptest"
	"net/url"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

var specSeed = flag.Uint64("spec-seed", 1, "seeds the requests that are derived from openapi.yaml")

// The client fails these tests for any 500, and for any reply outside the contract.

func TestEveryOperationTakesValidRequests(t *testing.T) {
	t.Parallel()
	const randomRequests = 10
	needsMailedCode := []string{"verifyEmail", "resetPassword"}
	needsFactor := []string{
		"loginWithSecondFactor", "confirmTotp", "disableTotp", "renewRecoveryCodes",
		"loginWithPasskey", "createPasskey", "updatePasskey", "deletePasskey",
	}
	needsProvider := []string{"startSignOn", "loginWithProvider", "linkIdentity", "unlinkIdentity"}
	world := newSpecWorld(t)
	for _, op := range specOperations() {
		world.prepare(op)
		plain := world.send(op, world.plainRequest(op))
		if !slices.Contains(slices.Concat(needsMailedCode, needsFactor, needsProvider), op.OperationID) {
			assert.Less(t, plain.StatusCode(), 300, "%s: %s", op.OperationID, plain.Body)
		}
		// These fit the schemas, but a rule beyond the schemas may refuse them.
		for range randomRequests {
			request := world.plainRequest(op)
			for _, p := range op.Parameters {
				if world.IntN(len(op.Parameters)+1) < 2 {
					request.parameters[p.Value.Name] = world.random(p.Value.Name, p.Value.Schema.Value)
				}
			}
			if schema := op.jsonBody(); schema != nil {
				request.body = world.random("", schema)
			}
			world.send(op, request)
		}
	}
}

func TestEveryOperationRefusesInvalidRequestsByName(t *testing.T) {
	t.Parallel()
	world := newSpecWorld(t)
	for _, op := range specOperations() {
		world.prepare(op)
		refuses := func(request specRequest, field string) {
			reply := world.send(op, request)
			if assert.Equal(t, http.StatusBadRequest, reply.StatusCode(), "%s, %s: %.300s", op.OperationID, field, fmt.Sprint(request)) {
				blamed := slices.Compact(st.Fields(st.Decode[client.Error](t, reply).Error))
				assert.Equal(t, []string{field}, blamed, "%s: %.300s", op.OperationID, fmt.Sprint(request))
			}
		}
		for _, p := range op.Parameters {
			for _, fault := range world.faults(p.Value.Name, p.Value.Schema.Value) {
				if fitsParameter(p.Value, fault.value) {
					request := world.plainRequest(op)
					request.parameters[p.Value.Name] = fault.value
					refuses(request, p.Value.Name)
				}
			}
			if p.Value.Required && p.Value.In != openapi3.ParameterInPath {
				request := world.plainRequest(op)
				delete(request.parameters, p.Value.Name)
				refuses(request, p.Value.Name)
			}
		}
		if schema := op.jsonBody(); schema != nil {
			for _, fault := range world.faults("", schema) {
				request := world.plainRequest(op)
				request.body = fault.value
				refuses(request, cmp.Or(strings.TrimPrefix(fault.path, "."), "body"))
			}
		}
	}
}

// fitsParameter reports whether a faulty value can be sent as a parameter, and stays faulty as text.
func fitsParameter(p *openapi3.Parameter, value any) bool {
	switch v := value.(type) {
	case nil, map[string]any:
		return false
	case []any:
		if len(v) == 0 {
			return p.Required // an empty list is not sent at all
		}
		return fitsParameter(p, v[0])
	case string:
		return (v != "" || !p.AllowEmptyValue) && (p.In != openapi3.ParameterInHeader || !strings.ContainsRune(v, 0))
	}
	return true
}

type specRequest struct {
	parameters map[string]any
	body       any
}

// specWorld is a server with real things for requests to name.
type specWorld struct {
	specValues
	t          *testing.T
	env        *st.Env
	webhookURL string
	actor      *st.User
	// spent is set once an operation may have changed or removed those things.
	spent bool
	ids   map[string]any
	keys  int
}

func newSpecWorld(t *testing.T) *specWorld {
	receiver := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) {}))
	t.Cleanup(receiver.Close)
	return &specWorld{
		specValues: specValues{Rand: rand.New(rand.NewPCG(*specSeed, 0))}, t: t, env: st.New(t, withPasskeys), webhookURL: receiver.URL + "/hook", spent: true,
	}
}

// populate makes an admin who has one of everything.
func (w *specWorld) populate(name string) {
	w.actor = w.env.UserWithRole("actor-"+name, "admin")
	member := w.env.UserWithRole("member-"+name, "user")
	create := func(path, body string) int64 {
		return st.Decode[struct{ ID int64 }](w.t, st.Call(w.actor.Send(http.MethodPost, path, body)).Is(w.t, http.StatusCreated)).ID
	}
	task, project := w.actor.Create(client.TaskInput{}).ID, w.actor.NewProject("Shared")
	w.actor.Share(project, member, "owner")
	invitation, _ := inviteAddress(w.t, w.actor, project, "guest@example.com", "viewer")
	sessions := st.Call(w.actor.Send(http.MethodGet, "/api/v1/users/me/sessions", "")).Is(w.t, http.StatusOK)
	attachment := w.actor.Attach(task, "notes.txt", []byte("Notes"))
	_, signature, _ := strings.Cut(attachment.URL, "=")
	w.ids = map[string]any{
		"attachments": attachment.ID, "signature": signature,
		"tasks": task, "projects": project, "users": member.ID, "members": member.ID, "photos": "default.jpg",
		"invitations": invitation.ID, "passkeys": 1, "identities": 1, "oidc": "corp",

		"sessions":       st.Decode[[]struct{ ID string }](w.t, sessions)[0].ID,
		"comments":       create(fmt.Sprintf("/api/v2/tasks/%d/comments", task), `{"body":"First"}`),
		"sections":       create(sectionsPath(project), `{"name":"Doing"}`),
		"calendar-links": createCalendarLink(w.t, w.actor, `{"name":"Tasks"}`).ID,

		"tokens":    create("/api/v1/users/me/tokens", `{"name":"script","scopes":["tasks:read"]}`),
		"webhooks":  create("/api/v2/webhooks", `{"url":"`+w.webhookURL+`","events":["task.completed"]}`),
		"reminders": create(fmt.Sprintf("/api/v2/tasks/%d/reminders", task), `{"minutesBefore":5}`),
	}
}

// prepare gives the next operation its real values.
func (w *specWorld) prepare(op specOperation) {
	if w.spent {
		w.populate(op.OperationID)
	}
	w.spent = false
	w.real = map[string]any{
		"url": w.webhookURL, "email": w.actor.Email, "refreshToken": w.actor.RefreshToken,
		"password": st.Password, "currentPassword": st.Password, "newPassword": st.Password, "passwordConfirm": st.Password,
		"recurrence": "FREQ=DAILY", "sort": "title:desc",
	}
	switch op.OperationID {
	case "register":
		w.real["email"] = "newcomer@example.com"
	case "updateLabel", "deleteLabel":
		w.real["name"] = w.actor.Create(client.TaskInput{Labels: st.Value([]string{"home"})}).Labels[0]
	case "skipTask":
		w.actor.Patch(w.ids["tasks"].(int64), client.TaskPatch{DueDate: st.Value("2027-03-01"), Recurrence: st.Value("FREQ=DAILY")})
	case "getSignedAttachmentContent":
		w.real["signature"] = w.ids["signature"]
	case "getLinkedCalendar":
		_, w.real["secret"], _ = strings.Cut(*createCalendarLink(w.t, w.actor, `{"name":"Tasks"}`).URL, "=")
	case "exportTasks":
		w.real["projectId"] = fmt.Sprint(w.ids["projects"])
	case "redeemInvitation":
		host := w.env.User("host")
		_, w.real["token"] = inviteAddress(w.t, host, host.NewProject("Hosted"), w.actor.Email, "viewer")
	case "getImport", "deleteImport":
		w.ids["imports"] = importText(w.actor, "Buy milk").ID
	case "inviteMember":
		w.real["userId"] = w.env.User("invited").ID
	}
	if strings.Contains(op.path, "/tasks") {
		w.real["id"] = w.ids["tasks"]
	}
	segments := strings.Split(op.path, "/")
	for i, segment := range segments {
		if name := strings.Trim(segment, "{}"); name != segment {
			w.real[name] = w.ids[segments[i-1]]
		}
	}
	if op.jsonBody() != nil {
		maps.Copy(w.real, map[string]any{"assignedTo": w.ids["members"], "projectId": w.ids["projects"], "parentId": w.ids["tasks"]})
	}
}

func (w *specWorld) plainRequest(op specOperation) specRequest {
	w.keys++
	w.real["Idempotency-Key"] = fmt.Sprint("key-", w.keys)
	request := specRequest{parameters: map[string]any{}}
	for _, p := range op.Parameters {
		if p.Value.Required {
			request.parameters[p.Value.Name] = w.plain(p.Value.Name, p.Value.Schema.Value)
		}
	}
	if schema := op.jsonBody(); schema != nil {
		body := w.plain("", schema).(map[string]any)
		if schema.Properties["refreshToken"] != nil { // optional only because a cookie may bring it
			body["refreshToken"] = w.real["refreshToken"]
		}
		request.body = body
	}
	return request
}

func (w *specWorld) send(op specOperation, r specRequest) *st.Raw {
	path, query, header := op.path, url.Values{}, http.Header{}
	for _, p := range op.Parameters {
		name := p.Value.Name
		value, given := r.parameters[name]
		switch items, isList := value.([]any); {
		case !given:
		case isList:
			for _, item := range items {
				query.Add(name, fmt.Sprint(item))
			}
		case p.Value.In == openapi3.ParameterInQuery:
			query.Set(name, fmt.Sprint(value))
		case p.Value.In == openapi3.ParameterInPath:
			path = strings.Replace(path, "{"+name+"}", url.PathEscape(fmt.Sprint(value)), 1)
		default:
			header.Set(name, strings.Join(strings.FieldsFunc(fmt.Sprint(value), unicode.IsControl), " "))
		}
	}

	var body bytes.Buffer
	if op.jsonBody() != nil {
		require.NoError(w.t, json.NewEncoder(&body).Encode(r.body))
		header.Set("Content-Type", "application/json")
	} else if op.RequestBody != nil {
		form := multipart.NewWriter(&body)
		file, err := form.CreateFormFile(op.RequestBody.Value.Content["multipart/form-data"].Schema.Value.Required[0], "photo.png")
		require.NoError(w.t, err)
		if op.OperationID == "createImport" {
			_, err = io.WriteString(file, gardenFile)
		} else {
			err = png.Encode(file, image.NewGray(image.Rect(0, 0, 1+w.IntN(9), 1+w.IntN(9))))
		}
		require.NoError(w.t, err)
		require.NoError(w.t, form.Close())
		header.Set("Content-Type", form.FormDataContentType())
	}

	request, err := http.NewRequestWithContext(w.t.Context(), op.method, w.env.URL+path+"?"+query.Encode(), &body)
	require.NoError(w.t, err)
	request.Header = header
	response, err := w.actor.HTTP.Do(request)
	require.NoError(w.t, err)
	defer response.Body.Close()
	reply := &st.Raw{HTTPResponse: response}
	if response.Header.Get("Content-Type") != "text/event-stream" {
		reply.Body, err = io.ReadAll(response.Body)
		require.NoError(w.t, err)
	}
	w.spent = w.spent || (op.method != http.MethodGet && response.StatusCode < 300)
	return reply
}
