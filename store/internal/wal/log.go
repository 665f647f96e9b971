package wal

import (
	"bufio"
	"encoding/binary"
	"io"
	"os"
)

// The layouts are those of https://www.sqlite.org/fileformat.html.
const (
	logHeaderBytes   = 32
	frameHeaderBytes = 24
	logMagic         = 0x377f0682 // plus 1 where checksums read words as big-endian
)

// header is what matters here of a database's first page.
type header struct {
	usesLog   bool
	freePages uint32
	// schema rises with every change of the schema.
	schema uint32
	stamp  uint32
}

func headerOf(page []byte) header {
	return header{usesLog: page[18] == 2, freePages: word(page, 36), schema: word(page, 40), stamp: word(page, 60)}
}

func word(b []byte, offset int) uint32 { return binary.BigEndian.Uint32(b[offset:]) }

// log is the committed content of a write-ahead log.
type log struct {
	pageSize int64
	// size is the database's number of pages after the last commit, or 0 without one.
	size  uint32
	pages []uint32
	// headers are the versions of the first page, in order.
	headers []header
}

// readLog reads as far as SQLite would: up to the first frame that is torn or left over from earlier.
func readLog(path string) (log, error) {
	file, err := os.Open(path)
	if err != nil {
		return log{}, err
	}
	defer func() { _ = file.Close() }()
	in, start := bufio.NewReader(file), make([]byte, logHeaderBytes)
	if _, err := io.ReadFull(in, start); err != nil {
		return log{}, unlessAtEnd(err)
	}
	var committed log
	all := log{pageSize: int64(word(start, 8))}
	sum := checksum{order: binary.LittleEndian}
	if word(start, 0) == logMagic+1 {
		sum.order = binary.BigEndian
	}
	if sum.add(start[:24]); word(start, 0)&^1 != logMagic || !sum.is(start[24:]) || all.pageSize < 512 || all.pageSize > 1<<16 {
		return committed, nil
	}

	frame := make([]byte, frameHeaderBytes+all.pageSize)
	for {
		if _, err := io.ReadFull(in, frame); err != nil {
			return committed, unlessAtEnd(err)
		}
		sum.add(frame[:8])
		if sum.add(frame[frameHeaderBytes:]); !sum.is(frame[16:]) {
			return committed, nil
		}
		all.pages = append(all.pages, word(frame, 0))
		if word(frame, 0) == 1 {
			all.headers = append(all.headers, headerOf(frame[frameHeaderBytes:]))
		}
		if all.size = word(frame, 4); all.size > 0 {
			committed = all
		}
	}
}

func unlessAtEnd(err error) error {
	if err == io.EOF || err == io.ErrUnexpectedEOF { //nolint:errorlint // io.ReadFull returns them bare
		return nil
	}
	return err
}

// checksum runs through a whole log, from a header that is new whenever the log starts over.
type checksum struct {
	order binary.ByteOrder
	a, b  uint32
}

func (c *checksum) add(data []byte) {
	for ; len(data) >= 8; data = data[8:] {
		c.a += c.order.Uint32(data) + c.b
		c.b += c.order.Uint32(data[4:]) + c.a
	}
}

func (c *checksum) is(stored []byte) bool { return c.a == word(stored, 0) && c.b == word(stored, 4) }
