package tests_test

import (
	"testing"
	"time"

	"github.com/pquerna/otp/totp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
)

func TestALoginGoesOnWithItsChallenge(t *testing.T) {
	t.Parallel()
	env, store := newEnv(t), &memoryStore{}
	signUp(t, env, client.Options{Store: store})
	phone, _ := connect(t, env.URL, client.Options{Store: store})
	setup, err := phone.API.BeginTotpWithResponse(t.Context(), client.Proof{CurrentPassword: &adaLogin.Password})
	require.NoError(t, err)
	code, err := totp.GenerateCode(setup.JSON200.Secret, env.Clock.Now())
	require.NoError(t, err)
	confirmed, err := phone.API.ConfirmTotpWithResponse(t.Context(), client.TotpConfirmation{Code: code})
	require.NoError(t, err)

	laptop, wire := connect(t, env.URL, client.Options{})
	answer := func(code string) error {
		_, err := laptop.Login(t.Context(), adaLogin)
		require.Equal(t, "SECOND_FACTOR_REQUIRED", client.CodeOf(err))
		_, err = laptop.LoginWithSecondFactor(t.Context(), client.ChallengeOf(err), code)
		return err
	}
	for range 10 {
		assert.Equal(t, "INVALID_CODE", client.CodeOf(answer("wrong")))
	}
	env.Clock.Advance(59 * time.Second)
	assert.Equal(t, "TOO_MANY_WRONG_CODES", client.CodeOf(answer("wrong")))
	assert.Len(t, wire.sent("POST /api/v1/auth/second-factor"), 11, "a code is not sent again after a wait")
	require.NoError(t, answer(confirmed.JSON200.RecoveryCodes[0]))
	assert.NoError(t, getMe(t, laptop))
}
