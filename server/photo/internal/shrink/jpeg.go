package shrink

import (
	"bytes"
	"encoding/binary"
	"image"
	"math"
	"slices"

	"github.com/taskwell/taskwell/server/photo/internal/container"
)

// JPEG reads a sequential or progressive JPEG, as ITU-T T.81 describes them. It keeps only
// the blocks in the square, and of those only the frequencies that the result can show.
//
// The end marker may be missing, provided that every coefficient came before it.
func JPEG(data []byte, size image.Point, side int) (*image.RGBA, error) {
	d := jpegDecoder{size: size, side: side}
	ended := false
	for segment := range container.JPEGSegments(data) {
		if !d.read(segment) {
			return nil, errDamaged
		}
		ended = segment.Marker == container.EndOfImage
	}
	unfinished := slices.ContainsFunc(d.components, func(c *component) bool { return c.finished != math.MaxUint64 })
	toRGB := d.colourModel()
	if !d.scanned || toRGB == nil || ((unfinished || d.zeroFilled) && !ended) {
		return nil, errDamaged
	}
	return d.render(toRGB), nil
}

type jpegDecoder struct {
	size image.Point
	side int

	progressive bool
	components  []*component
	// unit is the size in blocks of a minimum coded unit.
	unit image.Point
	// scale is the side, from 1 to 8, that a block of 8×8 samples is reduced to.
	scale  int
	square *square
	// places holds where a kept block has each coefficient, by zigzag order, or -1.
	places [64]int

	dcCodes, acCodes [4]huffman
	quantTables      [4][64]int
	restartInterval  int
	scanned          bool
	zeroFilled       bool

	jfif, adobe    bool
	adobeTransform byte
}

type component struct {
	id, quantTable byte
	// sampling is its number of blocks in a unit, and blocks that in the picture.
	sampling, blocks image.Point
	quant            [64]int

	// kept has scale×scale values for each block in window: coefficients, and in the end samples.
	window image.Rectangle
	kept   []int16

	// nonzero has a bit for each coefficient of every block, kept or not, since it
	// decides how many bits a refining scan spends on the block.
	nonzero []uint64
	// finished has a bit for each coefficient that no further scan would refine.
	finished uint64
}

func (d *jpegDecoder) read(segment container.Segment) (ok bool) {
	body := segment.Body
	switch marker := segment.Marker; marker {
	case container.Baseline, container.Sequential, container.Progressive:
		d.progressive = marker == container.Progressive
		return d.components == nil && d.readFrame(body)
	case container.HuffmanTables:
		return d.readHuffmanTables(body)
	case container.QuantTables:
		return d.readQuantTables(body)
	case container.RestartInterval:
		if len(body) != 2 {
			return false
		}
		d.restartInterval = int(binary.BigEndian.Uint16(body))
	case container.StartOfScan:
		d.scanned = true
		s, ok := d.newScan(body, segment.Coded)
		if !ok || !s.read() {
			return false
		}
		d.zeroFilled = s.endedInFiller()
	case container.App0:
		d.jfif = d.jfif || bytes.HasPrefix(body, []byte("JFIF\x00"))
	case container.App14:
		if len(body) >= 12 && bytes.HasPrefix(body, []byte("Adobe")) {
			d.adobe, d.adobeTransform = true, body[11]
		}
	default:
		return marker == container.EndOfImage || marker == container.Comment || (container.App0 <= marker && marker <= container.App15)
	}
	return true
}

