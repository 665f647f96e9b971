package keyring

import (
	"context"
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"errors"
	"strconv"

	"github.com/taskwell/taskwell/server/internal/securitylog"
	"github.com/taskwell/taskwell/store"
)

// Prepare makes the first keys unless there are some, and checks that this instance can sign.
func (r *Ring) Prepare(ctx context.Context) error {
	_, err := r.signer(ctx)
	return err
}

func (r *Ring) signer(ctx context.Context) (*key, error) {
	set, err := r.recent(ctx)
	if err != nil {
		// The sign-in is committed by now, and its tokens must not be lost.
		if set = r.latest.Load(); set == nil {
			return nil, err
		}
	}
	if len(set.keys) < keysInService {
		err := r.Store.Write(ctx, func(tx *store.Tx) error { return r.add(ctx, tx, 0, keysInService) })
		if err != nil && !errors.Is(err, store.ErrDuplicate) { // another instance was first
			return nil, err
		}
		if set, err = r.read(ctx); err != nil {
			return nil, err
		}
	}
	if len(set.keys) < keysInService || set.keys[signing].private == nil {
		return nil, errForeignKey
	}
	return &set.keys[signing], nil
}

// Rotate retires the signing key in favour of the waiting one, and returns the kid of that.
// With revoke it replaces both, and the tokens of all earlier keys count as expired.
func (r *Ring) Rotate(ctx context.Context, revoke bool) (kid string, err error) {
	err = r.Store.Write(ctx, func(tx *store.Tx) error {
		rows, err := tx.SigningKeys(ctx)
		if err != nil {
			return err
		}
		lastID, wanted := int64(0), int64(keysInService)
		if len(rows) > 0 {
			lastID = rows[waiting].ID
		}
		if len(rows) > 0 && !revoke {
			// A command with other settings than the server's would leave it a key that it cannot open.
			if _, err := r.Vault.Open(rows[waiting].SealedPrivate); err != nil {
				return errForeignKey
			}
			wanted = 1
		}
		if err := r.add(ctx, tx, lastID, wanted); err != nil {
			return err
		}
		if rows, err = tx.SigningKeys(ctx); err != nil {
			return err
		}
		if err := tx.RetireSigningKeys(ctx, rows[signing].ID, revoke); err != nil {
			return err
		}
		kid = jwkOf(rows[signing].PublicKey).Kid
		return securitylog.Record(ctx, tx, securitylog.NoUser, securitylog.SigningKeyRotated,
			securitylog.Details{"kid": kid, "revoked": strconv.FormatBool(revoke)})
	})
	if errors.Is(err, store.ErrDuplicate) {
		return r.Rotate(ctx, revoke) // another rotation was first
	}
	return kid, err
}

// add makes so many keys, to follow the one with lastID.
func (r *Ring) add(ctx context.Context, tx *store.Tx, lastID, count int64) error {
	for i := range count {
		pair, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
		if err != nil {
			return err
		}
		private, privateErr := pair.Bytes()
		public, publicErr := pair.PublicKey.Bytes()
		if err := errors.Join(privateErr, publicErr); err != nil {
			return err
		}
		row := &store.SigningKey{ID: lastID + 1 + i, PublicKey: public, SealedPrivate: r.Vault.Seal(private)}
		if err := tx.InsertSigningKey(ctx, row); err != nil {
			return err
		}
	}
	return nil
}
