package mail

import (
	"fmt"
	"io"
	netmail "net/mail"
	"strings"
	"unicode/utf8"

	"github.com/google/uuid"
	gomail "github.com/wneessen/go-mail"
	"golang.org/x/net/idna"
)

// maxLineBytes is the longest line that SMTP carries (RFC 5322, section 2.1.1).
const maxLineBytes = 998

// envelope is a message whose id and addresses have been checked.
type envelope struct {
	id       uuid.UUID
	from, to netmail.Address
	message  Message
}

func newEnvelope(id string, from netmail.Address, m Message) (envelope, error) {
	parsedID, err := uuid.Parse(id)
	if err != nil {
		return envelope{}, fmt.Errorf("mail id %q is not a UUID", id)
	}
	// The brackets admit one bare address: no list, no display name.
	to, err := parseAddress("<" + m.To + ">")
	if err != nil {
		return envelope{}, fmt.Errorf("%w: recipient %q is not an email address: %w", ErrRejected, m.To, err)
	}
	return envelope{id: parsedID, from: from, to: to, message: m}, nil
}

// write writes the mail in MIME form. Where eightBit allows, the text part is
// left unencoded, so that its link can be copied from the raw mail.
func (e envelope) write(w io.Writer, eightBit bool) error {
	textEncoding := gomail.EncodingQP
	if eightBit && fitsUnencoded(e.message.Text) {
		textEncoding = gomail.NoEncoding
	}
	_, domain := splitAddress(e.from.Address)

	msg := gomail.NewMsg(gomail.WithNoDefaultUserAgent())
	msg.FromMailAddress(&e.from)
	msg.ToMailAddress(&e.to)
	msg.Subject(e.message.Subject)
	msg.SetDate()
	msg.SetMessageIDWithValue(e.id.String() + "@" + domain)
	msg.SetGenHeader("Auto-Submitted", "auto-generated") // Keeps out-of-office replies away.
	if e.message.Unsubscribe != "" {
		msg.SetListUnsubscribe(e.message.Unsubscribe)
		msg.SetListUnsubscribePost()
	}
	msg.SetBodyString(gomail.TypeTextPlain, strings.ReplaceAll(e.message.Text, "\n", "\r\n"),
		gomail.WithPartEncoding(textEncoding))
	msg.AddAlternativeString(gomail.TypeTextHTML, e.message.HTML)
	_, err := msg.WriteTo(w)
	return err
}

func fitsUnencoded(text string) bool {
	for line := range strings.SplitSeq(text, "\n") {
		if len(line) > maxLineBytes || strings.ContainsAny(line, "\x00\r") {
			return false
		}
	}
	return true
}

func parseSender(from string) (netmail.Address, error) {
	address, err := parseAddress(from)
	if err != nil {
		return address, fmt.Errorf("sender %q must look like tasks@example.com or Taskwell <tasks@example.com>: %w", from, err)
	}
	return address, nil
}

// parseAddress gives an international domain its ASCII form, which every
// server accepts.
func parseAddress(s string) (netmail.Address, error) {
	address, err := netmail.ParseAddress(s)
	if err != nil {
		return netmail.Address{}, err
	}
	if local, domain := splitAddress(address.Address); !isASCII(domain) {
		if domain, err = idna.Lookup.ToASCII(domain); err != nil {
			return netmail.Address{}, err
		}
		address.Address = local + "@" + domain
	}
	return *address, nil
}

func splitAddress(address string) (local, domain string) {
	at := strings.LastIndexByte(address, '@')
	return address[:at], address[at+1:]
}

func isASCII(s string) bool {
	return !strings.ContainsFunc(s, func(r rune) bool { return r >= utf8.RuneSelf })
}
