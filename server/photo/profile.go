package photo

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"io"
	"slices"

	"github.com/taskwell/taskwell/server/photo/internal/container"
)

// A JPEG carries its ICC profile in segments that start with this, their number and their count.
const profileLabel = "ICC_PROFILE\x00"

func jpegProfile(data []byte) []byte {
	var parts [256][]byte
	for segment := range container.JPEGSegments(data) {
		part, labelled := bytes.CutPrefix(segment.Body, []byte(profileLabel))
		if segment.Marker == container.App2 && labelled && len(part) >= 2 {
			parts[part[0]] = part[2:]
		}
	}
	return slices.Concat(parts[:]...)
}

func pngProfile(data []byte) []byte {
	for name, content := range container.PNGChunks(data) {
		if name != "iCCP" {
			continue
		}
		// The profile's name ends with a zero, and zero is the only compression method.
		_, compressed, _ := bytes.Cut(content, []byte{0, 0})
		inflated, err := zlib.NewReader(bytes.NewReader(compressed))
		if err != nil {
			return nil
		}
		profile, err := io.ReadAll(io.LimitReader(inflated, MaxBytes))
		if err != nil {
			return nil
		}
		return profile
	}
	return nil
}

func webPProfile(data []byte) []byte {
	for name, content := range container.WebPChunks(data) {
		if name == "ICCP" {
			return content
		}
	}
	return nil
}

// withProfile puts a profile that fits one segment at the start of a JPEG.
func withProfile(jpeg, profile []byte) []byte {
	if profile == nil {
		return jpeg
	}
	body := slices.Concat([]byte(profileLabel), []byte{1, 1}, profile)
	header := binary.BigEndian.AppendUint16([]byte{0xff, container.App2}, uint16(2+len(body)))
	return slices.Concat(jpeg[:2], header, body, jpeg[2:])
}
