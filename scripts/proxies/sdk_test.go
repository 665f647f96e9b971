//go:build proxies

package proxies_test

import (
	"context"
	"os/exec"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

var sdkPrefixes = []string{"/tasks", "/api/v2"}

func TestTheGoSDKWorksUnderAPrefix(t *testing.T) {
	eachProxy(t, sdkPrefixes, func(t *testing.T, p proxy) {
		s := p.newSite(t)
		ctx, cancel := context.WithTimeout(t.Context(), patience)
		defer cancel()
		taskwell, err := client.New(s.publicURL, client.Options{})
		require.NoError(t, err)
		_, err = taskwell.Register(ctx, client.Registration{Email: "ada@example.com", Password: st.Password})
		require.NoError(t, err)
		s.Clock.Advance(accessTTL)
		for _, title := range []string{"One", "Two"} {
			_, err = taskwell.API.CreateTaskWithResponse(ctx, nil, client.TaskInput{Title: &title})
			require.NoError(t, err)
		}

		var seen []string
		for task, err := range taskwell.Tasks(ctx, &client.ListTasksParams{Limit: new(1)}) {
			require.NoError(t, err)
			seen = append(seen, task.Title)
		}
		for _, err := range taskwell.Sessions(ctx, nil) {
			require.NoError(t, err)
			seen = append(seen, "a sign-in")
		}
		for update, err := range taskwell.Events(ctx, "") {
			require.NoError(t, err)
			if len(update.Changes) > 0 {
				seen = append(seen, "an event")
				break
			}
		}
		assert.ElementsMatch(t, []string{"One", "Two", "a sign-in", "an event"}, seen)
		assert.NoError(t, taskwell.Logout(ctx))
	})
}

func TestTheTypeScriptSDKWorksUnderAPrefix(t *testing.T) {
	succeed(t, exec.Command("npm", "--prefix", "../../gen/typescript", "run", "build"))
	eachProxy(t, sdkPrefixes, func(t *testing.T, p proxy) {
		s := p.newSite(t)
		ctx, cancel := context.WithTimeout(t.Context(), patience)
		defer cancel()
		assert.Equal(t, "One Two\nOne Two\nan event\n", succeed(t, exec.CommandContext(ctx, "node", "testdata/sdk.mjs", s.publicURL)))
	})
}
