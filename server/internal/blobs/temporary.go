package blobs

import (
	"errors"
	"os"
)

// TempFile is gone once it is closed, or the process ends.
type TempFile struct {
	*os.File
	named bool
}

// NewTempFile makes an empty one.
func NewTempFile() (*TempFile, error) {
	file, err := os.CreateTemp("", "taskwell-upload-*")
	if err != nil {
		return nil, err
	}
	// Without a name it cannot outlast the process. Windows removes only a closed file.
	return &TempFile{File: file, named: os.Remove(file.Name()) != nil}, nil
}

// Close discards the file.
func (f *TempFile) Close() error {
	err := f.File.Close()
	if f.named {
		err = errors.Join(err, os.Remove(f.Name()))
	}
	return err
}
