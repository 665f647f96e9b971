// Package photo turns uploaded pictures into square profile photos.
package photo

import (
	"bytes"
	"fmt"
	"image"
	"image/jpeg"

	"golang.org/x/image/draw"
	"golang.org/x/image/math/f64"

	"github.com/taskwell/taskwell/server/photo/internal/icc"
	"github.com/taskwell/taskwell/server/photo/internal/shrink"
)

// MaxBytes is the size of the largest upload. The caller enforces it while reading.
const MaxBytes = 5 << 20

const (
	side    = 500
	quality = 85
)

// Process returns the centre of a JPEG, PNG, GIF or WebP picture as an upright
// 500×500 JPEG in the same colours, without the upload's metadata. Transparency becomes
// white, and an animation its first frame. Bad input fails with ErrFormat,
// ErrTooManyPixels or ErrDamaged.
//
// A picture at the pixel limit takes much memory and seconds of work, so callers bound
// how many run at once.
func Process(data []byte) ([]byte, error) {
	p, err := decode(data)
	if err != nil {
		return nil, err
	}
	pixels := p.render()
	profile := icc.Convert(pixels, p.profile)
	result, err := encode(pixels)
	if err != nil {
		return nil, err
	}
	return withProfile(result, profile), nil
}

// areaAverage reads each source pixel once, where Catmull-Rom reads it 16 times.
var areaAverage = &draw.Kernel{Support: 0.5, At: func(float64) float64 { return 1 }}

// render crops, scales and turns in one pass. Unlike Scale, Transform needs no
// buffer that grows with the source.
func (p picture) render() *image.RGBA {
	crop := shrink.CentreSquare(p.canvas)
	kernel := draw.CatmullRom
	if crop.Dx() >= shrink.AverageFrom*side {
		kernel = areaAverage
	}
	result := image.NewRGBA(image.Rect(0, 0, side, side))
	draw.Draw(result, result.Rect, image.White, image.Point{}, draw.Src)
	kernel.Transform(result, placement(crop, p.turn), p.pixels, crop.Intersect(p.pixels.Bounds()), draw.Over, nil)
	return result
}

// placement maps crop onto the result, turned about its centre.
func placement(crop image.Rectangle, t turn) f64.Aff3 {
	scale := side / float64(crop.Dx())
	centreX, centreY := float64(crop.Min.X+crop.Max.X)/2, float64(crop.Min.Y+crop.Max.Y)/2
	return f64.Aff3{
		scale * t.xx, scale * t.xy, side/2 - scale*(t.xx*centreX+t.xy*centreY),
		scale * t.yx, scale * t.yy, side/2 - scale*(t.yx*centreX+t.yy*centreY),
	}
}

func encode(pixels image.Image) ([]byte, error) {
	var out bytes.Buffer
	if err := jpeg.Encode(&out, pixels, &jpeg.Options{Quality: quality}); err != nil {
		return nil, fmt.Errorf("encode photo: %w", err)
	}
	return out.Bytes(), nil
}
