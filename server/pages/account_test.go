package pages_test

import (
	"crypto/sha256"
	"encoding/base64"
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server/pages"
)

func TestAccountPages(t *testing.T) {
	for flow, tc := range map[string]struct {
		handler  http.Handler
		endpoint string
		fields   []string
	}{
		"verify-email":      {pages.VerifyEmail(), "v1/auth/verify-email", nil},
		"reset-password":    {pages.ResetPassword(), "v1/auth/reset-password", []string{"newPassword", "passwordConfirm"}},
		"accept-invitation": {pages.AcceptInvitation(true), "v2/invitations/accept", []string{"name", "email", "password", "passwordConfirm", "code"}},
	} {
		response := get(t, tc.handler, "/"+flow+"/secret-token", nil)
		html := response.Body.String()

		t.Run(flow+" posts its fields to its endpoint", func(t *testing.T) {
			assert.Equal(t, []string{"../api/" + tc.endpoint}, captures(`data-endpoint="(.*?)"`, html))
			assert.Equal(t, tc.fields, captures(`<input [^>]*name="(.*?)"`, html))
			assert.Subset(t, captures(`\sid="(.*?)"`, html), []string{"form", "submit", "error", "success", "dead-link"})
		})

		t.Run(flow+" labels every input", func(t *testing.T) {
			assert.Equal(t, captures(`<input id="(.*?)"`, html), captures(`<label for="(.*?)"`, html))
		})

		t.Run(flow+" neither echoes nor caches the token", func(t *testing.T) {
			assert.Equal(t, "no-store", response.Header().Get("Cache-Control"))
			other := get(t, tc.handler, "/"+flow+"/%3Cb%3Eother?x=1", nil)
			assert.Equal(t, html, other.Body.String())
			assert.Equal(t, response.Header(), other.Header())
		})

		t.Run(flow+" allows exactly its own script and style", func(t *testing.T) {
			for _, element := range []string{"script", "style"} {
				inline := captures(`(?s)<`+element+`[^>]*>(.*?)</`+element+`>`, html)
				require.Len(t, inline, 1)
				assert.NotContains(t, inline[0], "\r", "browsers drop it before they hash")
				sum := sha256.Sum256([]byte(inline[0]))
				assert.Equal(t, "'sha256-"+base64.StdEncoding.EncodeToString(sum[:])+"'", policy(response)[element+"-src"])
			}
		})
	}
}
