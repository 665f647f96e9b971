// Package photo turns uploaded pictures into square profile photos.
package photo

import (
	"bytes"
	"fmt"
	"image"
	"image/jpeg"

	"golang.org/x/image/draw"
	"golang.org/x/image/math/f64"
)

// MaxBytes is the size of the largest upload. The caller enforces it while reading.
const MaxBytes = 5 << 20

const (
	side    = 500
	quality = 85
)

// Process returns the centre of a JPEG, PNG, GIF or WebP picture as an upright
// 500×500 JPEG without metadata. Transparency becomes white, and an animation its
// first frame. Bad input fails with ErrFormat, ErrTooManyPixels or ErrDamaged.
//
// The picture is decoded whole, which can take a gigabyte or so at the pixel
// limit, so callers bound how many run at once.
func Process(data []byte) ([]byte, error) {
	p, err := decode(data)
	if err != nil {
		return nil, err
	}
	return encode(p.render())
}

// areaAverage reads each source pixel once, where Catmull-Rom reads it 16 times.
// From a threefold reduction on, they look alike.
var areaAverage = &draw.Kernel{Support: 0.5, At: func(float64) float64 { return 1 }}

// render crops, scales and turns in one pass. Unlike Scale, Transform needs no
// buffer that grows with the source.
func (p picture) render() *image.RGBA {
	crop := centreSquare(p.canvas)
	kernel := draw.CatmullRom
	if crop.Dx() >= 3*side {
		kernel = areaAverage
	}
	result := image.NewRGBA(image.Rect(0, 0, side, side))
	draw.Draw(result, result.Rect, image.White, image.Point{}, draw.Src)
	kernel.Transform(result, placement(crop, p.turn), p.pixels, crop.Intersect(p.pixels.Bounds()), draw.Over, nil)
	return result
}

func centreSquare(canvas image.Point) image.Rectangle {
	length := min(canvas.X, canvas.Y)
	return image.Rect(0, 0, length, length).Add(image.Pt((canvas.X-length)/2, (canvas.Y-length)/2))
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
