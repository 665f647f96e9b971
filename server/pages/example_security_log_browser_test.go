//go:build browser

package pages_test

import (
	"net/http"
	"testing"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestTheSettingsShowTheSecurityLog(t *testing.T) {
	site := newExample(t)
	ada := site.User("ada")
	for range 2 {
		st.Call(ada.LoginWithResponse(t.Context(), client.Login{Email: &ada.Email, Password: "a guess"})).Is(t, http.StatusUnauthorized)
	}
	b := visit(t, site.home+"inbox", ada)
	b.click(`[href="settings"]`)
	b.click("main .history summary")
	b.sees(".history b", "Logged in", "Login failed, 2 times", "Logged in", "Account created")
	b.mentions(".history", "127.0.0.1")
	b.checkAccessibility("the security log")
	b.screenshot("example-security-log")
}
