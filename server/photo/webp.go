package photo

import (
	"bytes"
	"encoding/binary"
	"image"
	"io"
	"math"
	"slices"

	"golang.org/x/image/riff"
)

// firstWebPFrame rewraps the first frame of an animated WebP as a still one, since
// the decoder knows no animations. It returns any other data as it is.
func firstWebPFrame(data []byte) []byte {
	form, chunks, err := riff.NewReader(bytes.NewReader(data))
	if err != nil || string(form[:]) != "WEBP" {
		return data
	}
	for {
		id, _, content, err := chunks.Next()
		if err != nil {
			return data
		}
		if string(id[:]) != "ANMF" {
			continue
		}
		frame, err := io.ReadAll(content)
		if err != nil || len(frame) < frameHeaderLength {
			return data
		}
		return stillWebP(frame)
	}
}

// A frame's header holds its position (6 bytes), size (6) and timing (4): RFC 9649 section 2.7.1.1.
const frameHeaderLength = 16

func stillWebP(frame []byte) []byte {
	const hasAlpha = 1 << 4
	size, bitstream := frame[6:12], frame[frameHeaderLength:]
	flags := make([]byte, 4)
	if bytes.HasPrefix(bitstream, []byte("ALPH")) {
		flags[0] = hasAlpha
	}
	return riffChunk("RIFF", []byte("WEBP"), riffChunk("VP8X", flags, size), bitstream)
}

func riffChunk(id string, parts ...[]byte) []byte {
	content := slices.Concat(parts...)
	header := binary.LittleEndian.AppendUint32([]byte(id), uint32(len(content)))
	return slices.Concat(header, content, make([]byte, len(content)%2))
}

// expandVideoRange corrects a lossy WebP in place. Its samples run from 16 to 235 or
// 240, but image.YCbCr reads them as 0 to 255, which turns black and white grey.
func expandVideoRange(pixels image.Image) {
	switch planes := pixels.(type) {
	case *image.NYCbCrA:
		expandVideoRange(&planes.YCbCr)
	case *image.YCbCr:
		stretch(planes.Y, 16, 235)
		stretch(planes.Cb, 16, 240)
		stretch(planes.Cr, 16, 240)
	}
}

func stretch(samples []byte, low, high float64) {
	var table [256]byte
	for i := range table {
		table[i] = byte(math.Round(255 * min(max((float64(i)-low)/(high-low), 0), 1)))
	}
	for i, sample := range samples {
		samples[i] = table[sample]
	}
}
