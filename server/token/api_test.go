package token_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server/token"
)

func TestAPITokenNamesItsUserAndHashesWhole(t *testing.T) {
	raw, stored := token.NewAPI(42)
	assert.Regexp(t, `^twk_42_[A-Z2-7]{40}$`, raw)
	another, _ := token.NewAPI(42)
	assert.NotEqual(t, raw, another)

	userID, hash, err := token.ParseAPI(raw)
	require.NoError(t, err)
	assert.EqualValues(t, 42, userID)
	assert.Equal(t, stored, hash)

	for _, changed := range []string{strings.Replace(raw, "_42_", "_43_", 1), raw[:len(raw)-1], strings.ToLower(raw)} {
		_, hash, err := token.ParseAPI(changed)
		require.NoError(t, err)
		assert.NotEqual(t, stored, hash, changed)
	}
}

func TestAPITokenWithoutAUserIsInvalid(t *testing.T) {
	for _, raw := range []string{"", "twk_", "twk__AAAA", "twk_ada_AAAA", "twk_99999999999999999999_AAAA"} {
		_, _, err := token.ParseAPI(raw)
		assert.ErrorIs(t, err, token.ErrInvalid, raw)
	}
}
