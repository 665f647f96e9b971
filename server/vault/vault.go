// Package vault encrypts, hashes and signs with keys derived from one secret,
// which is kept outside the database.
package vault

import (
	"crypto/cipher"
	"crypto/hkdf"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/base64"
	"encoding/binary"
	"errors"

	"golang.org/x/crypto/chacha20poly1305"
)

// ErrForeign means that a value was damaged, or made with another secret or for another purpose.
var ErrForeign = errors.New("not made with this secret")

const signatureSize = 16

// Vault holds the derived keys.
type Vault struct {
	aead    cipher.AEAD
	hashKey []byte
}

// New derives the keys.
func New(secret []byte) (*Vault, error) {
	keys, err := hkdf.Key(sha256.New, secret, nil, "taskwell vault", chacha20poly1305.KeySize+sha256.Size)
	if err != nil {
		return nil, err
	}
	aead, err := chacha20poly1305.NewX(keys[:chacha20poly1305.KeySize])
	return &Vault{aead: aead, hashKey: keys[chacha20poly1305.KeySize:]}, err
}

// Seal encrypts plain.
func (v *Vault) Seal(plain []byte) []byte {
	nonce := make([]byte, v.aead.NonceSize())
	_, _ = rand.Read(nonce) // never fails
	return v.aead.Seal(nonce, nonce, plain, nil)
}

// Open undoes Seal.
func (v *Vault) Open(sealed []byte) ([]byte, error) {
	size := v.aead.NonceSize()
	if len(sealed) < size {
		return nil, ErrForeign
	}
	plain, err := v.aead.Open(nil, sealed[:size], sealed[size:], nil)
	if err != nil {
		return nil, ErrForeign
	}
	return plain, nil
}

// Hash is a keyed hash, so that a copy of the database does not give away even
// a six-digit code.
func (v *Vault) Hash(parts ...string) []byte {
	var message []byte
	for _, part := range parts {
		message = append(binary.AppendUvarint(message, uint64(len(part))), part...)
	}
	mac := hmac.New(sha256.New, v.hashKey)
	mac.Write(message)
	return mac.Sum(nil)
}

// Sign returns URL-safe text that holds payload and is good only for purpose.
func (v *Vault) Sign(purpose string, payload []byte) string {
	signature := v.Hash("sign", purpose, string(payload))[:signatureSize]
	return base64.RawURLEncoding.EncodeToString(append(signature, payload...))
}

// Verify undoes Sign.
func (v *Vault) Verify(purpose, signed string) ([]byte, error) {
	raw, err := base64.RawURLEncoding.Strict().DecodeString(signed)
	if err != nil || len(raw) < signatureSize {
		return nil, ErrForeign
	}
	payload := raw[signatureSize:]
	if !hmac.Equal(raw[:signatureSize], v.Hash("sign", purpose, string(payload))[:signatureSize]) {
		return nil, ErrForeign
	}
	return payload, nil
}
