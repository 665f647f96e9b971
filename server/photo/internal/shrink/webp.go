package shrink

import (
	"bytes"
	"image"
	"image/color"

	"golang.org/x/image/vp8"

	"github.com/taskwell/taskwell/server/photo/internal/container"
)

// WebP reads a still WebP, as RFC 9649 describes it. Lossless pixels and transparency
// go row by row. Lossy pixels are held whole, at 1.5 bytes each.
func WebP(data []byte, size image.Point, side int) (*image.RGBA, error) {
	var alpha []byte
	for name, content := range container.WebPChunks(data) {
		switch name {
		case "ALPH":
			alpha = content
		case "VP8 ":
			return lossyWebP(content, alpha, size, side)
		case "VP8L":
			return losslessWebP(content, size, side)
		}
	}
	return nil, errDamaged
}

func losslessWebP(content []byte, size image.Point, side int) (*image.RGBA, error) {
	const signature = 0x2f
	r := &bitReader{data: content}
	if r.lowFirst(8) != signature || image.Pt(r.lowFirst(14)+1, r.lowFirst(14)+1) != size {
		return nil, errDamaged
	}
	r.bit() // Whether alpha is used: only a hint.
	if version := r.lowFirst(3); version != 0 {
		return nil, errDamaged
	}
	s := newSquare(size, side)
	readLossless(r, size, func(y int, row []color.NRGBA) {
		for x, c := range row {
			s.add(x, y, c)
		}
	})
	if r.failed {
		return nil, errDamaged
	}
	return s.image(), nil
}

func lossyWebP(content, alpha []byte, size image.Point, side int) (*image.RGBA, error) {
	d := vp8.NewDecoder()
	d.Init(bytes.NewReader(content), len(content))
	if header, err := d.DecodeFrameHeader(); err != nil || image.Pt(header.Width, header.Height) != size {
		return nil, errDamaged
	}
	planes, err := d.DecodeFrame()
	if err != nil {
		return nil, err
	}
	ExpandVideoRange(planes)
	s := newSquare(size, side)
	ok := readAlpha(alpha, size, func(y int, row []uint8) {
		for x, a := range row {
			c := planes.YCbCrAt(x, y)
			r, g, b := color.YCbCrToRGB(c.Y, c.Cb, c.Cr)
			s.add(x, y, color.NRGBA{R: r, G: g, B: b, A: a})
		}
	})
	if !ok {
		return nil, errDamaged
	}
	return s.image(), nil
}

// readAlpha follows section 2.7.1.2. Without a chunk, the rows are opaque.
func readAlpha(chunk []byte, size image.Point, emit func(y int, row []uint8)) (ok bool) {
	row := bytes.Repeat([]byte{255}, size.X)
	if len(chunk) == 0 {
		for y := range size.Y {
			emit(y, row)
		}
		return true
	}
	const raw, lossless = 0, 1
	compression, filter, content := chunk[0]&3, chunk[0]>>2&3, chunk[1:]
	switch {
	case compression == raw && len(content) >= size.X*size.Y:
		for y := range size.Y {
			unfilterAlpha(row, content[y*size.X:][:size.X], filter, y)
			emit(y, row)
		}
		return true
	case compression == lossless:
		r, filtered := &bitReader{data: content}, make([]uint8, size.X)
		readLossless(r, size, func(y int, pixels []color.NRGBA) {
			for x, c := range pixels {
				filtered[x] = c.G
			}
			unfilterAlpha(row, filtered, filter, y)
			emit(y, row)
		})
		return !r.failed
	}
	return false
}

// unfilterAlpha replaces row, which holds the row above, with what filtered stands for.
func unfilterAlpha(row, filtered []uint8, filter byte, y int) {
	const none, horizontal, vertical = 0, 1, 2
	var left, upLeft uint8
	for x, value := range filtered {
		up := row[x]
		switch {
		case filter == none:
		case y == 0, filter == horizontal && x > 0:
			value += left
		case x == 0, filter == vertical:
			value += up
		default:
			value += gradient(left, up, upLeft)
		}
		row[x], left, upLeft = value, value, up
	}
}
