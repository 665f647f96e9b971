package source

import (
	"archive/zip"
	"context"
	"errors"
	"io"
	"math"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/taskwell/taskwell/server/internal/importer/fault"
)

// maxDirectoryBytes has room for some 150,000 files, each of which costs memory.
const maxDirectoryBytes = 12 << 20

// Archive is a zip. Nothing in it is ever written to disk.
type Archive struct {
	// Entries is in the order of names, without folders and what macOS adds.
	Entries []*Entry
	// Size is that of all entries, unpacked. No entry gives more than it declares.
	Size int64
}

// Entry is a file in a zip.
type Entry struct {
	// Path has forward slashes.
	Path string
	Size int64

	ctx  context.Context
	file *zip.File
}

// watchedFile limits the size of the directory, and tells a failure to read the file from damage in it.
type watchedFile struct {
	io.ReaderAt
	// allowed is what the directory may yet take, and nil once that has been read.
	allowed *int
}

type storageError struct{ error }

func (f *watchedFile) ReadAt(p []byte, offset int64) (int, error) {
	if f.allowed != nil {
		if *f.allowed -= len(p); *f.allowed < 0 {
			return 0, storageError{fault.TooLarge("the zip holds too many files")}
		}
	}
	if offset < 0 {
		return 0, zip.ErrFormat
	}
	n, err := f.ReaderAt.ReadAt(p, offset)
	if err != nil && !errors.Is(err, io.EOF) {
		err = storageError{err}
	}
	return n, err
}

func damaged(err error) error {
	if storage, ok := errors.AsType[storageError](err); ok {
		return storage.error
	}
	return fault.At(0, "the zip is damaged or cut off (%v)", err)
}

// IsArchive says whether a file starts as a zip does.
func IsArchive(file io.ReaderAt) bool {
	start := make([]byte, 4)
	n, _ := file.ReadAt(start, 0) // a failure comes again when the file is read as text
	return string(start[:n]) == "PK\x03\x04" || string(start[:n]) == "PK\x05\x06"
}

// OpenArchive reads the directory of a zip.
func OpenArchive(ctx context.Context, file io.ReaderAt, size int64) (*Archive, error) {
	watched := &watchedFile{ReaderAt: file, allowed: new(maxDirectoryBytes)}
	directory, err := zip.NewReader(watched, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, damaged(err)
	}
	watched.allowed = nil
	a := &Archive{}
	for _, f := range directory.File {
		name := strings.ReplaceAll(f.Name, `\`, "/")
		if !utf8.ValidString(name) {
			name, _ = charmap.CodePage437.NewDecoder().String(name) // every byte has a meaning
		}
		if strings.HasSuffix(name, "/") || strings.HasPrefix(name, "__MACOSX/") || path.Base(name) == ".DS_Store" {
			continue
		}
		if encrypted := f.Flags&1 != 0; encrypted {
			return nil, fault.At(0, "the zip has a password; pack it without one")
		}
		entry := &Entry{Path: name, Size: int64(min(f.UncompressedSize64, math.MaxInt64>>20)), ctx: ctx, file: f}
		a.Entries, a.Size = append(a.Entries, entry), a.Size+entry.Size
	}
	slices.SortStableFunc(a.Entries, func(a, b *Entry) int { return strings.Compare(a.Path, b.Path) })
	return a, nil
}

// At returns the entry with this path, or nil.
func (a *Archive) At(path string) *Entry {
	i, found := slices.BinarySearchFunc(a.Entries, path, func(e *Entry, path string) int { return strings.Compare(e.Path, path) })
	if !found {
		return nil
	}
	return a.Entries[i]
}

// Named returns the first entry with this name in any folder, as after unpacking and packing again, or nil.
func (a *Archive) Named(name string) *Entry {
	if i := slices.IndexFunc(a.Entries, func(e *Entry) bool { return path.Base(e.Path) == name }); i >= 0 {
		return a.Entries[i]
	}
	return nil
}

// Open returns the entry's bytes. Damage shows as a *fault.Error when they are read.
func (e *Entry) Open() io.Reader {
	in, err := e.file.Open() // closing it would only return a buffer to a pool
	return &entryReader{in: in, failed: err}
}

// Check reads the entry through, so that damage shows before anything is written.
func (e *Entry) Check() error {
	_, err := io.Copy(io.Discard, &interruptible{e.ctx, e.Open()})
	return fault.InFile(e.Path, err)
}

// Text opens the entry as text.
func (e *Entry) Text() (*Text, error) {
	text, err := NewText(e.ctx, e.Path, e.Open)
	return text, fault.InFile(e.Path, err)
}

type entryReader struct {
	in     io.Reader
	failed error
}

func (r *entryReader) Read(p []byte) (n int, err error) {
	if r.failed == nil {
		n, r.failed = r.in.Read(p)
	}
	if r.failed == nil || errors.Is(r.failed, io.EOF) {
		return n, r.failed
	}
	return n, damaged(r.failed)
}
