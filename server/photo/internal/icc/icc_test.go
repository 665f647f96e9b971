package icc

import (
	"bytes"
	"image"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server/photo/internal/sample"
)

func dot(r, g, b uint8) *image.RGBA {
	return &image.RGBA{Pix: []uint8{r, g, b, 255}, Stride: 4, Rect: image.Rect(0, 0, 1, 1)}
}

func TestCurves(t *testing.T) {
	for name, c := range map[string]struct {
		curve                    []byte
		atTenth, atThreeQuarters float64
	}{
		"none":       {sample.Sampled(), 0.1, 0.75},
		"gamma":      {sample.Sampled(512), 0.01, 0.5625},
		"table":      {sample.Sampled(0, math.MaxUint16/5, math.MaxUint16), 0.04, 0.6},
		"function 0": {sample.Parametric(0, 2), 0.01, 0.5625},
		"function 1": {sample.Parametric(1, 2, 2, -1), 0, 0.25},
		"function 2": {sample.Parametric(2, 2, 2, -1, 0.125), 0.125, 0.375},
		"function 3": {sample.Parametric(3, 2, 2, -1, 0.5, 0.5), 0.05, 0.25},
		"function 4": {sample.Parametric(4, 2, 2, -1, 0.5, 0.5, 0.125, 0.25), 0.3, 0.375},
	} {
		curve := parseCurve(string(c.curve[:4]), c.curve[typeLength:])
		assert.InDelta(t, c.atTenth, curve(0.1), 1e-4, name)
		assert.InDelta(t, c.atThreeQuarters, curve(0.75), 1e-4, name)
	}
}

func TestSRGBStaysAsItIs(t *testing.T) {
	for level := range 256 {
		pixels := dot(uint8(level), 255, 0)
		require.Nil(t, Convert(pixels, sample.SRGB))
		require.Equal(t, dot(uint8(level), 255, 0), pixels)
	}
}

func TestColoursBeyondSRGBKeepTheirLight(t *testing.T) {
	for _, profile := range [][]byte{sample.DisplayP3, sample.AdobeRGB, sample.ProPhoto} {
		pixels := dot(20, 200, 60)
		before, _ := parse(profile)
		want := before.primaries.mix(before.light(pixels.Pix))

		after, ok := parse(Convert(pixels, profile))
		require.True(t, ok)
		got := after.primaries.mix(after.light(pixels.Pix))
		assert.InDeltaSlice(t, want[:], got[:], 0.004)
	}
}

func TestUnusableProfilesChangeNothing(t *testing.T) {
	red := [3]float64{0.5, 0.25, 0}
	for name, profile := range map[string][]byte{
		"none":        nil,
		"cut short":   sample.ProPhoto[:len(sample.ProPhoto)-1],
		"CMYK":        bytes.Replace(sample.ProPhoto, []byte("RGB "), []byte("CMYK"), 1),
		"no white":    sample.Profile(red, red, red, sample.Sampled()),
		"flat curves": bytes.ReplaceAll(sample.ProPhoto, sample.Parametric(0, 1.8), sample.Parametric(0, 0)),
		"long table":  bytes.ReplaceAll(sample.AdobeRGB, []byte("\x00\x00\x00\x01\x02\x33"), []byte("\xff\xff\xff\xff\x02\x33")),
	} {
		pixels := dot(20, 200, 60)
		assert.Nil(t, Convert(pixels, profile), name)
		assert.Equal(t, dot(20, 200, 60), pixels, name)
	}
}

func FuzzConvert(f *testing.F) {
	f.Add(sample.DisplayP3)
	f.Add(sample.AdobeRGB)
	f.Add(sample.ProPhoto)
	f.Fuzz(func(t *testing.T, profile []byte) {
		if needed := Convert(dot(20, 200, 60), profile); needed != nil {
			require.Len(t, needed, len(write(basis{})))
			_, ok := parse(needed)
			require.True(t, ok)
		}
	})
}
