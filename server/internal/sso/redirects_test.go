package sso

import (
	"net/url"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestWhereAFlowMayEnd(t *testing.T) {
	for name, test := range map[string]struct{ apps, listed, allowed, refused []string }{
		"our origins": {
			apps:    []string{"https://app.example.com/#", "capacitor://localhost", "myapp:/", "*", ""},
			allowed: []string{"/", "/today?task=1", "https://tasks.example.com", "HTTPS://App.Example.com/#/in", "capacitor://localhost/in", "myapp://in"},
			refused: []string{
				"https://other.example", "//other.example", `/\other.example`, "http://tasks.example.com", "https://tasks.example.com:8443",
				"https://tasks.example.com.other.example", "https://tasks.example.com@other.example", "https://ada@tasks.example.com",
				"https:other.example", "https:///other.example", "/\t/other.example", "javascript:void(0)", "capacitor://other", "otherapp://in",
				"/base/api/v2/attachments/1/content", "/x/%2e%2e/base/api/v2/export",
			},
		},
		"a list": {
			apps:    []string{"https://app.example.com"},
			listed:  []string{"https://tasks.example.com", "myapp://in", "http://127.0.0.1/in", "http://[::1]:8000/in"},
			allowed: []string{"/", "myapp://in", "http://127.0.0.1/in", "http://127.0.0.1:49152/in", "http://[::1]:8000/in", "https://tasks.example.com/base/join/A2"},
			refused: []string{
				"https://tasks.example.com/base/join/../today", "https://tasks.example.com/base/join/A2?next=1",
				"/today", "/?next=1", "/#a", "https://app.example.com", "myapp://in/more", "https://tasks.example.com:8443",
				"http://127.0.0.1:49152/out", "http://[::1]:8001/in",
			},
		},
	} {
		redirects, err := NewRedirects("https://tasks.example.com/base", "/join/", test.apps, test.listed)
		require.NoError(t, err)
		for _, address := range test.allowed {
			_, err := redirects.Allow(address)
			assert.NoError(t, err, "%s: %s", name, address)
		}
		for _, address := range test.refused {
			_, err := redirects.Allow(address)
			assert.ErrorContains(t, err, "redirect must be", "%s: %s", name, address)
		}
	}
}

func TestTheOutcomeReplacesAnEarlierOneAndKeepsTheRest(t *testing.T) {
	app, err := url.Parse("https://app.example.com/in?error=OLD&code=old&tab=2#/today")
	require.NoError(t, err)
	assert.Equal(t, "https://app.example.com/in?code=new&tab=2#/today", withOutcome(*app, "code", "new"))
}
