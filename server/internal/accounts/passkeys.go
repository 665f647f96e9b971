package accounts

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/passkey"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/internal/securitylog"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

const maxPasskeys = 20

var (
	errNoPasskeys = problem.New(problem.Forbidden,
		"Passkeys need a domain name, and this server is set up without one. Its operator can set PUBLIC_URL or PASSKEY_RP_ID.")
	errNoPasskey = refusal.NoSuch("passkey")
)

// PasskeyView is a passkey as its holder sees it.
func PasskeyView(k *store.Passkey) api.Passkey {
	return api.Passkey{ID: k.ID, Name: k.Name, Synced: k.Synced, CreatedAt: fields.Instant(k.CreatedAt), LastUsedAt: fields.OptionalInstant(k.LastUsedAt)}
}

func passkeyDetails(k *store.Passkey) securitylog.Details {
	return securitylog.Details{"id": idText(k.ID), "name": k.Name}
}

// userHandle tells an authenticator nothing of the account, not even its id.
func (s *Service) userHandle(userID int64) []byte {
	return s.Vault.Hash("passkey user", idText(userID))
}

// BeginPasskey returns what a browser needs to make a passkey for the caller.
func (s *Service) BeginPasskey(ctx context.Context, who Requester, proof *api.Proof) (options api.PasskeyCreationOptions, err error) {
	if s.Passkeys == nil {
		return options, errNoPasskeys
	}
	challenge := []byte(rand.Text())
	err = s.withProof(ctx, who, proof, func(tx *store.Tx, user *store.User) error {
		// An account has one such ceremony at a time, so the limit still holds when it ends.
		if err := who.LockToAdd(ctx, tx, tx.CountPasskeys, maxPasskeys, "passkeys"); err != nil {
			return err
		}
		held, err := tx.AllPasskeys(ctx, user.ID)
		if err != nil {
			return err
		}
		options = s.Passkeys.CreationOptions(challenge, s.userHandle(user.ID), user.Email, fields.ValueOf(user.Name), held)
		return s.beginSetup(ctx, tx, &who.Caller, user, newPasskey, passkey.Timeout, challenge)
	})
	return options, err
}

// AddPasskey stores the passkey that a browser made from BeginPasskey's options.
func (s *Service) AddPasskey(ctx context.Context, who Requester, in *api.PasskeyInput) (view api.Passkey, err error) {
	if s.Passkeys == nil {
		return view, errNoPasskeys
	}
	err = s.Store.Write(ctx, func(tx *store.Tx) error {
		user, err := who.Lock(ctx, tx)
		if err != nil {
			return err
		}
		var challenge []byte
		if _, err := s.resumeCeremony(ctx, tx, newPasskey, who.Credential.SessionID, &challenge); err != nil {
			return refusal.IfMissing(err, problem.Invalid("credential", "answers no options that this sign-in got in the last five minutes; get new ones"))
		}
		key, err := s.Passkeys.Create(challenge, s.userHandle(user.ID), in.Credential)
		if err != nil {
			return problem.Invalid("credential", "is refused: "+err.Error())
		}
		key.UserID, key.Name = user.ID, cmp.Or(fields.ValueOf(in.Name), deviceName(who.UserAgent))
		if err := tx.InsertPasskey(ctx, key, who.Credential.SessionID); errors.Is(err, store.ErrDuplicate) {
			return problem.Invalid("credential", "is registered already")
		} else if err != nil {
			return err
		}
		view = PasskeyView(key)
		return s.wayInChanged(ctx, tx, who, user, securitylog.PasskeyAdded, passkeyDetails(key))
	})
	return view, err
}

// RenamePasskey renames one of the caller's passkeys.
func (s *Service) RenamePasskey(ctx context.Context, who *Caller, id int64, in *api.PasskeyPatch) (view api.Passkey, err error) {
	err = s.Store.Write(ctx, func(tx *store.Tx) error {
		if _, err := who.Lock(ctx, tx); err != nil {
			return err
		}
		key, err := tx.Passkey(ctx, who.ID, id)
		if err != nil {
			return refusal.IfMissing(err, errNoPasskey)
		}
		key.Name = in.Name
		view = PasskeyView(key)
		if err := tx.UpdatePasskey(ctx, key); err != nil {
			return err
		}
		return securitylog.Record(ctx, tx, who.ID, securitylog.PasskeyRenamed, passkeyDetails(key))
	})
	return view, err
}

// DeletePasskey removes one of the caller's passkeys, and ends the other sign-ins that rest on it.
func (s *Service) DeletePasskey(ctx context.Context, who Requester, id int64, proof *api.Proof) error {
	return s.withProof(ctx, who, proof, func(tx *store.Tx, user *store.User) error {
		key, err := tx.Passkey(ctx, user.ID, id)
		if err != nil {
			return refusal.IfMissing(err, errNoPasskey)
		}
		if err := tx.DeletePasskey(ctx, key, who.Credential.SessionID); err != nil {
			return err
		}
		if err := s.keepAWayIn(ctx, tx, user); err != nil {
			return err
		}
		return s.wayInChanged(ctx, tx, who, user, securitylog.PasskeyRemoved, passkeyDetails(key))
	})
}
