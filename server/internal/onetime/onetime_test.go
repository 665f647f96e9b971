package onetime_test

import (
	"encoding/base32"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/taskwell/taskwell/server/internal/onetime"
)

func TestTheCodesOfRFC6238(t *testing.T) {
	secret := base32.StdEncoding.EncodeToString([]byte("12345678901234567890"))
	for seconds, typed := range map[int64]string{59: "287082", 1111111109: "081 804", 1234567890: "００５９２４", 20000000000: "\u200e353–130"} {
		step, ok := onetime.Match(secret, typed, time.Unix(seconds, 0), 0)
		assert.True(t, ok, typed)
		assert.Equal(t, seconds/30, step)
		_, again := onetime.Match(secret, typed, time.Unix(seconds, 0), step)
		assert.False(t, again, typed)
	}
}

func TestARecoveryCodeMayBeCopiedFromPaper(t *testing.T) {
	want := onetime.HashRecoveryCode("BOIL-7XWA")
	assert.Equal(t, want, onetime.HashRecoveryCode("801l 7xwa"))
	assert.NotEqual(t, want, onetime.HashRecoveryCode("BOIL-7XWB"))
}
