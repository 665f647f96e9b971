package pages_test

import (
	"net/http"
	"net/http/httptest"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/taskwell/taskwell/server/pages"
)

func get(t *testing.T, handler http.Handler, path string, header http.Header) *httptest.ResponseRecorder {
	t.Helper()
	request := httptest.NewRequestWithContext(t.Context(), http.MethodGet, path, nil)
	request.Header = header
	response := httptest.NewRecorder()
	handler.ServeHTTP(response, request)
	return response
}

// policy returns the sources that each directive of the content security policy allows.
func policy(response *httptest.ResponseRecorder) map[string]string {
	directives := map[string]string{}
	for directive := range strings.SplitSeq(response.Header().Get("Content-Security-Policy"), "; ") {
		name, sources, _ := strings.Cut(directive, " ")
		directives[name] = sources
	}
	return directives
}

// captures returns the first group of each match.
func captures(pattern, text string) []string {
	var found []string
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		found = append(found, match[1])
	}
	return found
}

func TestEveryPageIsLockedDown(t *testing.T) {
	for path, handler := range map[string]http.Handler{
		"/docs":                  pages.Docs()["/docs"],
		"/verify-email/abc":      pages.VerifyEmail(),
		"/reset-password/abc":    pages.ResetPassword(),
		"/accept-invitation/abc": pages.AcceptInvitation(true),
	} {
		t.Run(path, func(t *testing.T) {
			response := get(t, handler, path, nil)

			assert.Equal(t, http.StatusOK, response.Code)
			assert.Equal(t, "text/html; charset=utf-8", response.Header().Get("Content-Type"))
			assert.Equal(t, "nosniff", response.Header().Get("X-Content-Type-Options"))
			assert.Equal(t, "DENY", response.Header().Get("X-Frame-Options"))
			assert.Equal(t, "no-referrer", response.Header().Get("Referrer-Policy"))
			assert.Subset(t, policy(response), map[string]string{
				"default-src":     "'none'",
				"base-uri":        "'none'",
				"form-action":     "'none'",
				"frame-ancestors": "'none'",
				"connect-src":     "'self'",
			})
			assert.NotRegexp(t, `unsafe-|\*|http`, response.Header().Get("Content-Security-Policy"))
			assert.NotContains(t, response.Body.String(), "://", "nothing comes from another origin")
			assert.NotRegexp(t, `\s(style|on[a-z]+)="`, response.Body.String(), "the policy would block it")
		})
	}
}
