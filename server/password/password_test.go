package password

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/crypto/bcrypt"
)

var cheap = Hasher{Cost: bcrypt.MinCost}

func hashed(t *testing.T, h Hasher, password string) string {
	t.Helper()
	hash, err := h.Hash(password)
	require.NoError(t, err)
	return hash
}

func TestOnlyTheSameVisiblePasswordMatches(t *testing.T) {
	long, emoji := strings.Repeat("a", 127), strings.Repeat("🔑", 127)
	for name, c := range map[string]struct {
		chosen, typed string
		same          bool
	}{
		"identical":               {"correct horse", "correct horse", true},
		"composed and decomposed": {"caf\u00e9 au lait", "cafe\u0301 au lait", true},
		"full-width keyboard":     {"pass1234", "ｐａｓｓ１２３４", true},
		"no-break space":          {"correct horse", "correct\u00a0horse", true},
		"case":                    {"correct horse", "Correct horse", false},
		"accent":                  {"café au lait", "cafe au lait", false},
		"trailing space":          {"correct horse", "correct horse ", false},
		"128th letter":            {long + "x", long + "y", false},
		"128th emoji":             {emoji + "🐎", emoji + "🦄", false},
	} {
		assert.Equal(t, c.same, cheap.Matches(hashed(t, cheap, c.chosen), c.typed), name)
		assert.Equal(t, c.same, Same(c.chosen, c.typed), name)
	}
}

func TestHashesAreSalted(t *testing.T) {
	assert.NotEqual(t, hashed(t, cheap, "correct horse"), hashed(t, cheap, "correct horse"))
}

func TestNothingMatchesAMissingOrDamagedHash(t *testing.T) {
	for _, hash := range []string{"", "correct horse", decoy(cheap.Cost)} {
		assert.False(t, cheap.Matches(hash, "correct horse"), hash)
		assert.False(t, cheap.Matches(hash, ""), hash)
	}
}

func TestAHashAtAnotherCostMatchesAndIsOutdated(t *testing.T) {
	dearer := Hasher{Cost: cheap.Cost + 2}
	for _, c := range []struct{ then, now Hasher }{{cheap, dearer}, {dearer, cheap}} {
		hash := hashed(t, c.then, "correct horse")
		assert.True(t, c.now.Matches(hash, "correct horse"))
		assert.False(t, c.now.Matches(hash, "wrong horse"))
		assert.True(t, c.now.Outdated(hash))
		assert.False(t, c.then.Outdated(hash))
	}
}

func TestEveryFailureTakesTheSameRounds(t *testing.T) {
	h := Hasher{Cost: 7}
	for name, hash := range map[string]string{
		"no account":   "",
		"current hash": hashed(t, h, "correct horse"),
		"older hash":   hashed(t, cheap, "correct horse"),
	} {
		rounds := 0
		for _, candidate := range h.withDecoys(hash) {
			// Any other error would mean that bcrypt gave up before doing the work.
			require.ErrorIs(t, bcrypt.CompareHashAndPassword([]byte(candidate), digest("wrong")), bcrypt.ErrMismatchedHashAndPassword)
			cost, err := bcrypt.Cost([]byte(candidate))
			require.NoError(t, err)
			rounds += 1 << cost
		}
		assert.Equal(t, 1<<h.Cost, rounds, name)
	}
}

func TestMissingKinds(t *testing.T) {
	for password, missing := range map[string][]string{
		"Abcdef1!":  nil,
		"Пароль٣€":  nil,
		"ABCDEF1!":  {"a lower-case letter"},
		"abcdef1!":  {"an upper-case letter"},
		"Abcdefg!":  {"a digit"},
		"Abc def 1": {"a symbol"},
		"        ":  {"a lower-case letter", "an upper-case letter", "a digit", "a symbol"},
	} {
		assert.Equal(t, missing, MissingKinds(password), password)
	}
}
