// Package shrink reads the centre square of a large picture without holding the
// picture. The decoders of the standard library and x/image hold all of it, at up to
// 24 bytes a pixel.
//
// Each format's function takes a file, the size that image.DecodeConfig found in it, and
// the side that the caller wants. It returns the square on white: with that side, or at
// full size where the reduction would be less than AverageFrom.
package shrink

import (
	"errors"
	"image"
	"image/color"
)

// AverageFrom is the reduction from which a plain average looks like a better filter.
const AverageFrom = 3

var errDamaged = errors.New("damaged picture")

// CentreSquare returns the largest square in the middle of a picture.
func CentreSquare(size image.Point) image.Rectangle {
	length := min(size.X, size.Y)
	return image.Rect(0, 0, length, length).Add(image.Pt((size.X-length)/2, (size.Y-length)/2))
}

// square averages pixels, which may come in any order, into side×side cells.
type square struct {
	crop image.Rectangle
	side int
	// cellOf maps a column or row of crop to that of its cell.
	cellOf []int
	cells  []cell
}

type cell struct{ r, g, b, pixels uint32 }

func newSquare(size image.Point, side int) *square {
	crop := CentreSquare(size)
	length := crop.Dx()
	if length < AverageFrom*side {
		side = length
	}
	s := &square{crop: crop, side: side, cellOf: make([]int, length), cells: make([]cell, side*side)}
	for i := range s.cellOf {
		s.cellOf[i] = (2*i + 1) * side / (2 * length)
	}
	return s
}

// add ignores a pixel outside the crop.
func (s *square) add(x, y int, c color.NRGBA) {
	if !image.Pt(x, y).In(s.crop) {
		return
	}
	sum := &s.cells[s.cellOf[y-s.crop.Min.Y]*s.side+s.cellOf[x-s.crop.Min.X]]
	sum.r += onWhite(c.R, c.A)
	sum.g += onWhite(c.G, c.A)
	sum.b += onWhite(c.B, c.A)
	sum.pixels++
}

func onWhite(value, alpha uint8) uint32 {
	return 255 - uint32(255-value)*uint32(alpha)/255
}

// image needs every pixel of the crop to have been added.
func (s *square) image() *image.RGBA {
	result := image.NewRGBA(image.Rect(0, 0, s.side, s.side))
	for i, sum := range s.cells {
		level := func(total uint32) uint8 { return uint8((total + sum.pixels/2) / sum.pixels) }
		result.SetRGBA(i%s.side, i/s.side, color.RGBA{R: level(sum.r), G: level(sum.g), B: level(sum.b), A: 255})
	}
	return result
}
