package media

import (
	"maps"
	"mime"
	"net/http"
	"regexp"
	"slices"
	"strings"
)

const (
	// HeadSize is how many of a file's first bytes TypeOf looks at.
	HeadSize = 512

	unknownType   = "application/octet-stream"
	maxTypeLength = 255
)

var (
	avifHead = regexp.MustCompile(`(?s)^\x00\x00..ftypavi[fs]`)
	// activeType matches what a browser would run, or let another page run.
	activeType = regexp.MustCompile(`^multipart/|script|(html|xml|xsl|css|wasm)(;|$)`)
)

func isPlainImage(contentType string) bool {
	return slices.Contains([]string{"image/png", "image/jpeg", "image/gif", "image/webp", "image/avif"}, contentType)
}

// TypeOf decides a file's type. Only its bytes can make it a plain image. For any
// other type the uploader is believed, if they named one.
func TypeOf(head []byte, declared string) string {
	sniffed := http.DetectContentType(head)
	if avifHead.Match(head) {
		sniffed = "image/avif"
	}
	kind, parameters, err := mime.ParseMediaType(declared)
	if isPlainImage(sniffed) || isPlainImage(kind) || err != nil || kind == unknownType || !strings.Contains(kind, "/") {
		return sniffed
	}
	maps.DeleteFunc(parameters, func(name, _ string) bool { return name != "charset" })
	if tidied := mime.FormatMediaType(kind, parameters); tidied != "" && len(tidied) <= maxTypeLength {
		return tidied
	}
	return sniffed
}

// ServedType is the Content-Type of a download. A page could load a script or a style
// from our origin whatever its disposition, so such types are not passed on.
func ServedType(contentType string) string {
	if activeType.MatchString(contentType) {
		return unknownType
	}
	return contentType
}
