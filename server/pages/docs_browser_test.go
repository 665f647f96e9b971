//go:build browser

package pages_test

import (
	"encoding/json"
	"fmt"
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestNewcomerRegistersAndCreatesTasksInTheDocs(t *testing.T) {
	env, b := st.New(t), newBrowser(t)
	b.open(env.URL)
	b.waitFor(".btn.authorize")
	b.screenshot("docs")

	// Both operations are sent with their examples untouched.
	tryOut := func(operationID string) string {
		block := fmt.Sprintf(`.opblock[id$="-%s"] `, operationID)
		b.click(block + ".opblock-summary-control")
		b.click(block + ".try-out__btn")
		return block
	}
	const status, body = ".live-responses-table tbody .response-col_status", ".live-responses-table .highlight-code pre"

	register := tryOut("register")
	b.click(register + ".execute")
	require.Equal(t, "201", b.on(register+status, "textContent"))
	var signIn client.SignIn
	require.NoError(t, json.Unmarshal([]byte(b.on(register+body, "textContent")), &signIn))

	b.click(".btn.authorize")
	b.fill("#auth-bearer-value", signIn.Tokens.AccessToken)
	b.click(".auth-container:has(#auth-bearer-value) .authorize")
	b.click(".close-modal")

	create := tryOut("createTask")
	key := create + `tr[data-param-name="Idempotency-Key"] input`
	b.waitFor(key + `:not([value=""])`)
	for id := 1; id <= 2; id++ {
		shown := b.on(key, "value")
		assert.Regexp(t, `^[0-9a-f-]{36}$`, shown)
		b.click(create + ".execute")
		for want := fmt.Sprintf(`"id": %d,`, id); b.on(create+body, fmt.Sprintf("textContent.includes(%q)", want)) != "true"; {
			time.Sleep(50 * time.Millisecond) // bounded by the browser's deadline
		}
		assert.Equal(t, "201", b.on(create+status, "textContent"))
		assert.Contains(t, b.on(create+".curl", "textContent"), shown)
		b.waitFor(fmt.Sprintf(`%s:not([value=%q])`, key, shown))
	}
	b.on(create+".execute", "scrollIntoView()")
	b.screenshot("docs-created")

	tasks := st.Call(env.Anonymous.As(&signIn).ListTasksWithResponse(t.Context(), nil)).Is(t, http.StatusOK).JSON200
	assert.Len(t, tasks.Items, 2)
}

func TestInlineCodeInTheDocsKeepsToItsLine(t *testing.T) {
	env, b := st.New(t), newBrowser(t)
	b.open(env.URL)
	b.waitFor(".info code")
	b.screenshot("docs-introduction")

	assert.Empty(t, b.eval(`[...document.querySelectorAll(".info code")].filter((code) => {
		const line = parseFloat(getComputedStyle(code.parentNode).lineHeight);
		return ![...code.getClientRects()].every(({height}) => height <= line);
	}).map((code) => code.textContent)`))
}
