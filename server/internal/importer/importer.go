// Package importer reads another program's export into a plan.Plan. It needs no
// database and writes nothing, so a file is checked whole before the first write.
package importer

import (
	"context"
	"io"
	"slices"
	"strings"

	"github.com/taskwell/taskwell/server/internal/importer/fault"
	"github.com/taskwell/taskwell/server/internal/importer/plan"
	"github.com/taskwell/taskwell/server/internal/importer/readers"
	"github.com/taskwell/taskwell/server/internal/importer/source"
)

// MaxBytes is the size of a file, and of a zip's contents.
const MaxBytes = plan.MaxBytes

// Options say how to read a file. The same file and options give the same plan.
type Options struct {
	plan.Settings
	// Format is one of Formats. Without it, the content tells.
	Format string
	// FileName names the project of a Todoist CSV, and has no other effect.
	FileName string
}

// Formats returns the names of the formats.
func Formats() []string {
	var names []string
	for _, format := range readers.All {
		names = append(names, format.Name)
	}
	return names
}

// Read reads a whole file. What is wrong with the file or the options is a
// *fault.Error; any other error is the context's, or that of reading the bytes.
func Read(ctx context.Context, file io.ReaderAt, size int64, options Options) (*plan.Plan, error) {
	formats := readers.All
	if options.Format != "" {
		i := slices.Index(Formats(), options.Format)
		if i < 0 {
			return nil, &fault.Error{Option: "format", Cause: "format must be one of " + strings.Join(Formats(), ", ")}
		}
		formats = formats[i : i+1]
	}
	if source.IsArchive(file) {
		archive, err := source.OpenArchive(ctx, file, size)
		if err != nil {
			return nil, err
		}
		return readArchive(archive, size, formats, options)
	}
	if err := plan.CheckBytes(size); err != nil {
		return nil, err
	}
	text, err := source.NewText(ctx, options.FileName, func() io.Reader { return io.NewSectionReader(file, 0, size) })
	if err != nil {
		return nil, err
	}
	return readText(text, formats, options)
}

func readText(text *source.Text, formats []readers.Format, options Options) (*plan.Plan, error) {
	file := readers.NewFile(text, options.Format != "")
	for _, format := range formats {
		if read := format.Text(file); read != nil {
			return build(format, read, options)
		}
	}
	return nil, file.WhyUnknown(options.Format)
}

func readArchive(archive *source.Archive, size int64, formats []readers.Format, options Options) (*plan.Plan, error) {
	tooLarge := plan.CheckBytes(max(size, archive.Size))
	for _, format := range formats {
		if format.Archive == nil || (tooLarge != nil && !format.LimitsItself) {
			continue
		}
		if read := format.Archive(archive); read != nil {
			return build(format, read, options)
		}
	}
	switch {
	case tooLarge != nil:
		return nil, tooLarge
	case archive.At("[Content_Types].xml") != nil || archive.At("mimetype") != nil || archive.At("Index/Document.iwa") != nil:
		return nil, fault.At(0, "the file is a spreadsheet or document; save it as CSV")
	case len(archive.Entries) != 1:
		return nil, fault.At(0, "the zip is no known export; unpack it and import its files one by one")
	}
	only := archive.Entries[0]
	text, err := only.Text()
	if err != nil {
		return nil, err
	}
	result, err := readText(text, formats, options)
	return result, fault.InFile(only.Path, err)
}

func build(format readers.Format, read readers.Reader, options Options) (*plan.Plan, error) {
	builder := plan.NewBuilder(format.Name, options.Settings)
	if err := read(builder); err != nil {
		return nil, err
	}
	return builder.Finish()
}
