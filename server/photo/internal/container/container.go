// Package container splits JPEG, PNG and WebP files into their parts, without copying.
package container

import (
	"encoding/binary"
	"hash/crc32"
	"iter"
)

// JPEG markers, from table B.1 of ITU-T T.81.
const (
	Baseline        = 0xc0
	Sequential      = 0xc1
	Progressive     = 0xc2
	HuffmanTables   = 0xc4
	Restart0        = 0xd0
	EndOfImage      = 0xd9
	StartOfScan     = 0xda
	QuantTables     = 0xdb
	RestartInterval = 0xdd
	App0            = 0xe0
	App2            = 0xe2
	App14           = 0xee
	App15           = 0xef
	Comment         = 0xfe
)

// Segment is a part of a JPEG.
type Segment struct {
	Marker byte
	Body   []byte
	// Coded is what lies between Body and the next segment: the data of a scan,
	// restart markers included.
	Coded []byte
}

// JPEGSegments ends with the EndOfImage marker, or before a segment that is cut short.
func JPEGSegments(data []byte) iter.Seq[Segment] {
	return func(yield func(Segment) bool) {
		_, rest := cutAtSegment(skip(data, len("\xff\xd8")))
		for len(rest) >= 4 && rest[1] != EndOfImage {
			end := 2 + int(binary.BigEndian.Uint16(rest[2:]))
			if end < 4 || end > len(rest) {
				return
			}
			segment := Segment{Marker: rest[1], Body: rest[4:end]}
			segment.Coded, rest = cutAtSegment(rest[end:])
			if !yield(segment) {
				return
			}
		}
		if len(rest) >= 2 && rest[1] == EndOfImage {
			yield(Segment{Marker: EndOfImage})
		}
	}
}

func cutAtSegment(data []byte) (before, from []byte) {
	for i := range len(data) - 1 {
		if next := data[i+1]; data[i] == 0xff && next != 0 && next != 0xff && !IsRestart(next) {
			return data[:i], data[i:]
		}
	}
	return data, nil
}

// IsRestart reports whether marker is one of the eight that divide a scan.
func IsRestart(marker byte) bool {
	return marker&^7 == Restart0
}

// PNGChunks yields names and contents, and ends before a chunk that fails its checksum.
func PNGChunks(data []byte) iter.Seq2[string, []byte] {
	return func(yield func(string, []byte) bool) {
		for rest := skip(data, len("\x89PNG\r\n\x1a\n")); len(rest) >= 12; {
			length := binary.BigEndian.Uint32(rest)
			if int64(length) > int64(len(rest)-12) {
				return
			}
			chunk, checksum := rest[4:8+length], binary.BigEndian.Uint32(rest[8+length:])
			if crc32.ChecksumIEEE(chunk) != checksum || !yield(string(chunk[:4]), chunk[4:]) {
				return
			}
			rest = rest[12+length:]
		}
	}
}

// WebPChunks yields names and contents. The last content may be cut short.
func WebPChunks(data []byte) iter.Seq2[string, []byte] {
	return func(yield func(string, []byte) bool) {
		for rest := skip(data, len("RIFF....WEBP")); len(rest) >= 8; {
			length := int(min(int64(binary.LittleEndian.Uint32(rest[4:])), int64(len(rest)-8)))
			if !yield(string(rest[:4]), rest[8:8+length]) {
				return
			}
			rest = skip(rest, 8+length+length%2)
		}
	}
}

func skip(data []byte, n int) []byte {
	return data[min(n, len(data)):]
}
