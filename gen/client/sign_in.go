package client

import (
	"cmp"
	"context"
	"errors"
)

// Register creates an account and signs in to it. An admin who creates one for
// someone else calls API.RegisterWithResponse.
func (t *Taskwell) Register(ctx context.Context, registration Registration) (*User, error) {
	registration.Device, registration.Transport = t.deviceOr(registration.Device), nil
	reply, err := t.anonymous.RegisterWithResponse(ctx, registration)
	if err != nil {
		return nil, err
	}
	return t.keepSignIn(*registration.Device, reply.JSON201)
}

// Login signs in. If the account has an authenticator it fails, with an error for ChallengeOf.
func (t *Taskwell) Login(ctx context.Context, login Login) (*User, error) {
	login.Device, login.Transport = t.deviceOr(login.Device), nil
	reply, err := t.anonymous.LoginWithResponse(ctx, login)
	if err != nil {
		return nil, err
	}
	return t.keepSignIn(*login.Device, reply.JSON200)
}

// LoginWithSecondFactor finishes signing in, with a code from an authenticator or a recovery code.
func (t *Taskwell) LoginWithSecondFactor(ctx context.Context, challenge, code string) (*User, error) {
	reply, err := t.anonymous.LoginWithSecondFactorWithResponse(ctx, SecondFactor{Challenge: challenge, Code: code})
	if err != nil {
		return nil, err
	}
	return t.keepSignIn(t.keeper.current().Device, reply.JSON200)
}

// Logout ends the sign-in. The tokens are forgotten even if the server cannot be told.
func (t *Taskwell) Logout(ctx context.Context) error {
	ended := t.keeper.current()
	err := t.keeper.replace(Credentials{Device: ended.Device})
	if ended.RefreshToken == "" {
		return err
	}
	_, sendErr := t.anonymous.LogoutWithResponse(ctx, RefreshTokenInput{RefreshToken: &ended.RefreshToken})
	return errors.Join(err, sendErr)
}

func (t *Taskwell) deviceOr(given *Device) *Device {
	return cmp.Or(given, new(t.keeper.current().Device))
}

func (t *Taskwell) keepSignIn(device string, signIn *SignIn) (*User, error) {
	if signIn == nil {
		return nil, errNoTokens
	}
	credentials, err := credentialsFrom(device, signIn.Tokens)
	if err != nil {
		return nil, err
	}
	if err := t.keeper.replace(credentials); err != nil {
		return nil, err
	}
	return &signIn.User, nil
}
