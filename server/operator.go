package server

import (
	"context"

	"github.com/taskwell/taskwell/server/internal/accounts"
	"github.com/taskwell/taskwell/server/internal/blobs"
	"github.com/taskwell/taskwell/server/internal/imports"
	"github.com/taskwell/taskwell/server/internal/keyring"
	"github.com/taskwell/taskwell/server/internal/securitylog"
	"github.com/taskwell/taskwell/store"
)

// Operator does for the command line what the API does for users, under the
// same rules. It checks no permission: whoever runs it has the database.
type Operator struct {
	accounts *accounts.Service
	blobs    *blobs.Service
	imports  *imports.Service
	keys     *keyring.Ring
}

// Operator returns the operator's commands.
func (s *Server) Operator() Operator { return Operator{s.accounts, s.blobs, s.imports, s.keys} }

// CreateUser adds an account. The operator vouches for its address, so no mail is sent.
func (o Operator) CreateUser(ctx context.Context, email, role, password string) (*store.User, error) {
	return o.accounts.CreateUser(ctx, email, role, password)
}

// SetRole changes an account's role and reactivates it.
func (o Operator) SetRole(ctx context.Context, email, role string) error {
	return o.accounts.SetRole(ctx, email, role)
}

// SetPassword replaces an account's password, with the effects of a reset.
func (o Operator) SetPassword(ctx context.Context, email, password string) error {
	return o.accounts.SetPassword(ctx, email, password)
}

// SetEmail moves an account to an address that the operator vouches for, and tells the old one.
func (o Operator) SetEmail(ctx context.Context, email, newEmail string) error {
	return o.accounts.SetEmail(ctx, email, newEmail)
}

// ResetFactors removes an account's authenticator, recovery codes and passkeys, and ends its sign-ins.
func (o Operator) ResetFactors(ctx context.Context, email string) error {
	return o.accounts.ResetFactors(ctx, email)
}

// MoveAttachmentsToS3 takes the bytes of every attachment out of the database, and reports
// the size of each. Servers may be running, and after a failure it can run again.
func (o Operator) MoveAttachmentsToS3(ctx context.Context, report func(size int64)) error {
	if err := o.accounts.RecordCommand(ctx, securitylog.NoUser, "attachments move --to s3"); err != nil {
		return err
	}
	return o.blobs.Move(ctx, true, report)
}

// MoveAttachmentsToDatabase undoes MoveAttachmentsToS3.
func (o Operator) MoveAttachmentsToDatabase(ctx context.Context, report func(size int64)) error {
	if err := o.accounts.RecordCommand(ctx, securitylog.NoUser, "attachments move --to database"); err != nil {
		return err
	}
	return o.blobs.Move(ctx, false, report)
}
