// Package sample writes pictures for tests, with the features that Go's encoders lack.
// What they show is arbitrary, but the same every time.
package sample

import (
	"encoding/binary"
	"image"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/taskwell/taskwell/server/photo/internal/container"
)

// JPEG describes a picture. Progressive and Restart do not change what it shows.
type JPEG struct {
	Size image.Point
	// Sampling has a byte for each component, such as 0x22. The first is the largest.
	Sampling []byte
	// Adobe is the colour transform, if it is to be stated.
	Adobe       []byte
	Progressive bool
	Restart     int
	// Plain leaves out the detail within blocks.
	Plain bool
}

// Encode returns the file.
func (j JPEG) Encode() []byte {
	w := &jpegWriter{JPEG: j, out: []byte("\xff\xd8")}
	if j.Adobe != nil {
		w.segment(container.App14, append([]byte("Adobe\x00\x64\x00\x00\x00\x00"), j.Adobe...))
	}
	quant := []byte{0}
	for k := range byte(64) {
		quant = append(quant, 2+k%3)
	}
	w.segment(container.QuantTables, quant)
	// A DC symbol takes 4 bits. An AC symbol takes 8, and 9 from 128 on.
	dc, ac := []byte{0: 0x00, 4: 12, 16: 0}, []byte{0: 0x10, 8: 128, 9: 128, 16: 0}
	for symbol := range 256 {
		ac = append(ac, byte(symbol))
	}
	w.segment(container.HuffmanTables, slices.Concat(dc, ac[17:][:12], ac))
	w.segment(container.RestartInterval, binary.BigEndian.AppendUint16(nil, uint16(j.Restart)))

	frame := []byte{8, byte(j.Size.Y >> 8), byte(j.Size.Y), byte(j.Size.X >> 8), byte(j.Size.X), byte(len(j.Sampling))}
	var all []int
	for c, sampling := range j.Sampling {
		frame, all = append(frame, byte(c), sampling, 0), append(all, c)
	}
	if !j.Progressive {
		w.segment(container.Baseline, frame)
		w.scan(all, band{last: 63})
		return append(w.out, 0xff, container.EndOfImage)
	}
	w.segment(container.Progressive, frame)
	for _, b := range []band{{0, 0, 0, 1}, {1, 5, 0, 1}, {6, 63, 0, 1}, {0, 0, 1, 0}, {1, 63, 1, 0}} {
		if b.first == 0 {
			w.scan(all, b)
			continue
		}
		for c := range all {
			w.scan([]int{c}, b)
		}
	}
	return append(w.out, 0xff, container.EndOfImage)
}

type band struct{ first, last, previousShift, shift int }

type jpegWriter struct {
	JPEG
	out         []byte
	partial     byte
	partialBits int
	previousDC  [4]int
	// A run of blocks without new coefficients, and their correction bits, wait for its end.
	emptyBlocks int
	corrections []int
}

func (w *jpegWriter) segment(marker byte, body []byte) {
	w.out = append(binary.BigEndian.AppendUint16(append(w.out, 0xff, marker), uint16(2+len(body))), body...)
}

func (w *jpegWriter) scan(components []int, b band) {
	header := []byte{byte(len(components))}
	for _, c := range components {
		header = append(header, byte(c), 0)
	}
	w.segment(container.StartOfScan, append(header, byte(b.first), byte(b.last), byte(b.previousShift<<4|b.shift)))

	sampling := func(c int) (x, y int) { return int(w.Sampling[c] >> 4), int(w.Sampling[c] & 15) }
	unitX, unitY := sampling(0)
	if len(components) == 1 {
		x, y := sampling(components[0])
		unitX, unitY = unitX/x, unitY/y
		sampling = func(int) (x, y int) { return 1, 1 }
	}
	columns, rows := ceilDiv(w.Size.X, 8*unitX), ceilDiv(w.Size.Y, 8*unitY)
	for n := range columns * rows {
		if w.Restart > 0 && n > 0 && n%w.Restart == 0 {
			w.endInterval()
			w.out = append(w.out, 0xff, container.Restart0+byte((n/w.Restart-1)%8))
		}
		for _, c := range components {
			across, down := sampling(c)
			for i := range across * down {
				w.block(c, n%columns*across+i%across, n/columns*down+i/across, b)
			}
		}
	}
	w.endInterval()
}

