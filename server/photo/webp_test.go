package photo

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"image"
	"image/draw"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server/photo/internal/sample"
	"github.com/taskwell/taskwell/server/photo/internal/shrink"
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

func TestLargeAndSmallWebPAreReadAlike(t *testing.T) {
	size := image.Pt(32, 32)
	files := map[string][]byte{}
	for name := range webPSamples {
		files[name] = firstWebPFrame(webPSample(t, name))
	}
	lossy := files["lossy"][len("RIFF....WEBP"):]
	for compression, alpha := range [][]byte{bytes.Repeat([]byte{3, 250, 9, 77, 0}, 205), sample.LosslessWebP{Size: size}.Stream()} {
		for filter := range 4 {
			files[fmt.Sprintf("alpha with compression %d and filter %d", compression, filter)] = riffChunk("RIFF", []byte("WEBP"),
				extendedHeader(0x10), riffChunk("ALPH", []byte{byte(filter<<2 | compression)}, alpha), lossy)
		}
	}
	for name, data := range files {
		t.Run(name, func(t *testing.T) {
			whole, err := formats["webp"].read(data, size)
			require.NoError(t, err)
			want := image.NewRGBA(whole.pixels.Bounds())
			draw.Draw(want, want.Rect, image.White, image.Point{}, draw.Src)
			draw.Draw(want, want.Rect, whole.pixels, image.Point{}, draw.Over)
			square, err := shrink.WebP(data, size, side)
			require.NoError(t, err)
			require.InDeltaSlice(t, want.Pix, square.Pix, 2)
		})
	}
}

// extendedHeader starts a WebP of 32×32 that has more than pixels.
func extendedHeader(flags byte) []byte {
	return riffChunk("VP8X", []byte{0: flags, 4: 31, 7: 31, 9: 0})
}
