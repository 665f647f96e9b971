//go:build upgrade

package upgrade_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	login   = "/api/v1/auth/login"
	refresh = "/api/v1/auth/refresh"
	firefox = "Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0"
)

func signIns(t *testing.T, s *site) func(*testing.T) {
	renew := func(t *testing.T, token string) object {
		t.Helper()
		return s.visitor.post(t, 200, refresh, object{"refreshToken": token})
	}
	over := func(t *testing.T, token string) {
		t.Helper()
		s.visitor.refused(t, 401, "REFRESH_TOKEN_EXPIRED", "POST", refresh, object{"refreshToken": token})
	}

	device := object{"email": "phone@example.com", "device": "7b0e6f0c-5a7d-4d0b-9a53-0c6f1f4f2a11"}
	phone := s.register(t, "phone", device)

	browser := s.register(t, "browser")
	cookies := withCookies(t, s, s.visitor.with("User-Agent", firefox).send(t, 200, "POST", login,
		object{"email": browser.email, "password": password, "transport": "cookie"}))
	ended := s.logIn(t, object{"email": browser.email})
	ended.post(t, 200, "/api/v1/auth/logout", nil)

	lostReply := s.register(t, "lost-reply")
	successor := renew(t, lostReply.refreshToken).text("refreshToken")
	robbed := s.register(t, "robbed")
	latest := renew(t, renew(t, robbed.refreshToken).text("refreshToken")).text("refreshToken")

	for _, c := range []caller{phone.caller, browser.caller, cookies, ended.caller} {
		c.keepsReading(me, me+"/sessions")
	}

	return func(t *testing.T) {
		s.bearer(renew(t, phone.refreshToken).text("accessToken")).get(t, me)
		withCookies(t, s, cookies.send(t, 200, "POST", refresh, nil)).get(t, me)
		over(t, ended.refreshToken)

		assert.Equal(t, successor, renew(t, lostReply.refreshToken).text("refreshToken"))
		renew(t, successor)
		over(t, robbed.refreshToken)
		over(t, latest)

		// The known device replaces its sign-in without an alert, so the mail after the welcome is about the stranger.
		s.logIn(t, device)
		phone.send(t, 401, "GET", me, nil)
		s.visitor.with("User-Agent", firefox).post(t, 200, login, object{"email": phone.email, "password": password})
		assert.Contains(t, s.awaitMail(t, phone.email, 2).Text, "Firefox on Linux")
	}
}

func withCookies(t *testing.T, s *site, r reply) caller {
	var pairs []string
	for _, cookie := range (&http.Response{Header: r.header}).Cookies() {
		pairs = append(pairs, cookie.Name+"="+cookie.Value)
	}
	require.Len(t, pairs, 2)
	return s.visitor.with("Cookie", strings.Join(pairs, "; "))
}
