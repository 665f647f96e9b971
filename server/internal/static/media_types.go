package static

import (
	"cmp"
	"mime"
	"path"
	"strings"
)

const utf8 = "; charset=utf-8"

// assetTypes are what apps are made of. The system's table is not asked about
// them: a container has none, and Windows may call a script plain text.
var assetTypes = map[string]string{
	".html": "text/html" + utf8, ".htm": "text/html" + utf8, ".css": "text/css" + utf8,
	".js": "text/javascript" + utf8, ".mjs": "text/javascript" + utf8, ".wasm": "application/wasm",
	".ts": "text/plain" + utf8, ".txt": "text/plain" + utf8, ".md": "text/markdown" + utf8, ".csv": "text/csv" + utf8,
	".json": "application/json", ".map": "application/json", ".webmanifest": "application/manifest+json",
	".xml": "application/xml", ".pdf": "application/pdf", ".zip": "application/zip",

	".svg": "image/svg+xml", ".png": "image/png", ".jpg": "image/jpeg", ".jpeg": "image/jpeg", ".gif": "image/gif",
	".webp": "image/webp", ".avif": "image/avif", ".ico": "image/x-icon",
	".woff2": "font/woff2", ".woff": "font/woff", ".ttf": "font/ttf", ".otf": "font/otf",
	".mp3": "audio/mpeg", ".ogg": "audio/ogg", ".wav": "audio/wav", ".mp4": "video/mp4", ".webm": "video/webm",
}

func extensionOf(name string) string { return strings.ToLower(path.Ext(name)) }

func mediaTypeOf(name string) string {
	extension := extensionOf(name)
	return cmp.Or(assetTypes[extension], mime.TypeByExtension(extension), "application/octet-stream")
}

func isCompressible(mediaType string) bool {
	for _, sign := range []string{"text/", "json", "xml", "wasm", "font/ttf", "font/otf"} {
		if strings.Contains(mediaType, sign) {
			return true
		}
	}
	return false
}