// readFrame follows section B.2.2.
func (d *jpegDecoder) readFrame(body []byte) (ok bool) {
	if len(body) < 9 || body[0] != 8 || body[5] > 4 || len(body) != 6+3*int(body[5]) ||
		d.size != image.Pt(int(binary.BigEndian.Uint16(body[3:])), int(binary.BigEndian.Uint16(body[1:]))) {
		return false
	}
	for field := range slices.Chunk(body[6:], 3) {
		c := &component{id: field[0], sampling: image.Pt(nibbles(field[1])), quantTable: field[2]}
		if !c.sampling.In(image.Rect(1, 1, 5, 5)) || c.quantTable > 3 {
			return false
		}
		if body[5] == 1 {
			c.sampling = image.Pt(1, 1) // Sampling is relative to the other components.
		}
		d.unit = image.Pt(max(d.unit.X, c.sampling.X), max(d.unit.Y, c.sampling.Y))
		d.components = append(d.components, c)
	}
	d.allocate()
	return true
}

func (d *jpegDecoder) allocate() {
	d.scale = min(8, ceilDiv(8*AverageFrom*d.side, CentreSquare(d.size).Dx()))
	d.square = newSquare(d.size.Mul(d.scale).Div(8), d.side)
	d.places = zigzagPlaces(d.scale)
	first, last := d.square.crop.Min, d.square.crop.Max.Sub(image.Pt(1, 1))
	for _, c := range d.components {
		c.blocks = image.Pt(ceilDiv(d.size.X*c.sampling.X, 8*d.unit.X), ceilDiv(d.size.Y*c.sampling.Y, 8*d.unit.Y))
		c.window.Min = d.sampleAt(c, first).Div(d.scale)
		c.window.Max = d.sampleAt(c, last).Div(d.scale).Add(image.Pt(1, 1))
		c.kept = make([]int16, c.window.Dx()*c.window.Dy()*d.scale*d.scale)
		if d.progressive {
			c.nonzero = make([]uint64, c.blocks.X*c.blocks.Y)
		}
	}
}

// sampleAt finds the sample of c that covers a pixel, both in the reduced picture.
func (d *jpegDecoder) sampleAt(c *component, pixel image.Point) image.Point {
	return image.Pt(pixel.X*c.sampling.X/d.unit.X, pixel.Y*c.sampling.Y/d.unit.Y)
}

// block returns what is kept of a block, which outside the window is nothing.
func (d *jpegDecoder) block(c *component, at image.Point) []int16 {
	if !at.In(c.window) {
		return nil
	}
	at, length := at.Sub(c.window.Min), d.scale*d.scale
	return c.kept[(at.Y*c.window.Dx()+at.X)*length:][:length]
}

// zigzagPlaces walks the diagonals of figure A.6, up and down in turn.
func zigzagPlaces(scale int) (places [64]int) {
	next := 0
	for diagonal := range 15 {
		for step := max(0, diagonal-7); step <= min(diagonal, 7); step++ {
			x, y := step, diagonal-step
			if diagonal%2 == 1 {
				x, y = y, x
			}
			places[next] = -1
			if x < scale && y < scale {
				places[next] = y*scale + x
			}
			next++
		}
	}
	return places
}

// readQuantTables follows section B.2.4.1.
func (d *jpegDecoder) readQuantTables(body []byte) (ok bool) {
	for len(body) > 0 {
		precision, table := nibbles(body[0])
		width := 1 + precision
		if width > 2 || table > 3 || len(body) < 1+64*width {
			return false
		}
		for i := range 64 {
			d.quantTables[table][i] = bigEndian(body[1+i*width:][:width])
		}
		body = body[1+64*width:]
	}
	return true
}

// readHuffmanTables follows section B.2.4.2.
func (d *jpegDecoder) readHuffmanTables(body []byte) (ok bool) {
	for len(body) >= 17 {
		class, table := nibbles(body[0])
		var code huffman
		end := 17
		for length := 1; length <= 16; length++ {
			code.counts[length] = uint16(body[length])
			end += int(body[length])
		}
		if class > 1 || table > 3 || len(body) < end {
			return false
		}
		for _, symbol := range body[17:end] {
			code.symbols = append(code.symbols, uint16(symbol))
		}
		if class == 0 {
			d.dcCodes[table] = code
		} else {
			d.acCodes[table] = code
		}
		body = body[end:]
	}
	return len(body) == 0
}
