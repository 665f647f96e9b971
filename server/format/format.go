// Package format reads the string formats of the contract, and brings each
// value into the one form in which it is stored. An error's text reads on from
// the name of the field.
package format

import (
	"errors"
	"net/mail"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/net/idna"
	"golang.org/x/text/unicode/norm"
)

var (
	errEmail = errors.New("must be an email address such as ada@example.com")
	errPhone = errors.New("must be an international number such as +44 20 7946 0000")
	errUUID  = errors.New("must be a UUID such as 3f2b8c1e-7a4d-4e9b-b6c5-0d1e2f3a4b5c")

	e164        = regexp.MustCompile(`^\+[1-9][0-9]{6,14}$`)
	uuidPattern = regexp.MustCompile(`^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$`)
	domainName  = regexp.MustCompile(`^(localhost|([\pL\pN]([\pL\pM\pN-]*[\pL\pM\pN])?\.)+[\pL\pN][\pL\pM\pN-]*)$`)
)

// Email returns an address in lower case, with its domain in Unicode.
func Email(text string) (string, error) {
	address := withUnicodeDomain(norm.NFC.String(strings.ToLower(text)))
	parsed, err := mail.ParseAddress(address)
	illegible := func(r rune) bool { return unicode.IsSpace(r) || !unicode.IsGraphic(r) || r == unicode.ReplacementChar }
	if err != nil || parsed.Address != address || strings.ContainsFunc(address, illegible) {
		return "", errEmail
	}
	if _, domain, _ := strings.Cut(address, "@"); !domainName.MatchString(domain) {
		return "", errEmail
	}
	return address, nil
}

// withUnicodeDomain decodes the Punycode that browsers send, where apps send what
// was typed. It leaves a domain whose decoded form Email would refuse or change.
func withUnicodeDomain(address string) string {
	local, domain, _ := strings.Cut(address, "@")
	if !strings.Contains(domain, "xn--") {
		return address
	}
	decoded, err := idna.Lookup.ToUnicode(domain)
	if err != nil || !domainName.MatchString(decoded) || decoded != strings.ToLower(decoded) {
		return address
	}
	return local + "@" + decoded
}

// Phone returns a number in E.164 form.
func Phone(text string) (string, error) {
	// In "+44 (0)20 …" the zero is dialled only from inside the country.
	number := strings.Map(func(r rune) rune {
		// Address books wrap a copied number in invisible direction marks (Cf).
		if unicode.IsSpace(r) || unicode.In(r, unicode.Pd, unicode.Cf) || strings.ContainsRune("()[].", r) {
			return -1
		}
		return r
	}, strings.Replace(text, "(0)", "", 1))
	if !e164.MatchString(number) {
		return "", errPhone
	}
	return number, nil
}

// UUID returns a UUID in lower case.
func UUID(text string) (string, error) {
	if id := strings.ToLower(text); uuidPattern.MatchString(id) {
		return id, nil
	}
	return "", errUUID
}
