package pipeline

import (
	"cmp"
	"strings"

	"github.com/golang-jwt/jwt/v5"

	"github.com/taskwell/taskwell/server/contract"
	"github.com/taskwell/taskwell/server/internal/accounts"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/server/token"
)

// authenticate sets c.Caller. A request without a token stays anonymous.
func (c *Call) authenticate() error {
	if c.op.Auth == contract.AuthNone {
		return nil
	}
	if c.takesBasicAuth() {
		return c.authenticateBasic()
	}
	raw, err := c.presentedToken()
	if err != nil || raw == "" {
		return err
	}
	credential, err := c.p.Accounts.ParseCredential(c, raw)
	if err != nil {
		return err
	}
	c.Caller, c.usage, err = c.p.Accounts.Identify(c, credential, c.p.Budgets.commonWindow(c.op))
	return err
}

// challenge is the WWW-Authenticate of a 401.
func (c *Call) challenge() string {
	if c.takesBasicAuth() {
		return `Basic realm="Taskwell", charset="UTF-8"`
	}
	return "Bearer"
}

// presentedToken prefers a Bearer token to the cookie. What a proxy asks for in
// Authorization, or puts there, does not hide the cookie.
func (c *Call) presentedToken() (string, error) {
	header := c.Request.Header.Get("Authorization")
	scheme, bearer, _ := strings.Cut(header, " ")
	bearer = strings.TrimSpace(bearer)
	isBearer := strings.EqualFold(scheme, "Bearer")
	if isBearer && bearer == "" {
		return "", accounts.ErrInvalidToken
	}
	if isBearer && (!c.hasCookie(accessCookie) || !isForeignJWT(bearer)) {
		return bearer, nil
	}
	if raw, err := c.cookie(accessCookie); raw != "" || err != nil || header == "" {
		return raw, err
	}
	// Behind a proxy that asks for a password, every anonymous visitor sends one.
	if _, _, isBasic := c.Request.BasicAuth(); isBasic && c.op.Auth != contract.AuthRequired {
		return "", nil
	}
	return "", accounts.ErrInvalidToken
}

// isForeignJWT knows the token of a single sign-on proxy from any of ours, however stale or damaged.
func isForeignJWT(raw string) bool {
	var claims token.Access
	_, _, err := jwt.NewParser().ParseUnverified(raw, &claims)
	return err == nil && claims.UserID == 0
}

// RefreshToken prefers the body to the cookie, and refuses a request with neither.
func (c *Call) RefreshToken() (raw string, fromCookie bool, err error) {
	if raw, fromCookie, err = c.presentedRefreshToken(); err == nil && raw == "" {
		err = c.noRefreshToken()
	}
	return raw, fromCookie, err
}

// presentedRefreshToken reads the body as sent, because the rate limit needs the token before validation.
func (c *Call) presentedRefreshToken() (raw string, fromCookie bool, err error) {
	body, _ := c.readBody() // validation reports a bad body
	if raw, ok := body["refreshToken"].(string); ok {
		return strings.TrimSpace(raw), false, nil
	}
	raw, err = c.cookie(refreshCookie)
	return raw, raw != "", err
}

// noRefreshToken blames the body if there is one, and otherwise the missing cookie.
func (c *Call) noRefreshToken() error {
	if c.Body != nil {
		return problem.Field(problem.MissingField, "refreshToken", "is required")
	}
	return problem.New(problem.NoToken, "Send the refresh token as refreshToken in the body, or as its cookie.")
}

// NamedSession finds a sign-in by any genuine token of it, expired or not. A token
// that the client sent on purpose wins over a cookie.
func (c *Call) NamedSession() (none accounts.SessionRef, err error) {
	credential := c.Caller.Credential
	raw, fromCookie, err := c.presentedRefreshToken()
	if raw != "" {
		switch session, genuine := c.p.Accounts.SessionOf(raw); {
		case genuine && (!fromCookie || credential == nil):
			return session, nil
		case !fromCookie:
			return none, accounts.ErrNotRefreshToken
		}
	}
	switch {
	case credential != nil && !credential.IsAPIToken():
		return accounts.SessionRef{UserID: credential.UserID, ID: credential.SessionID}, nil
	case err != nil:
		return none, err
	case raw != "":
		return none, accounts.ErrNotRefreshToken
	}
	if access, err := c.presentedToken(); err != nil || access != "" {
		return none, cmp.Or[error](err, accounts.ErrInvalidToken)
	}
	return none, c.noRefreshToken()
}
