package shrink

import (
	"bytes"
	"image"
	"math/bits"
	"slices"

	"github.com/taskwell/taskwell/server/photo/internal/container"
)

// scan is one pass over a JPEG's blocks.
type scan struct {
	*jpegDecoder
	parts []scanPart
	// It brings the coefficients first to last, down to the bit at shift. A refining
	// scan brings only that bit.
	first, last, shift int
	refining           bool

	coded []byte
	bits  bitReader
	// emptyBlocks is how many blocks to come have no new coefficient.
	emptyBlocks int
}

type scanPart struct {
	*component
	dcCode, acCode *huffman
	previousDC     int
}

// newScan follows section B.2.3.
func (d *jpegDecoder) newScan(header, coded []byte) (s *scan, ok bool) {
	if len(header) < 6 || int(header[0]) > len(d.components) || len(header) != 4+2*int(header[0]) {
		return nil, false
	}
	s = &scan{jpegDecoder: d, coded: coded, last: 63}
	selectors, band := header[1:len(header)-3], header[len(header)-3:]
	if d.progressive {
		previousShift, shift := nibbles(band[2])
		s.first, s.last, s.shift, s.refining = int(band[0]), int(band[1]), shift, previousShift != 0
		if s.first > s.last || s.last > 63 || (s.first == 0 && s.last != 0) || (s.first != 0 && header[0] != 1) {
			return nil, false
		}
	}
	for selector := range slices.Chunk(selectors, 2) {
		i := slices.IndexFunc(d.components, func(c *component) bool { return c.id == selector[0] })
		dc, ac := nibbles(selector[1])
		if i < 0 || dc > 3 || ac > 3 {
			return nil, false
		}
		c := d.components[i]
		c.quant = d.quantTables[c.quantTable] // A later scan may reuse the table's number.
		if s.shift == 0 {
			c.finished |= s.bandFrom(s.first)
		}
		s.parts = append(s.parts, scanPart{component: c, dcCode: &d.dcCodes[dc], acCode: &d.acCodes[ac]})
	}
	return s, true
}

// bandFrom has a bit for each coefficient from k to the last of the scan.
func (s *scan) bandFrom(k int) uint64 {
	return ^uint64(0) >> (63 - s.last) >> k << k
}

func (s *scan) read() (ok bool) {
	units := s.parts[0].blocks // In a scan of one component, each block is a unit.
	if len(s.parts) > 1 {
		units = image.Pt(ceilDiv(s.size.X, 8*s.unit.X), ceilDiv(s.size.Y, 8*s.unit.Y))
	}
	s.loadInterval()
	for n := 0; n < units.X*units.Y && !s.bits.failed; n++ {
		if s.restartInterval > 0 && n > 0 && n%s.restartInterval == 0 {
			s.restart(n/s.restartInterval - 1)
		}
		s.readUnit(image.Pt(n%units.X, n/units.X))
	}
	return !s.bits.failed
}

// endedInFiller reports whether the last blocks came from amid the zeros that fill up a
// file whose transfer broke off. Those are valid codes, but real ones end with the picture.
func (s *scan) endedInFiller() bool {
	const margin = 4
	read := ceilDiv(s.bits.position, 8)
	return read-len(bytes.TrimRight(s.bits.data, "\x00")) > margin && len(s.bits.data)-read > margin
}

// loadInterval takes the bytes up to the next marker, less the zero that follows each 0xff.
func (s *scan) loadInterval() {
	s.bits.data, s.bits.position = s.bits.data[:0], 0
	for ; len(s.coded) > 0; s.coded = s.coded[1:] {
		b := s.coded[0]
		if b == 0xff {
			if len(s.coded) < 2 || s.coded[1] != 0 {
				return
			}
			s.coded = s.coded[1:]
		}
		s.bits.data = append(s.bits.data, bits.Reverse8(b))
	}
}

func (s *scan) restart(count int) {
	for len(s.coded) >= 2 && (s.coded[0] != 0xff || !container.IsRestart(s.coded[1])) {
		s.coded = s.coded[1:]
	}
	if len(s.coded) < 2 || int(s.coded[1]) != container.Restart0+count%8 {
		s.bits.failed = true
		return
	}
	s.coded, s.emptyBlocks = s.coded[2:], 0
	s.loadInterval()
	for i := range s.parts {
		s.parts[i].previousDC = 0
	}
}

