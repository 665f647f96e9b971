package servertest

import (
	"context"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server/mail"
	"github.com/taskwell/taskwell/server/mail/mailtest"
)

// mailbox writes mail to files, as a server without SMTP does, and keeps their order.
type mailbox struct {
	files *mail.Dir
	dir   string

	mu   sync.Mutex
	sent []mailtest.Mail
}

func newMailbox(t testing.TB) *mailbox {
	dir := t.TempDir()
	files, err := mail.NewDir(dir, "Taskwell <taskwell@example.com>", slog.New(slog.DiscardHandler))
	require.NoError(t, err)
	return &mailbox{files: files, dir: dir}
}

func (b *mailbox) Send(ctx context.Context, id string, m mail.Message) error {
	if err := b.files.Send(ctx, id, m); err != nil {
		return err
	}
	raw, err := os.ReadFile(filepath.Join(b.dir, id+".eml"))
	if err != nil {
		return err
	}
	parsed, err := mailtest.Parse(raw)
	b.mu.Lock()
	defer b.mu.Unlock()
	b.sent = append(b.sent, parsed)
	return err
}

// Mails waits until the outbox holds no mail, and returns all that was sent to
// an address, oldest first. So a mail that it lacks was never queued.
func (e *Env) Mails(to string) []mailtest.Mail {
	e.t.Helper()
	require.Eventually(e.t, func() bool {
		waiting, _, err := e.Store.Backlog(context.Background())
		return err == nil && waiting == 0
	}, 30*time.Second, 5*time.Millisecond, "mail is stuck in the outbox")

	e.mailbox.mu.Lock()
	defer e.mailbox.mu.Unlock()
	return slices.DeleteFunc(slices.Clone(e.mailbox.sent), func(m mailtest.Mail) bool { return m.To != to })
}

// LastMail is the latest of Mails.
func (e *Env) LastMail(to string) mailtest.Mail {
	e.t.Helper()
	mails := e.Mails(to)
	require.NotEmpty(e.t, mails, "no mail to %s", to)
	return mails[len(mails)-1]
}
