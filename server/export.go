package server

import (
	"bufio"
	"cmp"
	"context"
	"net/http"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/exporter"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/media"
	"github.com/taskwell/taskwell/server/internal/pipeline"
	"github.com/taskwell/taskwell/server/internal/tasks"
)

const (
	concurrentExports = 32
	exportsPerUser    = 4
	// exportBuffer is sent at once. A failure before it has filled is answered as any error is.
	exportBuffer = 64 << 10
)

// ExportTasks streams what the caller's feed covers.
func (s *Server) ExportTasks(ctx context.Context, req api.ExportTasksRequestObject) (api.ExportTasksResponseObject, error) {
	export, err := s.read(ctx).Export(req.Params.ProjectID)
	format := exporter.Formats[cmp.Or(fields.ValueOf(req.Params.Format), api.ExportFormatJSON)]
	return exportFile{s, pipeline.CallOf(ctx), export, format, http.Header{}}, err
}

// exportFile is the reply of an export, and of a calendar link.
type exportFile struct {
	s      *Server
	c      *pipeline.Call
	export *tasks.Export
	format exporter.Format
	header http.Header
}

func (f exportFile) VisitGetLinkedCalendarResponse(w http.ResponseWriter) error {
	return f.VisitExportTasksResponse(w)
}

func (f exportFile) VisitExportTasksResponse(w http.ResponseWriter) error {
	f.header.Set("Content-Type", f.format.ContentType)
	f.header.Set("Content-Disposition", media.Disposition(f.format.FileName(f.export), f.format.ContentType))
	reply := &contentWriter{to: w, header: f.header, status: http.StatusOK}
	if f.c.SentMethod() != http.MethodHead {
		err := f.s.exports.Run(f.c, f.export.UserID, func() error {
			out := bufio.NewWriterSize(reply, exportBuffer)
			if err := f.format.Write(out, f.export); err != nil {
				return err
			}
			return out.Flush()
		})
		if err != nil {
			return err
		}
	}
	reply.begin()
	return nil
}
