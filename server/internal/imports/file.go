package imports

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"

	"github.com/taskwell/taskwell/server/format"
	"github.com/taskwell/taskwell/server/internal/blobs"
	"github.com/taskwell/taskwell/server/internal/importer"
	"github.com/taskwell/taskwell/server/internal/importer/fault"
	"github.com/taskwell/taskwell/server/internal/importer/plan"
	"github.com/taskwell/taskwell/server/internal/importer/source"
	"github.com/taskwell/taskwell/server/internal/importer/when"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// ErrTooLarge refuses a file by its size alone.
var ErrTooLarge = problemOf(plan.CheckBytes(plan.MaxBytes + 1))

// localFile is a file on this machine, since readers go through one several times.
type localFile struct {
	*blobs.TempFile
	size int64
}

// MaxBytes is the size of the largest file: a zip of our own, with all the attachments that a user may have.
func (s *Service) MaxBytes() int64 {
	const beyondAnyDisk = 1 << 60
	return plan.MaxBytes + min(s.blobs.Quota, beyondAnyDisk)
}

// receive refuses a file as soon as it is known to be too large.
func (s *Service) receive(sent tasks.File) (*localFile, error) {
	content, limit := bufio.NewReader(sent.Content), int64(plan.MaxBytes)
	start, err := content.Peek(4)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	if source.IsArchive(bytes.NewReader(start)) {
		limit = s.MaxBytes()
	}
	if sent.LeastSize > limit {
		return nil, ErrTooLarge
	}
	rest := io.Reader(content)
	if err != nil {
		rest = bytes.NewReader(start) // a form must not be read beyond its end
	}
	return newLocalFile(func(to io.Writer) error {
		size, err := io.Copy(to, io.LimitReader(rest, limit+1))
		if size > limit {
			return ErrTooLarge
		}
		return err
	})
}

// newLocalFile must be closed.
func newLocalFile(fill func(io.Writer) error) (*localFile, error) {
	temp, err := blobs.NewTempFile()
	if err != nil {
		return nil, err
	}
	file := &localFile{TempFile: temp}
	if err = fill(temp); err == nil {
		file.size, err = temp.Seek(0, io.SeekCurrent)
	}
	if err != nil {
		_ = temp.Close() // the first error says more
		return nil, err
	}
	return file, nil
}

// read gives the same plan whenever it is called for the same import.
func (f *localFile) read(ctx context.Context, job *store.Import) (*plan.Plan, error) {
	zone, err := format.Zone(job.TimeZone)
	if err != nil {
		return nil, err
	}
	p, err := importer.Read(ctx, f, f.size, importer.Options{
		Format: job.Format, FileName: job.FileName,
		Settings: plan.Settings{
			Zone: zone, DateOrder: when.Order(job.DateOrder), Now: job.CreatedAt.UTC(),
			LowerHigh: !job.MaySetHigh, OneProject: job.ProjectID != nil,
		},
	})
	return p, problemOf(err)
}

// problemOf makes a refusal of what is wrong with a file. Any other error stays as it is.
func problemOf(err error) error {
	cause, ok := errors.AsType[*fault.Error](err)
	if !ok {
		return err
	}
	refused := problem.New(problem.Validation, "The file cannot be imported: "+cause.Error()+".")
	if cause.TooLarge {
		refused.Code = problem.PayloadTooLarge
	}
	refused.Details = []problem.Detail{{Field: cmp.Or(cause.Option, "file"), Message: cause.Error()}}
	return refused
}
