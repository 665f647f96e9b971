package shrink

import (
	"image"
	"image/color"
)

type codeGroup struct{ green, red, blue, alpha, distance huffman }

// maxCodeGroups is the most that libwebp writes and that x/image reads.
const maxCodeGroups = 2600

// readCodeGroups follows section 3.7.2 of RFC 9649. It returns what finds the codes of a pixel.
func readCodeGroups(r *bitReader, size image.Point, tiled bool, cacheSize int) func(x, y int) *codeGroup {
	choice := &tiles{shift: 14, settings: make([]color.NRGBA, 1)} // One tile covers the largest picture.
	if tiled {
		choice = readTiles(r, size)
	}
	index := func(setting color.NRGBA) int { return int(setting.R)<<8 | int(setting.G) }
	count := 0
	for _, setting := range choice.settings {
		count = max(count, index(setting)+1)
	}
	r.failed = r.failed || count > maxCodeGroups

	var groups []codeGroup
	for len(groups) < count && !r.failed {
		groups = append(groups, codeGroup{
			green: readCode(r, literals+lengthCodes+cacheSize),
			red:   readCode(r, literals), blue: readCode(r, literals), alpha: readCode(r, literals),
			distance: readCode(r, distanceCodes),
		})
	}
	return func(x, y int) *codeGroup { return &groups[index(choice.at(x, y))] }
}

func readCode(r *bitReader, alphabet int) huffman {
	if simple := r.flag(); !simple {
		return codeOfLengths(readLengths(r, alphabet))
	}
	second := r.flag()
	symbols := []int{r.lowFirst(1 + 7*r.bit())}
	if second {
		symbols = append(symbols, r.lowFirst(8))
	}
	var code huffman
	code.counts[len(symbols)-1] = uint16(len(symbols))
	for _, symbol := range symbols {
		r.failed = r.failed || symbol >= alphabet
		code.symbols = append(code.symbols, uint16(symbol))
	}
	return code
}

var lengthCodeOrder = [...]int{17, 18, 0, 1, 2, 3, 4, 5, 16, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15}

// readLengths reads the length of each symbol's code. Those are in a code of their own.
func readLengths(r *bitReader, alphabet int) []uint8 {
	lengths := make([]uint8, len(lengthCodeOrder))
	for _, symbol := range lengthCodeOrder[:4+r.lowFirst(4)] {
		lengths[symbol] = uint8(r.lowFirst(3))
	}
	code := codeOfLengths(lengths)

	reads := alphabet
	if r.flag() {
		reads = 2 + r.lowFirst(2+2*r.lowFirst(3))
	}
	lengths, previous := make([]uint8, 0, alphabet), uint8(8)
	for ; reads > 0 && len(lengths) < alphabet && !r.failed; reads-- {
		length, times := uint8(0), 1
		switch symbol := r.symbol(&code); symbol {
		case 0:
		case 16:
			length, times = previous, 3+r.lowFirst(2)
		case 17:
			times = 3 + r.lowFirst(3)
		case 18:
			times = 11 + r.lowFirst(7)
		default:
			length, previous = uint8(symbol), uint8(symbol)
		}
		for range times {
			lengths = append(lengths, length)
		}
	}
	r.failed = r.failed || len(lengths) > alphabet
	return lengths
}

func codeOfLengths(lengths []uint8) huffman {
	code := huffman{symbols: make([]uint16, 0, len(lengths))}
	for length := uint8(1); length <= 15; length++ {
		for symbol := range lengths {
			if lengths[symbol] == length {
				code.counts[length]++
				code.symbols = append(code.symbols, uint16(symbol))
			}
		}
	}
	if len(code.symbols) == 1 {
		code.counts = [17]uint16{0: 1}
	}
	return code
}
