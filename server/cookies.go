package server

import (
	"net/http"
	"strings"

	"github.com/taskwell/taskwell/gen/api"
)

const (
	accessCookie  = "access_token"
	refreshCookie = "refresh_token"
)

// cookie returns a token cookie, or "". Browsers attach cookies unasked, so a
// write that relies on one must come from a trusted origin.
func (s *Server) cookie(c *call, name string) (string, error) {
	cookies := c.request.CookiesNamed(name)
	if len(cookies) == 0 || cookies[0].Value == "" {
		return "", nil
	}
	if err := s.checkOrigin(c); err != nil {
		return "", err
	}
	return cookies[0].Value, nil
}

// moveToCookies sets both cookies and takes the refresh token out of the reply.
func (s *Server) moveToCookies(c *call, tokens *api.Tokens) {
	// The access cookie outlives its token, so that the client is told to refresh
	// rather than treated as anonymous.
	maxAge := wholeSeconds(s.cfg.RefreshTTL)
	s.setCookie(c, accessCookie, tokens.AccessToken, maxAge)
	s.setCookie(c, refreshCookie, *tokens.RefreshToken, maxAge)
	tokens.RefreshToken = nil
}

// clearCookies does nothing for a foreign page, which could otherwise sign a
// visitor out by posting a token of its own.
func (s *Server) clearCookies(c *call) {
	if s.checkOrigin(c) != nil {
		return
	}
	s.setCookie(c, accessCookie, "", -1)
	s.setCookie(c, refreshCookie, "", -1)
}

func (s *Server) setCookie(c *call, name, value string, maxAge int) {
	http.SetCookie(c.writer, &http.Cookie{
		Name: name, Value: value, Path: "/", MaxAge: maxAge,
		HttpOnly: true, SameSite: s.cfg.CookieSameSite, Secure: strings.HasPrefix(s.cfg.PublicURL, "https:"),
	})
}
