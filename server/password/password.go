// Package password hashes and judges passwords.
package password

import (
	"crypto/hmac"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/crypto/bcrypt"
	"golang.org/x/text/unicode/norm"
)

// Hasher runs bcrypt at one cost.
type Hasher struct{ Cost int }

// Hash returns the form in which a password is stored.
func (h Hasher) Hash(password string) (string, error) {
	hash, err := bcrypt.GenerateFromPassword(digest(password), h.Cost)
	return string(hash), err
}

// Matches compares a password with a hash. An empty hash stands for an account
// that does not exist, and takes as long to fail as a real one.
func (h Hasher) Matches(hash, password string) bool {
	key := digest(password)
	for _, candidate := range h.withDecoys(hash) {
		if bcrypt.CompareHashAndPassword([]byte(candidate), key) == nil {
			return true
		}
	}
	return false
}

// withDecoys returns hashes that together take at least the work of one at
// h.Cost, so that an account whose hash predates a rise in cost does not stand
// out either. Each step of cost doubles the work.
func (h Hasher) withDecoys(hash string) []string {
	cost, err := bcrypt.Cost([]byte(hash))
	if err != nil {
		return []string{decoy(h.Cost)}
	}
	hashes := []string{hash}
	for ; cost < h.Cost; cost++ {
		hashes = append(hashes, decoy(cost))
	}
	return hashes
}

// decoy is a well-formed hash that no known password matches.
func decoy(cost int) string {
	const saltAndSum = 53
	return fmt.Sprintf("$2a$%02d$%s", cost, strings.Repeat(".", saltAndSum))
}

// Outdated says whether a hash was made at another cost.
func (h Hasher) Outdated(hash string) bool {
	cost, err := bcrypt.Cost([]byte(hash))
	return err != nil || cost != h.Cost
}

// digest fits a password of any length into bcrypt's 72 bytes. The key is no
// secret: it only keeps lists of plain SHA-256 hashes from being tried.
func digest(password string) []byte {
	mac := hmac.New(sha256.New, []byte("taskwell password"))
	mac.Write([]byte(canonical(password)))
	return base64.StdEncoding.AppendEncode(nil, mac.Sum(nil))
}

// Same says whether two entries are the same password.
func Same(a, b string) bool { return canonical(a) == canonical(b) }

// canonical evens out the ways in which systems encode the same visible text.
func canonical(password string) string { return norm.NFKC.String(password) }

var complexKinds = []struct {
	name string
	is   func(rune) bool
}{
	{"a lower-case letter", unicode.IsLower},
	{"an upper-case letter", unicode.IsUpper},
	{"a digit", unicode.IsDigit},
	{"a symbol", func(r rune) bool { return unicode.IsPunct(r) || unicode.IsSymbol(r) }},
}

// MissingKinds names the kinds of character that the complex policy finds lacking.
func MissingKinds(password string) []string {
	var missing []string
	for _, kind := range complexKinds {
		if !strings.ContainsFunc(canonical(password), kind.is) {
			missing = append(missing, kind.name)
		}
	}
	return missing
}
