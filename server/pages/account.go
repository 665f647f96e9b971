package pages

import (
	"bytes"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"fmt"
	"io"
	"net/http"
	"text/template"
)

var (
	//go:embed account/page.html
	accountLayout string
	//go:embed account/page.css
	accountStyle string
	//go:embed account/page.js
	accountScript string
	//go:embed account/token.js
	tokenScript string
	//go:embed account/invitation.js
	invitationScript string
	//go:embed account/providers.js
	providersScript string
)

// VerifyEmail serves GET /verify-email/{token}.
func VerifyEmail() http.Handler {
	return accountPage{
		Endpoint:  "../api/v1/auth/verify-email",
		Title:     "Confirm your email address",
		Lead:      "Press the button to confirm that this address is yours.",
		Button:    "Confirm my address",
		DoneTitle: "Address confirmed",
		DoneText:  "Thank you. You can close this page and return to your app.",
	}.handler(tokenScript)
}

// ResetPassword serves GET /reset-password/{token}.
func ResetPassword() http.Handler {
	return accountPage{
		Endpoint:     "../api/v1/auth/reset-password",
		Title:        "Choose a new password",
		Lead:         "Changing it signs you out on every device.",
		AsksPassword: true,
		Button:       "Change my password",
		DoneTitle:    "Password changed",
		DoneText:     "You can close this page and sign in to your app with the new password.",
	}.handler(tokenScript)
}

// AcceptInvitation serves GET /accept-invitation/{token}.
func AcceptInvitation(mayRegister bool) http.Handler {
	return accountPage{
		Endpoint:    "../api/v2/invitations/accept",
		Title:       "Join a project",
		Lead:        "You are invited to share a project. It will appear in the account that you use here.",
		Invites:     true,
		MayRegister: mayRegister,
		Button:      "Log in and join",
		DoneTitle:   "You have joined",
		DoneText:    "You can close this page. Sign in to your app with this account to see the project.",
	}.handler(invitationScript + providersScript)
}

// accountPage finishes the flow that a mailed link belongs to. It is the same
// for every token and acts only at the press of its button, so a mail scanner
// that fetches the link does not use it up.
type accountPage struct {
	// Endpoint takes the token. Without one, the page's own address does.
	Endpoint             string
	Title, Lead, Button  string
	AsksPassword         bool
	Invites, MayRegister bool
	DoneTitle, DoneText  string
}

func (p accountPage) handler(ownScript string) http.Handler {
	script := accountScript + ownScript
	// Nothing from a request goes in, so nothing needs escaping, and the style
	// and script must come out byte for byte to match their hashes.
	layout := template.Must(template.New("page").Parse(accountLayout))
	var html bytes.Buffer
	if err := layout.Execute(&html, struct {
		accountPage
		Style, Script string
	}{p, accountStyle, script}); err != nil {
		panic(err)
	}
	allowed := fmt.Sprintf("script-src %s; style-src %s; img-src data:; connect-src 'self'",
		hashSource(script), hashSource(accountStyle))

	return renderedPage{html: html.String(), allowed: allowed}
}

// renderedPage is a page, and what its content security policy allows.
type renderedPage struct{ html, allowed string }

func (p renderedPage) ServeHTTP(w http.ResponseWriter, _ *http.Request) {
	setSecurityHeaders(w.Header(), p.allowed)
	w.Header().Set("Cache-Control", "no-store")
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	_, _ = io.WriteString(w, p.html)
}

// hashSource names one inline style or script in a content security policy.
func hashSource(content string) string {
	sum := sha256.Sum256([]byte(content))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}
