package mail

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	netmail "net/mail"
	"os"
	"path/filepath"
)

// Dir is a Sender for installations without a mail server: it writes each
// mail to a file that only its owner can read.
type Dir struct {
	dir  string
	from netmail.Address
	log  *slog.Logger
}

var _ Sender = (*Dir)(nil)

// NewDir returns a Sender that writes to dir, which the first mail creates.
func NewDir(dir, from string, log *slog.Logger) (*Dir, error) {
	sender, err := parseSender(from)
	if err != nil {
		return nil, err
	}
	return &Dir{dir: dir, from: sender, log: log}, nil
}

// Send writes <id>.eml and logs its path. A retry replaces the file.
func (d *Dir) Send(ctx context.Context, id string, m Message) error {
	env, err := newEnvelope(id, d.from, m)
	if err != nil {
		return err
	}
	path := filepath.Join(d.dir, env.id.String()+".eml")
	if err := writeAtomically(path, env); err != nil {
		return fmt.Errorf("write mail: %w", err)
	}
	d.log.InfoContext(ctx, "mail written to a file", "path", path)
	return nil
}

// writeAtomically never lets a reader see half a mail.
func writeAtomically(path string, env envelope) error {
	dir := filepath.Dir(path)
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return err
	}
	draft, err := os.CreateTemp(dir, ".draft-*")
	if err != nil {
		return err
	}
	err = errors.Join(env.write(draft, true), draft.Sync(), draft.Close())
	if err == nil {
		err = os.Rename(draft.Name(), path)
	}
	if err != nil {
		return errors.Join(err, os.Remove(draft.Name()))
	}
	return nil
}
