package shrink

import (
	"cmp"
	"image"
	"image/color"
	"math/bits"
	"slices"
)

// readLossless follows section 3 of RFC 9649 from the transforms on. Unless r fails,
// emit gets every row. A row is valid until the next.
func readLossless(r *bitReader, size image.Point, emit func(y int, row []color.NRGBA)) {
	transforms, stored := readTransforms(r, size)
	readPixels(r, stored, true, func(y int, row []color.NRGBA) {
		for _, undo := range slices.Backward(transforms) {
			row = undo(y, row)
		}
		emit(y, row)
	})
}

// tiles is a small picture that holds a setting for each square of 2^shift pixels.
type tiles struct {
	shift, width int
	settings     []color.NRGBA
}

func readTiles(r *bitReader, size image.Point) *tiles {
	shift := r.lowFirst(3) + 2
	count := image.Pt(ceilDiv(size.X, 1<<shift), ceilDiv(size.Y, 1<<shift))
	return &tiles{shift: shift, width: count.X, settings: readWhole(r, count)}
}

func (t *tiles) at(x, y int) color.NRGBA {
	return t.settings[y>>t.shift*t.width+x>>t.shift]
}

func readWhole(r *bitReader, size image.Point) []color.NRGBA {
	pixels := make([]color.NRGBA, size.X*size.Y)
	readPixels(r, size, false, func(y int, row []color.NRGBA) { copy(pixels[y*size.X:], row) })
	return pixels
}

const (
	literals, lengthCodes, distanceCodes = 256, 24, 40

	maxCacheBits = 11
	// A copy reaches back less than 2^windowBits pixels.
	windowBits = 20
)

// readPixels follows section 3.6. Only the main picture may change codes from tile to tile.
func readPixels(r *bitReader, size image.Point, main bool, emit func(y int, row []color.NRGBA)) {
	var cache []color.NRGBA
	cacheBits := 0
	if r.flag() {
		if cacheBits = r.lowFirst(4); cacheBits < 1 || cacheBits > maxCacheBits {
			r.failed = true
			return
		}
		cache = make([]color.NRGBA, 1<<cacheBits)
	}
	codesAt := readCodeGroups(r, size, main && r.flag(), len(cache))

	total := size.X * size.Y
	window, row := make([]color.NRGBA, 1<<min(windowBits, bits.Len(uint(total)))), make([]color.NRGBA, size.X)
	wrap := len(window) - 1
	var done, x, y int
	put := func(c color.NRGBA) {
		window[done&wrap], row[x] = c, c
		if cache != nil {
			argb := uint32(c.A)<<24 | uint32(c.R)<<16 | uint32(c.G)<<8 | uint32(c.B)
			cache[argb*0x1e35a7bd>>(32-cacheBits)] = c
		}
		if done, x = done+1, x+1; x == size.X {
			emit(y, row)
			x, y = 0, y+1
		}
	}

	for done < total && !r.failed {
		codes := codesAt(x, y)
		switch symbol := r.symbol(&codes.green); {
		case symbol < literals:
			put(color.NRGBA{G: uint8(symbol), R: uint8(r.symbol(&codes.red)), B: uint8(r.symbol(&codes.blue)), A: uint8(r.symbol(&codes.alpha))})
		case symbol < literals+lengthCodes:
			length := readExtended(r, symbol-literals)
			back := pixelsBack(readExtended(r, r.symbol(&codes.distance)), size.X)
			if back > done || length > total-done {
				r.failed = true
				return
			}
			for range length {
				put(window[(done-back)&wrap])
			}
		default:
			put(cache[symbol-literals-lengthCodes])
		}
	}
}

// readExtended completes a length or a distance code from its prefix.
func readExtended(r *bitReader, prefix int) int {
	if prefix < 4 {
		return prefix + 1
	}
	extra := (prefix - 2) / 2
	return (2+prefix%2)<<extra + r.lowFirst(extra) + 1
}

func pixelsBack(code, width int) int {
	if code > len(neighbours) {
		return code - len(neighbours)
	}
	return max(1, neighbours[code-1].Y*width+neighbours[code-1].X)
}

// neighbours is the RFC's table of the 120 offsets that have short codes, nearest first.
var neighbours = func() (offsets []image.Point) {
	for y := 7; y >= 0; y-- {
		for x := 8; x >= -7 && (y > 0 || x > 0); x-- {
			offsets = append(offsets, image.Pt(x, y))
		}
	}
	slices.SortStableFunc(offsets, func(a, b image.Point) int { return cmp.Compare(a.X*a.X+a.Y*a.Y, b.X*b.X+b.Y*b.Y) })
	return offsets
}()
