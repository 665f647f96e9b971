package main_test

import (
	"crypto/rand"
	"net/http"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/cmd/taskwell/binarytest"
	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestDataOutlivesAChangeOfTheRefreshSecret(t *testing.T) {
	t.Parallel()
	b := gatherBelongings(t)
	require.NoError(t, b.server.Stop())
	changed := binarytest.Settings{"JWT_REFRESH_SECRET": rand.Text() + rand.Text()}

	server := binarytest.Serve(t, b.server.Settings.With(changed))
	st.Call(b.ada.RefreshWithResponse(t.Context(), client.RefreshTokenInput{RefreshToken: &b.ada.RefreshToken})).Is(t, http.StatusUnauthorized)
	b.ada = b.ada.SignIn(b.ada.Email)
	require.NoError(t, server.Stop())

	b.requireIntact(t, changed)
}
