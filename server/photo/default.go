package photo

import (
	"image"
	"image/color"
	"math"
	"sync"

	"golang.org/x/image/draw"
)

// Default returns the JPEG shown for a user without a photo: a grey silhouette.
// The bytes are shared and must not be changed.
func Default() []byte {
	return silhouette()
}

var silhouette = sync.OnceValue(func() []byte {
	background := color.RGBA{R: 0xe4, G: 0xe8, B: 0xee, A: 0xff}
	figure := color.RGBA{R: 0x9a, G: 0xa6, B: 0xb8, A: 0xff}
	head := disc{x: side / 2, y: 195, radius: 92}
	shoulders := disc{x: side / 2, y: 500, radius: 188}

	canvas := image.NewRGBA(image.Rect(0, 0, side, side))
	mask := image.NewAlpha(canvas.Rect)
	for y := range side {
		for x := range side {
			mask.SetAlpha(x, y, color.Alpha{A: max(head.cover(x, y), shoulders.cover(x, y))})
		}
	}
	draw.Draw(canvas, canvas.Rect, image.NewUniform(background), image.Point{}, draw.Src)
	draw.DrawMask(canvas, canvas.Rect, image.NewUniform(figure), image.Point{}, mask, image.Point{}, draw.Over)

	data, err := encode(canvas)
	if err != nil {
		panic(err) // A fixed picture written to memory cannot fail.
	}
	return data
})

type disc struct{ x, y, radius float64 }

// cover returns how much of a pixel lies in the disc, which gives it a smooth edge.
func (d disc) cover(x, y int) uint8 {
	depth := d.radius - math.Hypot(float64(x)+0.5-d.x, float64(y)+0.5-d.y)
	return uint8(255 * min(max(depth+0.5, 0), 1))
}
