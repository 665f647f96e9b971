package shrink

// bitReader takes each byte from its lowest bit up. Past the end it gives zeros and
// sets failed, as its callers do for other faults, so that one check covers many reads.
type bitReader struct {
	data     []byte
	position int
	failed   bool
}

func (r *bitReader) bit() int {
	if r.position>>3 >= len(r.data) {
		r.failed = true
		return 0
	}
	bit := r.data[r.position>>3] >> (r.position & 7) & 1
	r.position++
	return int(bit)
}

func (r *bitReader) flag() bool {
	return r.bit() == 1
}

// lowFirst reads a number of n bits, as WebP writes it.
func (r *bitReader) lowFirst(n int) (value int) {
	for i := range n {
		value |= r.bit() << i
	}
	return value
}

// highFirst reads a number of n bits, as JPEG writes it.
func (r *bitReader) highFirst(n int) (value int) {
	for range n {
		value = value<<1 | r.bit()
	}
	return value
}

// huffman is a canonical prefix code: how many codes there are of each length, and
// their symbols in order. A code of length 0 is the only one, and takes no bits.
type huffman struct {
	counts  [17]uint16
	symbols []uint16
}

// symbol goes bit by bit. An upload is too short for a lookup table to matter.
func (r *bitReader) symbol(h *huffman) int {
	code, skipped := 0, 0
	for _, count := range &h.counts {
		if code < int(count) {
			return int(h.symbols[skipped+code])
		}
		skipped += int(count)
		code = (code-int(count))<<1 | r.bit()
	}
	r.failed = true
	return 0
}
