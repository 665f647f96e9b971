package sample

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"hash/crc32"
	"image"
	"math/rand/v2"
	"slices"
)

// PNG describes a picture.
type PNG struct {
	Size              image.Point
	ColourType, Depth byte
	Interlaced        bool
	// Transparency is the content of a tRNS chunk, if there is to be one.
	Transparency []byte
	// Plain makes every sample zero, instead of noise under every kind of filter.
	Plain bool
}

// Encode returns the file.
func (p PNG) Encode() []byte {
	noise := rand.NewChaCha8([32]byte{})
	header := binary.BigEndian.AppendUint64(nil, uint64(p.Size.X)<<32|uint64(p.Size.Y))
	header = append(header, p.Depth, p.ColourType, 0, 0, 0)
	passes := [][4]int{{0, 0, 1, 1}}
	if p.Interlaced {
		header[12] = 1
		passes = [][4]int{{0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4}, {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}}
	}
	file := append([]byte("\x89PNG\r\n\x1a\n"), PNGChunk("IHDR", header)...)
	if p.ColourType == 3 {
		palette := make([]byte, 3*(1<<p.Depth-1)) // The last index has no entry.
		_, _ = noise.Read(palette)
		file = append(file, PNGChunk("PLTE", palette)...)
	}
	if p.Transparency != nil {
		file = append(file, PNGChunk("tRNS", p.Transparency)...)
	}

	var rows bytes.Buffer
	deflate, _ := zlib.NewWriterLevel(&rows, zlib.BestSpeed)
	pixelBits := int(p.Depth) * []int{0: 1, 2: 3, 3: 1, 4: 2, 6: 4}[p.ColourType]
	for _, pass := range passes {
		width, height := ceilDiv(p.Size.X-pass[0], pass[2]), ceilDiv(p.Size.Y-pass[1], pass[3])
		row := make([]byte, 1+ceilDiv(width*pixelBits, 8))
		for y := 0; y < height && width > 0; y++ {
			if !p.Plain {
				_, _ = noise.Read(row)
				row[0] %= 5
			}
			_, _ = deflate.Write(row)
		}
	}
	deflate.Close()
	for part := range slices.Chunk(rows.Bytes(), 1000) {
		file = append(file, PNGChunk("IDAT", part)...)
	}
	return append(file, PNGChunk("IEND", nil)...)
}

// PNGChunk adds the length and the checksum.
func PNGChunk(name string, content []byte) []byte {
	chunk := slices.Concat(binary.BigEndian.AppendUint32(nil, uint32(len(content))), []byte(name), content)
	return binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(chunk[4:]))
}