func (w *jpegWriter) block(c, x, y int, b band) {
	if b.first == 0 {
		dc := int(150*math.Sin(float64(x+2*y+9*c)/7)) >> b.shift
		if b.previousShift > 0 {
			w.put(dc, 1)
		} else {
			w.put(magnitude(dc-w.previousDC[c]), 4)
			w.signed(dc - w.previousDC[c])
			w.previousDC[c] = dc
		}
	}
	if b.last == 0 {
		return
	}
	if w.Plain {
		w.emptyBlocks++
	} else {
		w.detail(rand.New(rand.NewPCG(uint64(c), uint64(x<<16|y))), b)
	}
	if !w.Progressive || w.emptyBlocks == 1<<15-1 {
		w.endRun()
	}
}

// detail follows figures G.3 and G.7 of ITU-T T.81.
func (w *jpegWriter) detail(random *rand.Rand, b band) {
	var coefficients [64]int
	for range random.IntN(4) * 3 {
		coefficients[random.IntN(1+random.IntN(64))] = (random.IntN(41) - 20) / (1 + random.IntN(9))
	}
	zeros := 0
	// Correction bits, by the sixteens of zeros before them.
	var corrections [4][]int
	for _, coefficient := range coefficients[max(b.first, 1) : b.last+1] {
		switch value := coefficient / (1 << b.shift); {
		case value == 0:
			zeros++
		case b.previousShift > 0 && value*value > 1:
			corrections[zeros/16] = append(corrections[zeros/16], value&1)
		default:
			w.endRun()
			for i := range zeros/16 + 1 {
				if i < zeros/16 {
					w.symbol(0xf0)
				} else {
					w.symbol(zeros%16<<4 | magnitude(value))
					w.signed(value)
				}
				w.putEach(corrections[i])
			}
			zeros, corrections = 0, [4][]int{}
		}
	}
	if zeros > 0 || corrections[0] != nil {
		w.emptyBlocks++
		for _, waiting := range corrections {
			w.corrections = append(w.corrections, waiting...)
		}
	}
}

func (w *jpegWriter) endRun() {
	if w.emptyBlocks > 0 {
		length := bits.Len(uint(w.emptyBlocks)) - 1
		w.symbol(length << 4)
		w.put(w.emptyBlocks, length)
		w.putEach(w.corrections)
		w.emptyBlocks, w.corrections = 0, nil
	}
}

func (w *jpegWriter) endInterval() {
	w.endRun()
	w.put(-1, (8-w.partialBits)%8)
	w.previousDC = [4]int{}
}

func magnitude(value int) int {
	return bits.Len(uint(max(value, -value)))
}

func (w *jpegWriter) signed(value int) {
	length := magnitude(value)
	if value < 0 {
		value--
	}
	w.put(value, length)
}

func (w *jpegWriter) symbol(symbol int) {
	if symbol < 128 {
		w.put(symbol, 8)
	} else {
		w.put(128+symbol, 9)
	}
}

func (w *jpegWriter) putEach(values []int) {
	for _, bit := range values {
		w.put(bit, 1)
	}
}

func (w *jpegWriter) put(value, length int) {
	for i := length - 1; i >= 0; i-- {
		w.partial, w.partialBits = w.partial<<1|byte(value>>i&1), (w.partialBits+1)%8
		if w.partialBits == 0 {
			w.out = append(w.out, w.partial)
			if w.partial == 0xff {
				w.out = append(w.out, 0)
			}
		}
	}
}

func ceilDiv(a, b int) int {
	return (a + b - 1) / b
}
