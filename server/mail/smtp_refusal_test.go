package mail

import (
	"net/textproto"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// refusal is what becomes of a mail from tasks@example.com that gets this reply.
func refusal(t *testing.T, at stage, to, reply string) error {
	t.Helper()
	code, err := strconv.Atoi(reply[:3])
	require.NoError(t, err)
	return at.failure(&textproto.Error{Code: code, Msg: reply[4:]}, seal(t, TokenTheft(Recipient{Email: to})))
}

func TestABadRecipientDropsAMail(t *testing.T) {
	// The words in this address must not count.
	const to = "sender@relay.example"
	for at, replies := range map[stage][]string{
		atRecipient: {
			// Postfix
			"550 5.1.1 <sender@relay.example>: Recipient address rejected: User unknown in local recipient table",
			"550 5.1.1 <sender@relay.example>: Recipient address rejected: User unknown in relay recipient table",
			"550 5.1.2 <sender@relay.example>: Recipient address rejected: Domain not found",
			"556 5.1.10 <sender@relay.example>: Recipient address rejected: Domain relay.example does not accept mail (nullMX)",
			"504 5.5.2 <sender@relay.example>: Recipient address rejected: need fully-qualified address",
			"501 5.1.3 Bad recipient address syntax",
			// Exim
			"550 Unrouteable address",
			"550 Unknown user",
			"550 No Such User Here",
			"501 <sender@relay.example>: malformed address: > may not follow <sender@relay.example",
			// Exchange
			"550 5.1.10 RESOLVER.ADR.RecipientNotFound; Recipient not found by SMTP address lookup",
			"550 5.4.1 Recipient address rejected: Access denied. AS(201806281) [mail.protection.outlook.com]",
			"550 5.5.0 Requested action not taken: mailbox unavailable",
			"501 5.1.3 Invalid address",
			// Gmail
			"550 5.1.1 The email account that you tried to reach does not exist. Please try\n5.1.1 double-checking the address",
			"550 5.2.1 The email account that you tried to reach is disabled.",
			"553 5.1.3 The recipient address <sender@relay.example> is not a valid RFC 5321 address.",
			// Amazon SES
			"501 Invalid RCPT TO address provided",
			"553 <sender@relay.example> Invalid email address",
			// Others
			"550 5.7.1 No such user!",
			"550 sender@relay.example... User unknown",
			"550 #5.1.0 Address rejected.",
			"550 sorry, no mailbox here by that name (#5.1.1)",
			"550 Not a valid mailbox",
		},
		atMessage: {
			"550 5.1.1 User unknown",
			"554 delivery error: no such recipient",
			"554 delivery error: dd This user doesn't have a yahoo.com account (sender@relay.example) [0]",
			"554 Transaction failed: Invalid email address sender@relay.example.",
		},
	} {
		for _, reply := range replies {
			assert.ErrorIs(t, refusal(t, at, to, reply), ErrRejected, reply)
		}
	}
}

func TestAnyOtherRefusalKeepsAMail(t *testing.T) {
	const to = "ada@example.org"
	for at, replies := range map[stage][]string{
		atRecipient: {
			// Postfix
			"504 5.5.2 <vm>: Helo command rejected: need fully-qualified hostname",
			"550 5.1.0 <tasks@example.com>: Sender address rejected: User unknown in virtual mailbox table",
			"553 5.7.1 <tasks@example.com>: Sender address rejected: not owned by user tasks",
			"550 5.7.25 Client host rejected: cannot find your hostname, [192.0.2.7]",
			"554 5.7.1 <ada@example.org>: Relay access denied",
			"554 5.7.1 <ada@example.org>: Recipient address rejected: Access denied",
			"450 4.1.2 <ada@example.org>: Recipient address rejected: Domain not found",
			// Exim
			"550 relay not permitted",
			"550 Sender verify failed",
			"550 Verification failed for <tasks@example.com>\nUnrouteable address\nSender verify failed",
			"550 SMTP AUTH is required for message submission on port 587",
			"550 Administrative prohibition",
			"550 Mailing to remote domains not supported",
			"550 Access denied - Invalid HELO name (See RFC2821 4.1.1.1)",
			// Exchange
			"550 5.7.54 SMTP; Unable to relay recipient in non-accepted domain",
			"550 5.7.64 TenantAttribution; Relay Access Denied",
			"550 5.4.1 [ada@example.org]: Relay Access Denied",
			"550 5.1.8 Access denied, bad outbound sender",
			"550 5.7.1 Mailbox unavailable",
			// Gmail
			"550 5.7.0 Mail relay denied [192.0.2.7]. Invalid credentials for relay for one of the domains",
			"550 5.2.1 The user you are trying to contact is receiving mail at a rate that\n5.2.1 prevents additional messages",
			"552 5.2.2 The email account that you tried to reach is over quota.",
			// Others
			"530 Authentication required",
			"553 sorry, that domain isn't in my list of allowed rcpthosts (#5.7.1)",
			"550 5.1.1 <tasks@example.com> User unknown",
			"503 Bad sequence of commands",
			"550 Zugriff verweigert",
			// A recipient's words, for a cause on our side
			"550 Requested action not taken: mailbox unavailable\nReject due to policy restrictions.",
			"550 Requested action not taken: mailbox unavailable. Your IP is blocked",
			"550 Mailbox unavailable: host is blacklisted",
			"550 Invalid account: please log in first",
			"550 5.7.0 Unknown user, login required",
			"550 5.7.1 Invalid user credentials",
			"550 User is disabled for sending mail",
		},
		atMessage: {
			"554 Message rejected: Email address is not verified. The following identities failed the check in region EU-WEST-1: ada@example.org",
			"554 Transaction failed: Domain contains illegal character",
			"550 5.4.5 Daily user sending limit exceeded.",
			"554 5.2.0 STOREDRV.Submission.Exception:SendAsDeniedException.MapiExceptionSendAsDenied",
			"550 The from address does not match a verified Sender Identity.",
			"550 Requested action not taken: mailbox unavailable",
		},
	} {
		for _, reply := range replies {
			err := refusal(t, at, to, reply)
			assert.ErrorContains(t, err, string(at))
			assert.NotErrorIs(t, err, ErrRejected, reply)
		}
	}
}