func (s *scan) readUnit(at image.Point) {
	if len(s.parts) == 1 {
		s.readBlock(&s.parts[0], at)
		return
	}
	for i := range s.parts {
		part := &s.parts[i]
		for y := range part.sampling.Y {
			for x := range part.sampling.X {
				s.readBlock(part, image.Pt(at.X*part.sampling.X+x, at.Y*part.sampling.Y+y))
			}
		}
	}
}

func (s *scan) readBlock(part *scanPart, at image.Point) {
	block := s.block(part.component, at)
	if s.first == 0 {
		s.readDC(part, block)
		if !s.progressive {
			s.readAC(part.acCode, block)
		}
		return
	}
	nonzero := &part.nonzero[at.Y*part.blocks.X+at.X]
	if s.refining {
		*nonzero |= s.refineAC(part.acCode, block, *nonzero)
	} else {
		*nonzero |= s.readAC(part.acCode, block)
	}
}

// store gives coefficient k, if that is kept, the bits that the scan brings.
func (s *scan) store(block []int16, k, value int) {
	if block == nil || s.places[k] < 0 {
		return
	}
	if s.refining {
		block[s.places[k]] += int16(value << s.shift)
	} else {
		block[s.places[k]] = int16(value << s.shift)
	}
}

func (s *scan) readDC(part *scanPart, block []int16) {
	if s.refining {
		s.store(block, 0, s.bits.bit())
		return
	}
	part.previousDC += s.signed(s.bits.symbol(part.dcCode))
	s.store(block, 0, part.previousDC)
}

// signed follows figure F.12.
func (s *scan) signed(length int) int {
	if length > 16 {
		s.bits.failed = true
		return 0
	}
	value := s.bits.highFirst(length)
	if value < 1<<length/2 {
		value -= 1<<length - 1
	}
	return value
}

// nextRun reads how many zeros come before the next coefficient, and its length in
// bits. Where the block has no more, it sets emptyBlocks instead.
func (s *scan) nextRun(code *huffman) (zeros, length int, ok bool) {
	if s.emptyBlocks > 0 {
		return 0, 0, false
	}
	zeros, length = nibbles(byte(s.bits.symbol(code)))
	if length == 0 && zeros < 15 {
		s.emptyBlocks = 1<<zeros + s.bits.highFirst(zeros)
	}
	return zeros, length, s.emptyBlocks == 0
}

// readAC follows sections F.2.2.2 and G.1.2.2. It returns the coefficients that it set.
func (s *scan) readAC(code *huffman, block []int16) (set uint64) {
	for k := max(s.first, 1); k <= s.last; k++ {
		zeros, length, ok := s.nextRun(code)
		if !ok {
			s.emptyBlocks--
			break
		}
		if k += zeros; length > 0 && k <= s.last {
			s.store(block, k, s.signed(length))
			set |= 1 << k
		}
	}
	return set
}

// refineAC follows section G.1.2.3. It returns the coefficients that were zero until now.
func (s *scan) refineAC(code *huffman, block []int16, nonzero uint64) (set uint64) {
	for k := s.first; k <= s.last; k++ {
		zeros, length, ok := s.nextRun(code)
		if !ok {
			s.correct(block, nonzero&s.bandFrom(k))
			s.emptyBlocks--
			break
		}
		value := s.signed(length)
		candidates := ^nonzero & s.bandFrom(k)
		for range zeros {
			candidates &= candidates - 1
		}
		if length > 1 || candidates == 0 {
			s.bits.failed = true
			break
		}
		next := bits.TrailingZeros64(candidates)
		s.correct(block, nonzero&s.bandFrom(k)&^s.bandFrom(next))
		k = next
		s.store(block, k, value)
		set |= uint64(length) << k
	}
	return set
}

// correct reads one more bit of the magnitude of each of the coefficients.
func (s *scan) correct(block []int16, coefficients uint64) {
	for ; coefficients != 0; coefficients &= coefficients - 1 {
		k, amount := bits.TrailingZeros64(coefficients), s.bits.bit()
		if block != nil && s.places[k] >= 0 && block[s.places[k]] < 0 {
			amount = -amount
		}
		s.store(block, k, amount)
	}
}
