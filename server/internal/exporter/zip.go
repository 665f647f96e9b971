package exporter

import (
	"archive/zip"
	"io"
	"path"
	"regexp"
	"strconv"
	"strings"

	"github.com/taskwell/taskwell/server/internal/ownformat"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/store"
)

// writeZip writes the directory, without which no program opens a zip, only after all else has succeeded.
func writeZip(out io.Writer, e *tasks.Export) error {
	archive := zip.NewWriter(out)
	create := func(name string, modified store.Time) (io.Writer, error) {
		return archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: modified.UTC()})
	}
	entry, err := create(ownformat.DocumentName, e.At)
	if err != nil {
		return err
	}
	var ids []int64
	if err := (&document{out: entry, listed: func(id int64) { ids = append(ids, id) }}).write(e); err != nil {
		return err
	}
	err = e.Files(ids, func(a *store.Attachment, content io.Reader) error {
		entry, err := create(path.Join(ownformat.AttachmentFolder(strconv.FormatInt(a.ID, 10)), portableName(a.Name)), a.CreatedAt)
		if err == nil {
			_, err = io.Copy(entry, content)
		}
		return err
	})
	if err != nil {
		return err
	}
	return archive.Close()
}

const (
	// maxNameBytes leaves room for the folders within the 260 characters of a path on Windows.
	maxNameBytes      = 120
	maxExtensionBytes = 20
)

// Windows has no names with these characters or ends, or of these devices. The importer passes over .DS_Store.
var (
	forbiddenInNames = regexp.MustCompile(`[<>:"/\\|?*]|[. ]$`)
	reservedName     = regexp.MustCompile(`(?i)^(con|prn|aux|nul|com\d|lpt\d|\.DS_Store)\s*(\.|$)`)
)

// portableName is a name that every system can unpack. The document has the true one.
func portableName(name string) string {
	if len(name) > maxNameBytes {
		extension := path.Ext(name)
		if len(extension) > maxExtensionBytes {
			extension = ""
		}
		name = strings.ToValidUTF8(name[:maxNameBytes-len(extension)], "") + extension
	}
	if reservedName.MatchString(name) {
		name = "_" + name
	}
	return forbiddenInNames.ReplaceAllString(name, "_")
}
