package sso

import (
	"cmp"
	"errors"
	"strings"
)

// claims are those of an ID token, or of userinfo.
type claims struct {
	Subject         string     `json:"sub"`
	AuthorizedParty string     `json:"azp"`
	Name            string     `json:"name"`
	Email           string     `json:"email"`
	EmailVerified   *looseBool `json:"email_verified"`
	// DomainVerified is what Microsoft sends in place of EmailVerified.
	DomainVerified *looseBool `json:"xms_edov"`
}

// looseBool is true for true and 1, also in quotes, and false for all else.
type looseBool bool

func (b *looseBool) UnmarshalJSON(text []byte) error {
	word := strings.ToLower(strings.Trim(string(text), `"`))
	*b = word == "true" || word == "1"
	return nil
}

// verdict says whether the address is verified, and whether the provider spoke of that at all.
func (c *claims) verdict() (verified, known bool) {
	said := cmp.Or(c.EmailVerified, c.DomainVerified)
	return said != nil && bool(*said), said != nil
}

// addUserInfo fills in what an ID token left out.
func (c *claims) addUserInfo(more *claims) error {
	if more.Subject != c.Subject {
		return errors.New("it is about another subject than the ID token")
	}
	// A verdict holds only for the address that it came with.
	if c.Email == "" || strings.EqualFold(c.Email, more.Email) {
		c.Email, c.EmailVerified, c.DomainVerified = more.Email, more.EmailVerified, more.DomainVerified
	}
	c.Name = cmp.Or(c.Name, more.Name)
	return nil
}
