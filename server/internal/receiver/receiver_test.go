package receiver

import (
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server/vault"
)

func TestCredentialsAreSealedForTheirURLAlone(t *testing.T) {
	keys, err := vault.New([]byte("one secret"))
	require.NoError(t, err)
	otherKeys, err := vault.New([]byte("another secret"))
	require.NoError(t, err)

	for url, want := range map[string]string{
		"https://ada:hidden@example.com":          "https://example.com",
		"HTTPS://hidden@Example.com:8443/é?a=b@c": "HTTPS://Example.com:8443/é?a=b@c",
		"https://a@b:hid@hidden@[::1]/@me":        "https://[::1]/@me",
	} {
		bare, sealed := SealCredentials(keys, url)
		assert.Equal(t, want, bare)
		assert.NotContains(t, string(sealed), "hidden")
		for stored, target := range map[string]string{bare: url, "https://other.example": "https://other.example"} {
			got, err := WithCredentials(keys, stored, sealed)
			require.NoError(t, err)
			assert.Equal(t, target, got)
		}
		_, err := WithCredentials(otherKeys, bare, sealed)
		require.ErrorIs(t, err, vault.ErrForeign)
	}
	for _, url := range []string{"https://example.com/@me", "https://example.com?to=a@b", "https://example.com#//a@b"} {
		bare, sealed := SealCredentials(keys, url)
		assert.Equal(t, url, bare)
		assert.Nil(t, sealed)
	}
}

func TestBusyIn(t *testing.T) {
	now := time.Date(2027, 1, 15, 9, 30, 0, 0, time.UTC)
	busyIn := func(status int, retryAfter string) *BusyError {
		return BusyIn(&http.Response{StatusCode: status, Header: http.Header{"Retry-After": {retryAfter}}}, now)
	}
	for value, want := range map[string]time.Duration{
		"120":                            2 * time.Minute,
		"1.5":                            1500 * time.Millisecond,
		"99999999999999999999999":        longestPause,
		"Fri, 15 Jan 2027 10:30:00 GMT":  time.Hour,
		"Friday, 15-Jan-27 10:30:00 GMT": time.Hour,
		"Fri Jan 15 10:30:00 2027":       time.Hour,
		"Fri, 31 Dec 9999 23:59:59 GMT":  longestPause,
	} {
		assert.Equal(t, &BusyError{Status: 429, Pause: want}, busyIn(429, value), value)
	}
	for _, value := range []string{"", "0", "-5", "NaN", "soon", "Fri, 15 Jan 2027 09:00:00 GMT"} {
		assert.Nil(t, busyIn(429, value), value)
	}
	assert.NotNil(t, busyIn(503, "120"))
	assert.Nil(t, busyIn(500, "120"))
}
