// Package mail writes Taskwell's mails and hands them to an SMTP
// server or a folder. Queueing and retrying are the caller's job.
package mail

import (
	"context"
	"errors"
)

// ErrRejected marks a mail that no retry can deliver, because its recipient
// was refused or is not an address. A failure that time or an operator can
// cure (network, TLS, credentials, sender) never wraps it.
var ErrRejected = errors.New("mail rejected")

// Recipient is the person a mail is written for.
type Recipient struct {
	Email string
	// Name may be empty. It is the user's own text and is never trusted.
	Name string
}

// Message is a finished mail. Queued messages outlive an upgrade as JSON, so
// the tags must not change.
type Message struct {
	// To is a bare address, without a display name.
	To      string `json:"to"`
	Subject string `json:"subject"`
	Text    string `json:"text"`
	HTML    string `json:"html"`
	// Unsubscribe, if set, is a URL that stops such mail when it gets a POST (RFC 8058).
	Unsubscribe string `json:"unsubscribe,omitempty"`
}

// Sender delivers messages. Implementations are safe for concurrent use.
type Sender interface {
	// Send makes one attempt. id is a UUID that stays the same across
	// retries: it makes the Message-ID and the file name.
	Send(ctx context.Context, id string, m Message) error
}
