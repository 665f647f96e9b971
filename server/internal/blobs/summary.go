package blobs

import (
	"bytes"
	"crypto/sha256"
	"io"

	"github.com/taskwell/taskwell/server/internal/media"
)

// Summary is what is known of a file once it has been read.
type Summary struct {
	Size   int64
	SHA256 []byte
	// Head is its first bytes, for media.TypeOf.
	Head []byte
}

// Summarise reads content as Receive does, and stores nothing.
func (s *Service) Summarise(content io.Reader) (Summary, error) {
	return s.eachChunk(content, s.MaxSize, func(int64, []byte) error { return nil })
}

// eachChunk reads content to its end. keep must not hold on to a chunk.
func (s *Service) eachChunk(content io.Reader, maxSize int64, keep func(offset int64, chunk []byte) error) (Summary, error) {
	var summary Summary
	buffer, digest := make([]byte, chunkSize), sha256.New()
	for atEnd := false; !atEnd; {
		// Not io.ReadFull, which would make a source that is cut short look like one that has ended.
		filled := 0
		for filled < len(buffer) && !atEnd {
			n, err := content.Read(buffer[filled:])
			if atEnd = err == io.EOF; err != nil && !atEnd {
				return Summary{}, err
			}
			if filled += n; summary.Size+int64(filled) > maxSize {
				return Summary{}, s.TooLarge()
			}
		}
		if filled == 0 {
			break
		}
		if summary.Size == 0 {
			summary.Head = bytes.Clone(buffer[:min(filled, media.HeadSize)])
		}
		if err := keep(summary.Size, buffer[:filled]); err != nil {
			return Summary{}, err
		}
		digest.Write(buffer[:filled])
		summary.Size += int64(filled)
	}
	summary.SHA256 = digest.Sum(nil)
	return summary, nil
}
