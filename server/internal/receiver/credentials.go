// Package receiver handles what a webhook's receiver may ask of its sender:
// credentials, and a pause.
package receiver

import (
	"regexp"

	"github.com/taskwell/taskwell/server/vault"
)

// userinfo finds the credentials as net/url does. Parsing the URL and printing
// it again would respell the rest.
var userinfo = regexp.MustCompile(`^([^/]*//)([^/?#]*)@`)

func split(url string) (bare, credentials string) {
	found := userinfo.FindStringSubmatch(url)
	if found == nil {
		return url, ""
	}
	return found[1] + url[len(found[0]):], found[2]
}

// SealCredentials splits a valid URL into what may be shown and its sealed
// credentials, which are nil if it has none.
func SealCredentials(v *vault.Vault, url string) (bare string, sealed []byte) {
	bare, credentials := split(url)
	if credentials == "" {
		return bare, nil
	}
	return bare, v.Seal([]byte(url))
}

// WithCredentials undoes SealCredentials. Credentials that came with another
// URL are left out: an instance of an older release changes the URL alone.
func WithCredentials(v *vault.Vault, bare string, sealed []byte) (string, error) {
	if len(sealed) == 0 {
		return bare, nil
	}
	whole, err := v.Open(sealed)
	if err != nil {
		return "", err
	}
	if sealedFor, _ := split(string(whole)); sealedFor != bare {
		return bare, nil
	}
	return string(whole), nil
}
