package shrink

import (
	"image"
	"image/color"
)

// A transform restores row y of a lossless WebP. It may overwrite its argument.
type transform func(y int, row []color.NRGBA) []color.NRGBA

// readTransforms follows section 3.5 of RFC 9649. It also returns the size in which the
// pixels are stored, which a palette can narrow.
func readTransforms(r *bitReader, size image.Point) (transforms []transform, stored image.Point) {
	const predictor, crossColour, subtractGreen, palette = 0, 1, 2, 3
	var seen [4]bool
	for r.flag() && !r.failed {
		kind := r.lowFirst(2)
		if seen[kind] {
			r.failed = true
			break
		}
		seen[kind] = true
		var undo transform
		switch kind {
		case predictor:
			undo = undoPrediction(readTiles(r, size), size.X)
		case crossColour:
			undo = undoCrossColour(readTiles(r, size))
		case subtractGreen:
			undo = addGreen
		case palette:
			undo, size.X = undoPalette(readWhole(r, image.Pt(r.lowFirst(8)+1, 1)), size.X)
		}
		transforms = append(transforms, undo)
	}
	return transforms, size
}

func undoPrediction(modes *tiles, width int) transform {
	above := make([]color.NRGBA, width+1)
	return func(y int, row []color.NRGBA) []color.NRGBA {
		if y == 0 {
			above[0] = color.NRGBA{A: 255}
		}
		row[0] = sum(row[0], above[0])
		above[width] = row[0] // What the last pixel takes for its top right.
		for x := 1; x < width; x++ {
			guess := row[x-1]
			if y > 0 {
				guess = predict(modes.at(x, y).G&15, row[x-1], above[x-1:x+2])
			}
			row[x] = sum(row[x], guess)
		}
		copy(above, row)
		return row
	}
}

func predict(mode uint8, left color.NRGBA, above []color.NRGBA) color.NRGBA {
	topLeft, top, topRight := above[0], above[1], above[2]
	switch mode {
	case 0:
		return color.NRGBA{A: 255}
	case 1:
		return left
	case 2:
		return top
	case 3:
		return topRight
	case 4:
		return topLeft
	case 5:
		return blend(blend(left, topRight), top)
	case 6:
		return blend(left, topLeft)
	case 7:
		return blend(left, top)
	case 8:
		return blend(topLeft, top)
	case 9:
		return blend(top, topRight)
	case 10:
		return blend(blend(left, topLeft), blend(top, topRight))
	case 11:
		if difference(top, topLeft) < difference(left, topLeft) {
			return left
		}
		return top
	case 12:
		return perChannel(gradient, left, top, topLeft)
	case 13:
		return perChannel(halfGradient, left, top, topLeft)
	}
	return color.NRGBA{}
}

func sum(a, b color.NRGBA) color.NRGBA {
	return color.NRGBA{R: a.R + b.R, G: a.G + b.G, B: a.B + b.B, A: a.A + b.A}
}

func blend(a, b color.NRGBA) color.NRGBA {
	return color.NRGBA{R: mean(a.R, b.R), G: mean(a.G, b.G), B: mean(a.B, b.B), A: mean(a.A, b.A)}
}

func difference(a, b color.NRGBA) int {
	return distance(int(a.R), int(b.R)) + distance(int(a.G), int(b.G)) + distance(int(a.B), int(b.B)) + distance(int(a.A), int(b.A))
}

func perChannel(f func(a, b, c uint8) uint8, a, b, c color.NRGBA) color.NRGBA {
	return color.NRGBA{R: f(a.R, b.R, c.R), G: f(a.G, b.G, c.G), B: f(a.B, b.B, c.B), A: f(a.A, b.A, c.A)}
}

func gradient(left, top, topLeft uint8) uint8 {
	return clampByte(int(left) + int(top) - int(topLeft))
}

func halfGradient(left, top, topLeft uint8) uint8 {
	middle := int(mean(left, top))
	return clampByte(middle + (middle-int(topLeft))/2)
}

func undoCrossColour(factors *tiles) transform {
	share := func(factor, value uint8) uint8 { return uint8(int(int8(factor)) * int(int8(value)) >> 5) }
	return func(y int, row []color.NRGBA) []color.NRGBA {
		for x := range row {
			c, f := &row[x], factors.at(x, y)
			c.R += share(f.B, c.G)
			c.B += share(f.G, c.G) + share(f.R, c.R)
		}
		return row
	}
}

func addGreen(_ int, row []color.NRGBA) []color.NRGBA {
	for x, c := range row {
		row[x].R, row[x].B = c.R+c.G, c.B+c.G
	}
	return row
}

// undoPalette takes each colour as its difference from the one before. With 16 colours
// or fewer, a stored pixel holds several indices.
func undoPalette(differences []color.NRGBA, width int) (undo transform, storedWidth int) {
	var palette [256]color.NRGBA
	var previous color.NRGBA
	for i, c := range differences {
		previous = sum(previous, c)
		palette[i] = previous
	}
	indexBits := 1
	for 1<<indexBits < len(differences) {
		indexBits *= 2
	}
	restored := make([]color.NRGBA, width)
	return func(_ int, row []color.NRGBA) []color.NRGBA {
		for x := range restored {
			bit := x * indexBits
			restored[x] = palette[int(row[bit/8].G)>>(bit%8)&(1<<indexBits-1)]
		}
		return restored
	}, ceilDiv(width*indexBits, 8)
}
