// Package ownformat holds what the writers and the readers of our own exports agree on.
// Files outlive releases, so nothing here changes.
package ownformat

import "path"

// Version is the value of taskwellExport in a JSON export. It rises only if an older reader would misread the file.
const Version = 1

// DocumentName is the name of the JSON export within a zip.
const DocumentName = "taskwell.json"

// AttachmentFolder is where, beside that, the file of an attachment lies.
func AttachmentFolder(id string) string { return path.Join("attachments", id) }

// CSV and todo.txt have no end of their own, so the last task carries a mark.
const (
	// EndColumn is the last of a CSV export. It holds EndCell in the last row, and is otherwise empty.
	EndColumn = "endOfExport"
	EndCell   = "end"

	// StartTag is in the first line of a todo.txt export, and EndTag ends the last.
	StartTag = "export:start"
	EndTag   = "export:end"
)
