package settings

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"reflect"
	"strings"
	"unicode/utf8"
)

const (
	// fileSuffix turns a setting's name into that of a file which holds its value.
	fileSuffix    = "_FILE"
	maxValueBytes = 64 << 10
)

// readValueFiles sets each NAME for which values has a NAME_FILE.
func readValueFiles(fields []reflect.StructField, values map[string]string, home homeFolder, bad problems) {
	for _, field := range fields {
		name := nameOf(field)
		path := values[name+fileSuffix]
		if path == "" {
			continue
		}
		if values[name] != "" {
			bad.add(name, "is set, and so is "+name+fileSuffix+"; keep one of them")
			continue
		}
		value, err := readValueFile(path, home)
		// The path is left out, in case the secret itself was put there.
		if failure, ok := errors.AsType[*fs.PathError](err); ok {
			err = failure.Err
		}
		if err != nil {
			bad.add(name, fmt.Sprintf("cannot use the file that %s%s names: %s", name, fileSuffix, err))
			continue
		}
		values[name] = value
	}
}

func readValueFile(path string, home homeFolder) (string, error) {
	path, err := home.expand(path)
	if err != nil {
		return "", err
	}
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	content, err := io.ReadAll(io.LimitReader(file, maxValueBytes+1))
	if err != nil {
		return "", err
	}
	if len(content) > maxValueBytes {
		return "", fmt.Errorf("it is larger than %d KiB", maxValueBytes>>10)
	}
	text, err := decodeText(content)
	if err != nil || strings.ContainsRune(text, utf8.RuneError) {
		return "", errEncoding
	}
	// Taken for unset, an empty DATABASE_URL would start the server on an empty embedded store.
	if text = strings.TrimSpace(text); text == "" {
		return "", errors.New("it is empty")
	}
	return text, nil
}
