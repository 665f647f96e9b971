// Package mailtest lets tests receive and read mail: from a real SMTP server
// on loopback, or from .eml files.
package mailtest

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"mime"
	"mime/multipart"
	"net/mail"
	"regexp"
	"strings"
)

var (
	linkLine = regexp.MustCompile(`(?m)^[A-Za-z][A-Za-z0-9+.-]*:\S*/\S+$`)
	codeLine = regexp.MustCompile(`(?m)^\d{6}$`)
)

// Mail is a decoded mail. Lines of Text and HTML end in "\n".
type Mail struct {
	// To is the bare address.
	To      string
	Subject string
	// MessageID keeps its angle brackets.
	MessageID string
	Text      string
	HTML      string

	Header mail.Header
	Raw    []byte
}

// Link returns the link that stands on a line of its own in Text, or "".
func (m Mail) Link() string { return linkLine.FindString(m.Text) }

// Token returns the last path segment of Link, or "".
func (m Mail) Token() string {
	link := m.Link()
	return link[strings.LastIndexByte(link, '/')+1:]
}

// Code returns the six digits that stand on a line of their own in Text, or "".
func (m Mail) Code() string { return codeLine.FindString(m.Text) }

// Parse decodes a multipart mail with one recipient.
func Parse(raw []byte) (Mail, error) {
	msg, err := mail.ReadMessage(bytes.NewReader(raw))
	if err != nil {
		return Mail{}, fmt.Errorf("read headers: %w", err)
	}
	to, err := mail.ParseAddress(msg.Header.Get("To"))
	if err != nil {
		return Mail{}, fmt.Errorf("read To: %w", err)
	}
	subject, err := new(mime.WordDecoder).DecodeHeader(msg.Header.Get("Subject"))
	if err != nil {
		return Mail{}, fmt.Errorf("read Subject: %w", err)
	}
	parts, err := readParts(msg)
	if err != nil {
		return Mail{}, fmt.Errorf("read body: %w", err)
	}
	return Mail{
		To:        to.Address,
		Subject:   subject,
		MessageID: msg.Header.Get("Message-ID"),
		Text:      parts["text/plain"],
		HTML:      parts["text/html"],
		Header:    msg.Header,
		Raw:       raw,
	}, nil
}

// readParts returns the decoded parts by media type.
func readParts(msg *mail.Message) (map[string]string, error) {
	_, params, err := mime.ParseMediaType(msg.Header.Get("Content-Type"))
	if err != nil {
		return nil, err
	}
	parts := map[string]string{}
	reader := multipart.NewReader(msg.Body, params["boundary"])
	for {
		part, err := reader.NextPart()
		if errors.Is(err, io.EOF) && len(parts) > 0 {
			return parts, nil
		}
		if err != nil {
			return nil, err
		}
		content, err := io.ReadAll(part)
		if err != nil {
			return nil, err
		}
		mediaType, _, _ := strings.Cut(part.Header.Get("Content-Type"), ";")
		parts[mediaType] = strings.ReplaceAll(string(content), "\r\n", "\n")
	}
}
