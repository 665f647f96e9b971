package sample

import (
	"encoding/binary"
	"image"
	"image/color"
	"math/bits"
	"math/rand/v2"
)

// LosslessWebP describes a picture of noise. The seed chooses its transforms and codes too.
type LosslessWebP struct {
	Size image.Point
	Seed uint64
}

// Encode returns the file.
func (l LosslessWebP) Encode() []byte {
	stream := append(losslessHeader(l.Size), l.Stream()...)
	stream = append(stream, make([]byte, len(stream)%2)...)
	file := binary.LittleEndian.AppendUint32([]byte("RIFF"), uint32(12+len(stream)))
	return append(binary.LittleEndian.AppendUint32(append(file, "WEBPVP8L"...), uint32(len(stream))), stream...)
}

// Stream returns what follows the header, which is also how transparency is stored.
func (l LosslessWebP) Stream() []byte {
	w := &losslessWriter{random: rand.New(rand.NewPCG(l.Seed, 0))}
	size := l.Size
	for _, transform := range w.random.Perm(4)[:w.random.IntN(5)] {
		w.put(1, 1)
		w.put(transform, 2)
		switch transform {
		case 0, 1:
			w.pixels(w.tiles(size), false)
		case 3:
			indexBits := 1 << w.random.IntN(4)
			colours := 1<<indexBits - w.random.IntN(2)
			w.put(colours-1, 8)
			w.pixels(image.Pt(colours, 1), false)
			size.X = ceilDiv(size.X*indexBits, 8)
		}
	}
	w.put(0, 1)
	w.pixels(size, true)
	return w.out
}

// PlainLossless returns the content of a VP8L chunk that shows one opaque colour.
func PlainLossless(size image.Point, c color.RGBA) []byte {
	var w losslessWriter
	w.put(0, 3) // No transform, cache or tiles.
	for _, symbol := range []uint8{c.G, c.R, c.B, 255, 0} {
		w.simpleCode(int(symbol))
	}
	return append(losslessHeader(size), w.out...)
}

func losslessHeader(size image.Point) []byte {
	return binary.LittleEndian.AppendUint32([]byte{0x2f}, uint32(size.X-1|(size.Y-1)<<14))
}

type losslessWriter struct {
	random *rand.Rand
	out    []byte
	length int
}

func (w *losslessWriter) tiles(size image.Point) image.Point {
	shift := 2 + w.random.IntN(3)
	w.put(shift-2, 3)
	return image.Pt(ceilDiv(size.X, 1<<shift), ceilDiv(size.Y, 1<<shift))
}

func (w *losslessWriter) pixels(size image.Point, main bool) {
	greens, groups := 256+24, 1
	cacheBits := w.random.IntN(4) * 3
	w.put(min(cacheBits, 1), 1)
	if cacheBits > 0 {
		w.put(cacheBits, 4)
		greens += 1 << cacheBits
	}
	if main {
		groups += w.random.IntN(2)
		w.put(groups-1, 1)
	}
	if groups == 2 {
		w.groupOfEachTile(w.tiles(size))
	}
	for group := range groups {
		w.evenCode(greens)
		w.simpleCode(200 * group) // Red shows the group.
		w.evenCode(256)
		w.simpleCode(100, 255)
		w.evenCode(40)
	}

	for done, total := 0, size.X*size.Y; done < total; done++ {
		switch choice := w.random.IntN(4); {
		case choice == 0 && cacheBits > 0:
			w.symbol(256+24+w.random.IntN(1<<cacheBits), greens)
		case choice == 1 && done > 8*size.X+8:
			length := 1 + w.random.IntN(min(total-done, done/200+3, 4096))
			w.extended(length, 256, greens)
			if w.random.IntN(2) == 0 {
				w.extended(1+w.random.IntN(120), 0, 40)
			} else {
				w.extended(121+w.random.IntN(min(done, 1<<20-120)), 0, 40)
			}
			done += length - 1
		default:
			w.symbol(w.random.IntN(256), greens)
			w.put(w.random.Int(), 8+1) // Blue and alpha.
		}
	}
}

func (w *losslessWriter) groupOfEachTile(count image.Point) {
	w.put(0, 1)
	w.simpleCode(0, 1)
	for range 4 {
		w.simpleCode(0)
	}
	w.put(1, 1)
	for range count.X*count.Y - 1 {
		w.put(w.random.Int(), 1)
	}
}

func (w *losslessWriter) simpleCode(symbols ...int) {
	w.put(1, 1)
	w.put(len(symbols)-1, 1)
	w.put(1, 1)
	for _, symbol := range symbols {
		w.put(symbol, 8)
	}
}

// evenCode declares the code in which lengths differ by one at most.
func (w *losslessWriter) evenCode(alphabet int) {
	w.put(0, 1)
	w.put(19-4, 4)
	for i := range 19 { // Each length takes 4 bits. The three ways to repeat one are unused.
		if i < 2 || i == 8 {
			w.put(0, 3)
		} else {
			w.put(4, 3)
		}
	}
	w.put(0, 1)
	for symbol := range alphabet {
		_, length := evenCodeOf(symbol, alphabet)
		w.symbol(length, 16)
	}
}

func evenCodeOf(symbol, alphabet int) (code, length int) {
	length = bits.Len(uint(alphabet))
	short := 1<<length - alphabet
	if symbol < short {
		return symbol, length - 1
	}
	return symbol + short, length
}

func (w *losslessWriter) symbol(symbol, alphabet int) {
	code, length := evenCodeOf(symbol, alphabet)
	w.put(int(bits.Reverse16(uint16(code))>>(16-length)), length)
}

func (w *losslessWriter) extended(value, firstSymbol, alphabet int) {
	value--
	extra := max(bits.Len(uint(value))-2, 0)
	w.symbol(firstSymbol+2*extra+value>>extra, alphabet)
	w.put(value, extra)
}

func (w *losslessWriter) put(value, length int) {
	for i := range length {
		if w.length%8 == 0 {
			w.out = append(w.out, 0)
		}
		w.out[w.length/8] |= byte(value>>i&1) << (w.length % 8)
		w.length++
	}
}
