package format_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server/format"
)

var formats = map[string]struct {
	normalise func(string) (string, error)
	stored    map[string]string
	refused   []string
}{
	"email": {
		format.Email,
		map[string]string{
			"Ada@Example.COM":           "ada@example.com",
			"ada+todo@example.com":      "ada+todo@example.com",
			"o'brien/x=y@a-b.example":   "o'brien/x=y@a-b.example",
			"Jo\u0308rg@Bücher.example": "jörg@bücher.example",
			"ada@xn--bcher-kva.example": "ada@bücher.example",
			"root@localhost":            "root@localhost",
		},
		[]string{
			"", "ada", "ada@", "@example.com", "ada@example", "ada@example.com.", "a..b@example.com", "ada@-example.com",
			"Ada <ada@example.com>", "ada@example.com, bob@example.com", "ada@example.com\r\nBcc: bob@example.com",
			"ada\u200b@example.com", "ada@[192.0.2.1]", `"a b"@example.com`, "\xe9@example.com",
		},
	},
	"phone": {
		format.Phone,
		map[string]string{
			"+44 20 7946 0000":                           "+442079460000",
			"+44 (0)20 7946 0000":                        "+442079460000",
			"+1 (202) 555.0100":                          "+12025550100",
			"\u202a+1\u00a0202\u2011555\u20110100\u202c": "+12025550100",
		},
		[]string{"", "020 7946 0000", "+0 20 7946 0000", "+44 20", "+1234567890123456", "+1 202 555 0100 ext 1"},
	},
	"uuid": {
		format.UUID,
		map[string]string{"3F2B8C1E-7A4D-4E9B-B6C5-0D1E2F3A4B5C": "3f2b8c1e-7a4d-4e9b-b6c5-0d1e2f3a4b5c"},
		[]string{"", "3f2b8c1e7a4d4e9bb6c50d1e2f3a4b5c", "3f2b8c1e-7a4d-4e9b-b6c5-0d1e2f3a4b5g", "3f2b8c1e-7a4d-4e9b-b6c5-0d1e2f3a4b5c\n"},
	},
}

func TestTextsGetTheirStoredForm(t *testing.T) {
	for name, tc := range formats {
		for text, want := range tc.stored {
			got, err := tc.normalise(text)
			assert.NoError(t, err, text)
			assert.Equal(t, want, got)
		}
		for _, text := range tc.refused {
			_, err := tc.normalise(text)
			assert.ErrorContains(t, err, "such as", "%s %q", name, text)
		}
	}
}

// A stored form must be its own stored form, or an account could not be found by the address that it shows.
func FuzzStoredFormIsStable(f *testing.F) {
	for _, tc := range formats {
		for text := range tc.stored {
			f.Add(text)
		}
	}
	f.Add("I\u0307@example.com")
	f.Fuzz(func(t *testing.T, text string) {
		for name, tc := range formats {
			stored, err := tc.normalise(text)
			if err != nil {
				continue
			}
			again, err := tc.normalise(stored)
			require.NoError(t, err, name)
			assert.Equal(t, stored, again, name)
			assert.False(t, strings.ContainsAny(stored, "\r\n\x00 <>,"), "%s %q", name, stored)
		}
	})
}
