package mail

import (
	"errors"
	"fmt"
	"net/textproto"
	"regexp"
	"strings"
)

// stage is a step of the exchange at which the server knows the recipient.
type stage string

const (
	atRecipient stage = "RCPT"
	atMessage   stage = "DATA"
)

// Enhanced status codes (RFC 3463) are not enough to tell what a refusal is about:
// Exim and Amazon SES send none, and others use a recipient's code for the sender.
var (
	// quotedName matches addresses, hosts and links, whose words say nothing about the refusal.
	quotedName = regexp.MustCompile(`<[^>]*>|\S*(@|[a-z]\.[a-z])\S*`)

	otherCause = anyOf(
		`^5\.1\.[78]\b`, `\bsender`, `\b(mail from|from address|from header)`, `\b(helo|ehlo|client host)\b`,
		`\brelay(ing|ed)?\b`, `\bauth(\b|enticat)`, `\b(start)?tls\b`, `\b(rate|limit|quota)\b`,
		`\b(log ?in|credentials?|password|sending)\b`, `\b(ip|spam|policy|reputation|(black|block) ?list(ed)?)\b`,
	)
	badRecipient = anyOf(
		`^5\.1\.(1|2|3|4|6|10)\b`, `^5\.2\.1\b`,
		`^5\.4\.1 +recipient address rejected`, // Exchange Online, of an address that its directory lacks.
		`\(#5\.1\.1\)`,                         // qmail puts the code last.
		`\b(no such|unknown|invalid|not a valid|bad|illegal|non-?existent) (local )?(user|recipient|mailbox|rcpt)`,
		`\buser doesn't have an? +account`, // Yahoo, whose name is between the last two words.
		`\b(user|recipient|mailbox)( address)? (is )?(unknown|not found|invalid|disabled|does ?n[o']t exist)`,
	)
	// badAddress does not say whose.
	badAddress = anyOf(
		`\b(no such|unknown|invalid|bad|illegal|malformed|unroute?able) (e-?mail |mail )?(address|domain|account)`,
		`\b(address|domain|account) (is )?(unknown|not found|does ?n[o']t exist)`,
		`\b(address|domain) contains`, `\bmailbox (unavailable|name not allowed)`,
		`\bneed fully-qualified address`, `\bmust contain a domain`, `^#5\.1\.0 address rejected`,
	)
)

func anyOf(patterns ...string) *regexp.Regexp {
	return regexp.MustCompile(strings.Join(patterns, "|"))
}

// failure describes an error at a stage, and marks it ErrRejected if the recipient is bad.
func (at stage) failure(err error, env envelope) error {
	reply, ok := errors.AsType[*textproto.Error](err)
	switch {
	case !ok || reply.Code < 500:
		return fmt.Errorf("%s: %w", at, err)
	case at.blamesRecipient(reply, env):
		return fmt.Errorf("%w: the server refused the recipient at %s: %w", ErrRejected, at, err)
	default:
		return fmt.Errorf("the server refused the mail at %s without calling its recipient bad; "+
			"check that it lets this machine, login and sender send: %w", at, err)
	}
}

// blamesRecipient wants evidence. Many servers hold back their objections to the
// client or the sender until RCPT, and an operator can cure those.
func (at stage) blamesRecipient(reply *textproto.Error, env envelope) bool {
	text := strings.ToLower(reply.Msg)
	quotesRecipient := strings.Contains(text, strings.ToLower(env.to.Address))
	quotesSender := strings.Contains(text, strings.ToLower(env.from.Address))
	// That is one of Postfix's lists of valid recipients.
	words := strings.ReplaceAll(quotedName.ReplaceAllString(text, ""), "relay recipient table", "")

	switch {
	case reply.Code/10 == 53, quotesSender && !quotesRecipient, otherCause.MatchString(words):
		return false
	case badRecipient.MatchString(words):
		return true
	default:
		isPolicy := strings.HasPrefix(words, "5.7.")
		return !isPolicy && (at == atRecipient || quotesRecipient) && badAddress.MatchString(words)
	}
}
