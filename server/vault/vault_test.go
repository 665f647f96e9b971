package vault_test

import (
	"net/url"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server/vault"
)

func keyedWith(t *testing.T, secret string) *vault.Vault {
	t.Helper()
	v, err := vault.New([]byte(secret))
	require.NoError(t, err)
	return v
}

func TestSealedDataOpensOnlyWholeAndWithItsSecret(t *testing.T) {
	v, plain := keyedWith(t, "one"), []byte("your code is 042517")
	sealed := v.Seal(plain)
	assert.NotContains(t, string(sealed), "042517")
	assert.NotEqual(t, sealed, v.Seal(plain), "equal mails must not look equal")

	opened, err := keyedWith(t, "one").Open(sealed)
	require.NoError(t, err)
	assert.Equal(t, plain, opened)

	_, err = keyedWith(t, "two").Open(sealed)
	require.ErrorIs(t, err, vault.ErrForeign)
	for i := range sealed {
		_, err = v.Open(sealed[:i])
		require.ErrorIs(t, err, vault.ErrForeign, "cut at %d", i)

		changed := slices.Clone(sealed)
		changed[i] ^= 1
		_, err = v.Open(changed)
		require.ErrorIs(t, err, vault.ErrForeign, "changed at %d", i)
	}
}

func TestHashDependsOnTheSecretAndOnWherePartsEnd(t *testing.T) {
	v := keyedWith(t, "one")
	hash := v.Hash("1", "23")
	assert.Equal(t, hash, keyedWith(t, "one").Hash("1", "23"))
	assert.NotEqual(t, hash, keyedWith(t, "two").Hash("1", "23"))
	for _, parts := range [][]string{{"12", "3"}, {"123"}, {"1", "23", ""}} {
		assert.NotEqual(t, hash, v.Hash(parts...), parts)
	}
}

func TestSignedTextVerifiesOnlyUnchangedAndForItsPurpose(t *testing.T) {
	v, payload := keyedWith(t, "one"), []byte("\xfb\xff\x00 any bytes")
	signed := v.Sign("cursor", payload)
	assert.Equal(t, url.QueryEscape(signed), signed)

	verified, err := v.Verify("cursor", signed)
	require.NoError(t, err)
	assert.Equal(t, payload, verified)

	_, err = v.Verify("feed", signed)
	require.ErrorIs(t, err, vault.ErrForeign)
	_, err = keyedWith(t, "two").Verify("cursor", signed)
	require.ErrorIs(t, err, vault.ErrForeign)
	for i := range signed {
		_, err = v.Verify("cursor", signed[:i])
		require.ErrorIs(t, err, vault.ErrForeign, "cut at %d", i)

		changed := []byte(signed)
		changed[i] ^= 1
		_, err = v.Verify("cursor", string(changed))
		require.ErrorIs(t, err, vault.ErrForeign, "changed at %d", i)
	}
}
