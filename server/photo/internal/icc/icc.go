// Package icc keeps the colours of a picture that came with an ICC profile.
//
// It reads the RGB profiles that consist of three primaries and three curves, as
// Display P3, Adobe RGB, ProPhoto RGB and sRGB do. ICC.1:2022 describes them.
package icc

import (
	"image"
	"math"
	"slices"
)

// Convert rewrites opaque pixels from the colours that profile describes into sRGB, which
// every viewer shows right. If sRGB is too narrow for them they keep their primaries,
// and Convert returns a profile that says so. Of the original it holds only those nine
// numbers.
//
// A profile that is missing, broken or of another kind changes nothing.
func Convert(pixels *image.RGBA, profile []byte) (needed []byte) {
	source, ok := parse(profile)
	if !ok {
		return nil
	}
	toResult := func(c vector) vector { return xyzToSRGB.mix(source.primaries.mix(c)) }
	if !source.fits(pixels, toResult) {
		toResult, needed = func(c vector) vector { return c }, write(source.primaries)
	}
	for pixel := range slices.Chunk(pixels.Pix, 4) {
		for i, light := range toResult(source.light(pixel)) {
			pixel[i] = sRGBLevel(light)
		}
	}
	return needed
}

type (
	vector [3]float64
	// basis holds what each of three channels, at full strength, is in another space.
	basis [3]vector
)

func (b *basis) mix(amounts vector) (mixed vector) {
	for i := range mixed {
		mixed[i] = amounts[0]*b[0][i] + amounts[1]*b[1][i] + amounts[2]*b[2][i]
	}
	return mixed
}

// Profiles give their colours in XYZ, under the white D50.
var (
	d50       = vector{0.9642, 1, 0.8249}
	xyzToSRGB = basis{{3.134136, -0.978796, 0.071955}, {-1.617386, 1.916255, -0.228977}, {-0.490662, 0.033443, 1.405386}}
)

type space struct {
	primaries basis
	// curves holds the light, from 0 to 1, that each level of each channel stands for.
	curves [3][256]float64
}

func (s *space) light(pixel []uint8) vector {
	return vector{s.curves[0][pixel[0]], s.curves[1][pixel[1]], s.curves[2][pixel[2]]}
}

// fits overlooks what rounding and the noise of compression push over the edge.
func (s *space) fits(pixels *image.RGBA, convert func(vector) vector) bool {
	const margin = 0.01
	spare := len(pixels.Pix) / 4 / 1000
	for pixel := range slices.Chunk(pixels.Pix, 4) {
		if c := convert(s.light(pixel)); min(c[0], c[1], c[2]) < -margin || max(c[0], c[1], c[2]) > 1+2*margin {
			spare--
		}
	}
	return spare >= 0
}

// sRGBCurve holds the parameters g, a, b, c and d of sRGB's parametric curve.
var sRGBCurve = [...]float64{2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045}

// sRGBLevel is the inverse of sRGBCurve.
func sRGBLevel(light float64) uint8 {
	g, a, b, c, d := sRGBCurve[0], sRGBCurve[1], sRGBCurve[2], sRGBCurve[3], sRGBCurve[4]
	level := light / c
	if level >= d {
		level = (math.Pow(light, 1/g) - b) / a
	}
	return uint8(math.Round(255 * clamp(level)))
}

func clamp(value float64) float64 {
	if math.IsNaN(value) {
		return 0
	}
	return min(max(value, 0), 1)
}
