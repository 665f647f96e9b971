package client

import (
	"context"
	"io"
	"iter"
	"net/http"
)

// Export streams the caller's tasks as a file. Close what it returns. Only ctx
// limits the time, and an export that breaks off fails with an error from Read.
func (t *Taskwell) Export(ctx context.Context, params *ExportTasksParams) (io.ReadCloser, error) {
	return downloaded(t.untimed.ExportTasks(ctx, params))
}

// CalendarLinks iterates over the caller's calendar links.
func (t *Taskwell) CalendarLinks(ctx context.Context, params *ListCalendarLinksParams) iter.Seq2[CalendarLink, error] {
	return items[CalendarLink](func(turn RequestEditorFn) (*http.Response, error) {
		return t.API.ListCalendarLinks(ctx, params, turn)
	})
}
