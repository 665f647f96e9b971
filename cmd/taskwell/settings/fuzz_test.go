package settings

import (
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/stretchr/testify/require"
)

// Whatever is read from a file is read the same when written back in quotes.
func FuzzDotenv(f *testing.F) {
	f.Add([]byte("\ufeffexport PORT=\"1\" # c\r\nDATA_DIR=a$B\\n\nHOST='${x}'"))
	f.Add([]byte("\xff\xfeP\x00O\x00R\x00T\x00=\x001\x00"))
	f.Fuzz(func(t *testing.T, content []byte) {
		values, _ := parseDotenv(".env", content)
		for name, value := range values {
			require.True(t, isSetting(name))
			require.True(t, utf8.ValidString(value))
			if !strings.Contains(value, "'") {
				again, err := parseDotenv(".env", []byte(name+"='"+value+"'"))
				require.NoError(t, err)
				require.Equal(t, map[string]string{name: value}, again)
			}
		}
	})
}

// Any value of any setting is either refused by name or leaves usable settings.
func FuzzLoad(f *testing.F) {
	for i, field := range declared {
		f.Add(uint(i), exampleOf(field))
	}
	f.Fuzz(func(t *testing.T, pick uint, value string) {
		name := nameOf(declared[pick%uint(len(declared))])
		s, err := Load([]string{name + "=" + value}, "")
		if err != nil {
			require.ErrorContains(t, err, name)
			require.NotContains(t, err.Error(), "\n")
			return
		}
		c := s.Server
		for _, ttl := range []time.Duration{c.AccessTTL, c.RefreshTTL, c.ResetTTL, c.IdempotencyTTL} {
			require.Positive(t, ttl)
			require.LessOrEqual(t, ttl, maxDays*day)
		}
		require.GreaterOrEqual(t, c.RefreshReuseWindow, time.Duration(0))
		require.False(t, strings.HasSuffix(c.PublicURL, "/"))
		if name == "RATE_LIMIT_USER" && c.Limits.User.Off() {
			require.Equal(t, "off", strings.ToLower(strings.TrimSpace(value)))
		}
		for _, network := range c.TrustProxy.Networks {
			require.True(t, network.IsValid())
		}
	})
}

// An origin that has been normalised is already in its final form.
func FuzzOrigins(f *testing.F) {
	f.Add("HTTPS://Bücher.example:443/, http://[0::1]:8080 *")
	f.Add("app://\xa0")
	f.Fuzz(func(t *testing.T, value string) {
		once, err := parseOrigins(value)
		if err != nil {
			return
		}
		twice, err := parseOrigins(strings.Join(once, ","))
		require.NoError(t, err)
		require.Equal(t, once, twice)
	})
}
