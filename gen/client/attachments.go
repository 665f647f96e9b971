package client

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"mime"
	"mime/multipart"
	"net/http"
	"net/textproto"
	"path"
)

// Attachments iterates over a task's attachments.
func (t *Taskwell) Attachments(ctx context.Context, taskID int64, params *ListAttachmentsParams) iter.Seq2[Attachment, error] {
	return items[Attachment](func(turn RequestEditorFn) (*http.Response, error) {
		return t.API.ListAttachments(ctx, taskID, params, turn)
	})
}

// Upload attaches what is left of content to a task, with the type that its name suggests.
// A file, or anything else that can seek and read at an offset, is streamed. Any other
// reader is read into memory first, so that it can be sent again. Only ctx limits the time.
func (t *Taskwell) Upload(ctx context.Context, taskID int64, name string, content io.Reader, params *CreateAttachmentParams) (*Attachment, error) {
	contentType, body, err := formWithFile(name, content)
	if err != nil {
		return nil, err
	}
	reply, err := t.untimed.CreateAttachmentWithBodyWithResponse(ctx, taskID, params, contentType, nil, body)
	if err != nil {
		return nil, err
	}
	return reply.JSON201, nil
}

// formWithFile gives a request a body that can be sent more than once.
func formWithFile(name string, content io.Reader) (contentType string, body RequestEditorFn, err error) {
	file, err := rereadable(content)
	if err != nil {
		return "", nil, fmt.Errorf("taskwell: reading the file: %w", err)
	}
	var frame bytes.Buffer
	form := multipart.NewWriter(&frame)
	// A bytes.Buffer takes every write.
	_, _ = form.CreatePart(textproto.MIMEHeader{
		"Content-Disposition": {mime.FormatMediaType("form-data", map[string]string{"name": "file", "filename": name})},
		"Content-Type":        {cmp.Or(mime.TypeByExtension(path.Ext(name)), "application/octet-stream")},
	})
	headSize := frame.Len()
	_ = form.Close()
	head, tail := frame.Bytes()[:headSize], frame.Bytes()[headSize:]

	return form.FormDataContentType(), func(_ context.Context, request *http.Request) error {
		request.ContentLength = int64(frame.Len()) + file.Size()
		request.GetBody = func() (io.ReadCloser, error) {
			return io.NopCloser(io.MultiReader(bytes.NewReader(head), io.NewSectionReader(file, 0, file.Size()), bytes.NewReader(tail))), nil
		}
		return nil
	}, nil
}

func rereadable(content io.Reader) (*io.SectionReader, error) {
	if file, ok := content.(interface {
		io.ReaderAt
		io.Seeker
	}); ok {
		// A pipe is an *os.File too, and fails here.
		if start, err := file.Seek(0, io.SeekCurrent); err == nil {
			end, err := file.Seek(0, io.SeekEnd)
			return io.NewSectionReader(file, start, end-start), err
		}
	}
	whole, err := io.ReadAll(content)
	return io.NewSectionReader(bytes.NewReader(whole), 0, int64(len(whole))), err
}

// Download streams an attachment, or the Range in params. Close what it returns. Only
// ctx limits the time, and a download that breaks off fails with an error from Read.
func (t *Taskwell) Download(ctx context.Context, taskID, attachmentID int64, params *GetAttachmentContentParams) (io.ReadCloser, error) {
	return downloaded(t.untimed.GetAttachmentContent(ctx, taskID, attachmentID, params))
}

func downloaded(response *http.Response, err error) (io.ReadCloser, error) {
	if err != nil {
		return nil, err
	}
	if !isDownload(response) {
		return nil, errors.Join(newAPIError(response, nil), response.Body.Close())
	}
	return response.Body, nil
}

// isDownload tells a file, which may be of any type, from a proxy's page.
func isDownload(response *http.Response) bool {
	return response.StatusCode < http.StatusMultipleChoices && response.Header.Get("Content-Disposition") != ""
}
