package photo

import (
	"encoding/base64"
	"testing"

	"github.com/stretchr/testify/require"
)

// Go has no WebP encoder, so libwebp wrote these. Each shows the upright layout at 32×32.
// Where there is alpha the white quarter is transparent, and the animations end in green.
var webPSamples = map[string]string{
	"lossy": `
UklGRmoAAABXRUJQVlA4IF4AAACwBQCdASogACAAPmEojkWkIqEb/VQAQAYEsgBiiKC/APxA5RRhHAPxA/VXmDNAuy2Z+CRbSMAA
/v6lOFv8O+RbrqOiSQSUBf74GWNvQae+/+qyRf+em5QPD8w4QAAA`,
	"lossy with alpha": `
UklGRpgAAABXRUJQVlA4WAoAAAAQAAAAHwAAHwAAQUxQSBUAAAABDzD/ERFCIED4nxZAQET/J8BBaAEAVlA4IFwAAACwBQCdASog
ACAAPmEojkWkIqEb/VQAQAYEsgBiiKC/APxA5RRhHAPxA/VXmDNAuy2Z+CRbR2AA/v6lOFv8O+RbrqOiSQSUBf74GWNvQae+/+qy
RfwTE/2xNsCkAA==`,
	"lossless": `
UklGRjIAAABXRUJQVlA4TCYAAAAvH8AHEB8Q8y8gKPJ/tPkP0AaE2UaTnOQkj+D+Ef0P1W37rQL4BQ==`,
	"animated lossy": `
UklGRiIBAABXRUJQVlA4WAoAAAASAAAAHwAAHwAAQU5JTQYAAAAAAAAAAABBTk1GmgAAAAAAAAAAAB8AAB8AAAAAAAJBTFBIGwAA
AAEPMP8REUIgkOwvHcACEf0PAAAAAAAAAABqDQBWUDggXgAAAJAFAJ0BKiAAIAA+XSKNRaOiIRv0ADgFxLIAYoigvwD8QOUUYRwD
8QP1V5gzQLstmfgkl5+AAP7+pThb+gfc/k9kZbF/0JzF/QBHo4MKhOOTKks4v4ZbZio8cbNAAABBTk1GVAAAAAAAAAAAAB8AAB8A
AAAAAABWUDggPAAAABQDAJ0BKiAAIAA+bTSWR4KAgAAA2JZQB2APwABNz/qIoAD+8LA3//5BcsLrka//+bArmufpb/vawAAAAA==`,
	"animated lossless": `
UklGRpoAAABXRUJQVlA4WAoAAAASAAAAHwAAHwAAQU5JTQYAAAAAAAAAAABBTk1GPgAAAAAAAAAAAB8AAB8AAAAAAAJWUDhMJgAA
AC8fwAcQHxDzLyAo8n+0+Q/QBoTZRpOc5CSP4P4R/Q/VbfutArgFQU5NRigAAAAAAAAAAAAfAAAfAAAAAAAAVlA4TA8AAAAvH8AH
AAdQwIj+ByKi/wEA`,
	"stored sideways": `
UklGRmgAAABXRUJQVlA4WAoAAAAIAAAAHwAAHwAAVlA4TCcAAAAvH8AHAB8w//MvICj4P7r5DwouQJhtNMlJTvII7h/R/6jatl8A
1V8ARVhJRhoAAABNTQAqAAAACAABARIAAwAAAAEABgAAAAAAAA==`,
}

func webPSample(t testing.TB, name string) []byte {
	t.Helper()
	data, err := base64.StdEncoding.DecodeString(webPSamples[name])
	require.NoError(t, err)
	return data
}

func TestProcessReadsWebP(t *testing.T) {
	for name := range webPSamples {
		t.Run(name, func(t *testing.T) { assertShows(t, upright, webPSample(t, name)) })
	}
}
