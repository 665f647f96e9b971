package shrink

const (
	leftFilter = 1 + iota
	upFilter
	averageFilter
	paethFilter
)

// rowFilter restores one row of a PNG, piece by piece.
type rowFilter struct {
	kind       byte
	pixelBytes int
	// The last pixel of the piece before, and the one above that.
	left, upLeft [8]byte
}

// undo replaces piece, which holds the row above, with what filtered stands for.
func (f *rowFilter) undo(piece, filtered []byte) {
	for lane := range f.pixelBytes {
		left, upLeft := f.left[lane], f.upLeft[lane]
		for i := lane; i < len(piece); i += f.pixelBytes {
			value, up := filtered[i], piece[i]
			switch f.kind {
			case leftFilter:
				value += left
			case upFilter:
				value += up
			case averageFilter:
				value += mean(left, up)
			case paethFilter:
				value += paeth(int(left), int(up), int(upLeft))
			}
			piece[i], left, upLeft = value, value, up
		}
		f.left[lane], f.upLeft[lane] = left, upLeft
	}
}

// paeth picks the neighbour that is nearest to left + up - upLeft.
func paeth(left, up, upLeft int) byte {
	toLeft, toUp, toUpLeft := distance(up, upLeft), distance(left, upLeft), distance(left+up, 2*upLeft)
	switch {
	case toLeft <= toUp && toLeft <= toUpLeft:
		return byte(left)
	case toUp <= toUpLeft:
		return byte(up)
	}
	return byte(upLeft)
}
