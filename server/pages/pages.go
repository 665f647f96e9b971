// Package pages serves the little that Taskwell shows in a browser: the API
// reference and the pages behind mailed links. All of it is embedded and every
// URL in it is relative, so nothing is loaded from another origin.
package pages

import "net/http"

// denyAll is the content security policy that each page adds its needs to.
const denyAll = "default-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

func setSecurityHeaders(h http.Header, allowed string) {
	h.Set("Content-Security-Policy", denyAll+"; "+allowed)
	h.Set("Referrer-Policy", "no-referrer")
	h.Set("X-Content-Type-Options", "nosniff")
	h.Set("X-Frame-Options", "DENY")
}
