// Package static serves files that are the same for every caller: an app in a
// folder, and what is embedded in the binary.
package static

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/hex"
	"io"
	"net/http"
	"strconv"
	"strings"
	"sync"
	"time"
)

// minCompressed is the size below which gzip saves no packet.
const minCompressed = 1 << 10

// content is what takes a pass over a file to know.
type content struct {
	mediaType string
	// tag is a hash, because builds reset times and each instance has its own copy.
	tag string
	// gzipped is nil where compressing does not pay.
	gzipped []byte
}

func describe(name string, data []byte) content {
	sum := sha256.Sum256(data)
	c := content{mediaType: mediaTypeOf(name), tag: hex.EncodeToString(sum[:12])}
	if len(data) >= minCompressed && isCompressible(c.mediaType) {
		var packed bytes.Buffer
		packer := gzip.NewWriter(&packed)
		_, _ = packer.Write(data) // a buffer takes everything
		_ = packer.Close()
		c.gzipped = packed.Bytes()
	}
	return c
}

// serve answers conditional and range requests too.
func (c content) serve(w http.ResponseWriter, r *http.Request, plain io.ReadSeeker) {
	header, body, tag := w.Header(), plain, c.tag
	header.Set("Content-Type", c.mediaType)
	// A browser keeps the file but asks each time, so a new release shows at once.
	header.Set("Cache-Control", "no-cache")
	if c.gzipped != nil {
		header.Add("Vary", "Accept-Encoding")
		if acceptsGzip(r) && r.Header.Get("Range") == "" {
			header.Set("Content-Encoding", "gzip")
			body, tag = bytes.NewReader(c.gzipped), tag+"-gzip"
		}
	}
	header.Set("ETag", `"`+tag+`"`)
	http.ServeContent(w, r, "", time.Time{}, body)
}

func acceptsGzip(r *http.Request) bool {
	for offer := range strings.SplitSeq(strings.ToLower(r.Header.Get("Accept-Encoding")), ",") {
		coding, weight, _ := strings.Cut(strings.ReplaceAll(offer, " ", ""), ";q=")
		if coding == "gzip" {
			q, err := strconv.ParseFloat(weight, 64)
			return err != nil || q > 0
		}
	}
	return false
}

// Embedded serves data as a file of this name.
func Embedded(name string, data []byte) http.Handler {
	described := sync.OnceValue(func() content { return describe(name, data) })
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		described().serve(w, r, bytes.NewReader(data))
	})
}
