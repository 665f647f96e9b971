package static

import (
	"bytes"
	"fmt"
	"html"
	"io"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"time"

	lru "github.com/hashicorp/golang-lru/v2"
)

const (
	// maxRead is the largest file that is hashed and compressed.
	maxRead        = 16 << 20
	describedFiles = 1024
	// settlingTime is longer than a tick of any file system's clock. Within it, a
	// file can change again and keep its time.
	settlingTime = 2 * time.Second
)

// folder reads files anew for each request, so that they, the folder or a link to
// it can be replaced under a running server.
type folder struct {
	dir string
	// base is the path at which browsers see the folder, with a slash at the end.
	base      string
	described *lru.Cache[string, description]
	// describing bounds the memory and processor time that a flood of requests can take.
	describing sync.Mutex
}

type description struct {
	content
	of fs.FileInfo
	// rewritten takes the file's place, unless it is nil.
	rewritten []byte
}

// isHidden reports whether any part of a path starts with a dot, as ".." does too.
func isHidden(name string) bool { return strings.Contains("/"+name, "/.") }

// open opens a regular file that is inside the folder and not hidden, wherever links lead.
func (f *folder) open(name string) (*os.File, error) {
	dir, err := filepath.EvalSymlinks(f.dir)
	if err != nil {
		return nil, err
	}
	target, err := filepath.EvalSymlinks(filepath.Join(dir, name))
	if err != nil {
		return nil, err
	}
	inside, err := filepath.Rel(dir, target)
	if err != nil || isHidden(filepath.ToSlash(inside)) {
		return nil, fs.ErrNotExist
	}
	// Opening a pipe would wait for a writer.
	if info, err := os.Stat(target); err != nil || !info.Mode().IsRegular() {
		return nil, fs.ErrNotExist
	}
	// This holds even if a link has changed since.
	return os.OpenInRoot(dir, inside)
}

func (f *folder) has(name string) bool {
	file, err := f.open(name)
	if err == nil {
		_ = file.Close() // it was not written to
	}
	return err == nil
}

// serve writes nothing unless it finds the file and can read it.
func (f *folder) serve(w http.ResponseWriter, r *http.Request, name string) (found bool, err error) {
	file, err := f.open(name)
	if err != nil {
		return false, nil // a name may be impossible in many ways, and none is the server's fault
	}
	defer func() { _ = file.Close() }()
	d, err := f.describe(name, file)
	if err != nil {
		return true, fmt.Errorf("read %s: %w", file.Name(), err)
	}
	if d.rewritten != nil {
		d.serve(w, r, bytes.NewReader(d.rewritten))
	} else {
		d.serve(w, r, file)
	}
	return true, nil
}

var rootBase = regexp.MustCompile(`(?i)<base\s+href=(?:"/"|'/')`)

func (f *folder) describe(name string, file *os.File) (description, error) {
	info, err := file.Stat()
	if err != nil {
		return description{}, err
	}
	if info.Size() > maxRead {
		tag := fmt.Sprintf("%x-%x", info.Size(), info.ModTime().UnixNano())
		return description{content: content{mediaType: mediaTypeOf(name), tag: tag}}, nil
	}

	f.describing.Lock()
	defer f.describing.Unlock()
	if d, ok := f.described.Get(name); ok && isUnchanged(d.of, info) {
		return d, nil
	}
	data, err := io.ReadAll(io.NewSectionReader(file, 0, info.Size()))
	if err != nil {
		return description{}, err
	}
	d := description{of: info}
	if f.base != "/" && extensionOf(name) == ".html" {
		data = rootBase.ReplaceAllLiteral(data, []byte(`<base href="`+html.EscapeString(f.base)+`"`))
		d.rewritten = data
	}
	d.content = describe(name, data)
	if time.Since(info.ModTime()).Abs() > settlingTime {
		f.described.Add(name, d)
	}
	return d, nil
}

func isUnchanged(then, now fs.FileInfo) bool {
	return os.SameFile(then, now) && then.Size() == now.Size() && then.ModTime().Equal(now.ModTime())
}
