package photo

import (
	"bytes"
	"encoding/binary"
	"slices"

	"github.com/taskwell/taskwell/server/photo/internal/container"
)

// firstWebPFrame rewraps the first frame of an animated WebP as a still one, since
// the decoders know no animations. It returns any other data as it is.
func firstWebPFrame(data []byte) []byte {
	if len(data) < 12 || string(data[:4]) != "RIFF" || string(data[8:12]) != "WEBP" {
		return data
	}
	for name, frame := range container.WebPChunks(data) {
		if name == "ANMF" && len(frame) >= frameHeaderLength {
			return stillWebP(frame)
		}
	}
	return data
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
