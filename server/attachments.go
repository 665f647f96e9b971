package server

import (
	"context"
	"fmt"
	"strconv"
	"time"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/accounts"
	"github.com/taskwell/taskwell/server/internal/bucket"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/pipeline"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

const (
	// linkStep keeps a URL the same for a while, so that browsers can reuse what they have.
	linkStep     = 5 * time.Minute
	linkLifetime = 15 * time.Minute

	maxAttachmentsFound = 100
)

// CheckS3URL says what is wrong with a value for Config.S3URL. It does not connect.
func CheckS3URL(url string) error {
	_, err := bucket.New(url)
	return err
}

// ListAttachments lists the attachments of a task that the caller may discuss.
func (s *Server) ListAttachments(ctx context.Context, req api.ListAttachmentsRequestObject) (api.ListAttachmentsResponseObject, error) {
	page, err := listV2(ctx, s, s.linkedView(ctx), func(p store.Paging) (store.Page[store.Attachment], error) {
		return s.read(ctx).Attachments(req.ID, p)
	})
	return api.ListAttachments200JSONResponse(page), err
}

// FindAttachments gives a replica fresh URLs, in one query.
func (s *Server) FindAttachments(ctx context.Context, req api.FindAttachmentsRequestObject) (api.FindAttachmentsResponseObject, error) {
	found, err := s.read(ctx).AttachmentsInFeed(req.Params.Ids)
	return api.FindAttachments200JSONResponse{Items: fields.Mapped(found, s.linkedView(ctx)), Limit: maxAttachmentsFound}, err
}

// GetAttachment returns an attachment of a task that the caller may discuss.
func (s *Server) GetAttachment(ctx context.Context, req api.GetAttachmentRequestObject) (api.GetAttachmentResponseObject, error) {
	attachment, err := s.read(ctx).AttachmentOn(req.ID, req.AttachmentID)
	if err != nil {
		return nil, err
	}
	return api.GetAttachment200JSONResponse(s.linkedView(ctx)(attachment)), nil
}

// DeleteAttachment removes an attachment.
func (s *Server) DeleteAttachment(ctx context.Context, req api.DeleteAttachmentRequestObject) (api.DeleteAttachmentResponseObject, error) {
	err := s.act(ctx, func(tx *tasks.Tx) error { return tx.DeleteAttachment(req.ID, req.AttachmentID) })
	return api.DeleteAttachment200JSONResponse(okReply), err
}

// attachmentLink is what the signature of a URL holds. It grants nothing of its own:
// a download by it has the present rights of whoever got it.
type attachmentLink struct {
	accounts.Reference
	ExpiresAt store.Time `json:"e"`
}

func linkIdentity(attachmentID int64) string {
	return "attachment " + strconv.FormatInt(attachmentID, 10)
}

func (s *Server) linkedView(ctx context.Context) func(*store.Attachment) api.Attachment {
	return func(a *store.Attachment) api.Attachment {
		return s.withLink(pipeline.CallOf(ctx), tasks.AttachmentView(a))
	}
}

func (s *Server) withLink(c *pipeline.Call, view api.Attachment) api.Attachment {
	link := attachmentLink{c.Caller.Credential.Reference(), store.TimeOf(s.clock().Truncate(linkStep).Add(linkLifetime))}
	view.URL = fmt.Sprintf("%s/api/v2/attachments/%d/content?signature=%s", s.cfg.PublicURL, view.ID, s.writeCursor(linkIdentity(view.ID), link))
	return view
}

// holderOfLink returns the user who got a URL, while it is good.
func (s *Server) holderOfLink(ctx context.Context, attachmentID int64, signature string) (accounts.Caller, error) {
	errDead := problem.New(problem.Forbidden, "This link is wrong or has expired. Get the attachment again for a new one.")
	var link attachmentLink
	if !s.readCursor(linkIdentity(attachmentID), signature, &link) || s.now() >= link.ExpiresAt {
		return accounts.Caller{}, errDead
	}
	holder, err := s.accounts.IdentifyAgain(ctx, link.Reference)
	if refusal.Is(err) {
		err = errDead
	}
	return holder, err
}
