package shrink

import (
	"bufio"
	"bytes"
	"compress/zlib"
	"image"
	"image/color"
	"io"

	"github.com/taskwell/taskwell/server/photo/internal/container"
)

// PNG reads a PNG, as the W3C's specification describes it, holding one row at most.
func PNG(data []byte, size image.Point, side int) (*image.RGBA, error) {
	d := pngDecoder{size: size}
	compressed, ok := d.readChunks(data)
	if !ok {
		return nil, errDamaged
	}
	inflated, err := zlib.NewReader(bytes.NewReader(compressed))
	if err != nil {
		return nil, err
	}
	d.rows, d.square = bufio.NewReaderSize(inflated, 8*pieceLength), newSquare(size, side)
	for _, p := range d.passes {
		if err := d.readPass(p); err != nil {
			return nil, err
		}
	}
	if _, err := d.rows.ReadByte(); err != io.EOF { // Reaching the end verifies the checksum.
		return nil, errDamaged
	}
	return d.square.image(), nil
}

type pngDecoder struct {
	size            image.Point
	depth, channels int
	indexed         bool
	passes          []pass
	palette         []byte
	// transparency holds the alpha of each palette entry, or else the one transparent colour.
	transparency []byte

	rows   *bufio.Reader
	square *square
}

// pass is a grid of pixels that are stored together.
type pass struct{ x, y, stepX, stepY int }

var passesByInterlace = map[byte][]pass{
	0: {{0, 0, 1, 1}},
	1: {{0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4}, {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}},
}

var channelsByColourType = map[byte]int{0: 1, 2: 3, 3: 1, 4: 2, 6: 4}

// readChunks relies on image.DecodeConfig having checked the first IHDR.
func (d *pngDecoder) readChunks(data []byte) (compressed []byte, ok bool) {
	compressed = make([]byte, 0, len(data))
	for name, content := range container.PNGChunks(data) {
		switch name {
		case "IHDR":
			if d.passes != nil {
				return nil, false
			}
			d.depth, d.channels, d.indexed = int(content[8]), channelsByColourType[content[9]], content[9] == 3
			d.passes = passesByInterlace[content[12]]
		case "PLTE":
			d.palette = content
		case "tRNS":
			d.transparency = content
		case "IDAT":
			compressed = append(compressed, content...)
		case "IEND":
			return compressed, d.passes != nil
		}
	}
	return nil, false
}

// pieceLength is how many pixels are read at once. A whole row can take 512 MB.
const pieceLength = 4096

func (d *pngDecoder) readPass(p pass) error {
	width, height := ceilDiv(d.size.X-p.x, p.stepX), ceilDiv(d.size.Y-p.y, p.stepY)
	if width == 0 {
		return nil
	}
	// A filter looks only left and up, so what lies right of the square is never needed.
	needed := ceilDiv(d.square.crop.Max.X-p.x, p.stepX)
	held := needed
	if height <= 1 { // No row will look up at this one.
		held = min(needed, pieceLength)
	}
	row := make([]byte, d.bytesOf(held))

	for y := range height {
		kind, err := d.rows.ReadByte()
		if err != nil || kind > paethFilter {
			return errDamaged
		}
		filter := rowFilter{kind: kind, pixelBytes: d.bytesOf(1)}
		for x := 0; x < needed; x += pieceLength {
			count := min(pieceLength, needed-x)
			piece := row[d.bytesOf(x%held):][:d.bytesOf(count)]
			if y == 0 {
				clear(piece)
			}
			filtered, err := d.rows.Peek(len(piece))
			if err != nil {
				return err
			}
			filter.undo(piece, filtered)
			_, _ = d.rows.Discard(len(piece)) // What was peeked is there.
			for i := range count {
				d.square.add(p.x+(x+i)*p.stepX, p.y+y*p.stepY, d.pixel(piece, i))
			}
		}
		if _, err := d.rows.Discard(d.bytesOf(width) - d.bytesOf(needed)); err != nil {
			return err
		}
	}
	return nil
}

func (d *pngDecoder) bytesOf(pixels int) int {
	return int((int64(pixels)*int64(d.channels*d.depth) + 7) / 8)
}

// pixel returns the colour of the i-th pixel in piece.
func (d *pngDecoder) pixel(piece []byte, i int) color.NRGBA {
	if d.indexed {
		return d.paletteEntry(d.sample(piece, i))
	}
	var values [4]uint8
	keyed := len(d.transparency) == 2*d.channels
	for channel := range d.channels {
		sample := d.sample(piece, i*d.channels+channel)
		keyed = keyed && sample == bigEndian(d.transparency[2*channel:][:2])&(1<<d.depth-1)
		values[channel] = uint8(sample * widening[d.depth] >> 8)
	}
	c := color.NRGBA{R: values[0], G: values[1], B: values[2], A: 255}
	if d.channels < 3 {
		c.G, c.B = c.R, c.R
	}
	if d.channels%2 == 0 {
		c.A = values[d.channels-1]
	} else if keyed {
		c.A = 0
	}
	return c
}

// widening holds, by bit depth, the factor that takes a sample to 16 bits.
var widening = [...]int{1: 0xffff, 2: 0x5555, 4: 0x1111, 8: 0x0101, 16: 1}

func (d *pngDecoder) sample(piece []byte, i int) int {
	if d.depth == 16 {
		return int(piece[2*i])<<8 | int(piece[2*i+1])
	}
	bit := i * d.depth
	return int(piece[bit>>3] << (bit & 7) >> (8 - d.depth))
}

// paletteEntry is black beyond the palette, as in libpng and image/png.
func (d *pngDecoder) paletteEntry(index int) color.NRGBA {
	c := color.NRGBA{A: 255}
	if 3*index+2 < len(d.palette) {
		c.R, c.G, c.B = d.palette[3*index], d.palette[3*index+1], d.palette[3*index+2]
	}
	if index < len(d.transparency) {
		c.A = d.transparency[index]
	}
	return c
}
