package static

import (
	"io/fs"
	"net/http"
	"net/url"
	"path"
	"path/filepath"
	"slices"
	"strings"

	lru "github.com/hashicorp/golang-lru/v2"
)

const indexPage = "index.html"

// reserved are the top folders that belong to the server. A client that asks for
// something unknown in one must get a 404, and not a page.
var reserved = []string{"api", "docs", "sdk", "dav", "mcp", "photos"}

// Site is a single-page app in a folder.
type Site struct{ files folder }

// NewSite serves dir, which browsers see under prefix: "", or a path such as "/tasks".
func NewSite(dir, prefix string) (*Site, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	described, err := lru.New[string, description](describedFiles)
	if err != nil {
		return nil, err
	}
	return &Site{folder{dir: dir, base: prefix + "/", described: described}}, nil
}

// nameOf gives the file that a URL's path asks for, if the site may answer that path.
func nameOf(urlPath string) (name string, ok bool) {
	name = strings.TrimPrefix(urlPath, "/")
	if name == "" || strings.HasSuffix(name, "/") {
		name += indexPage
	}
	top, _, _ := strings.Cut(name, "/")
	return name, fs.ValidPath(name) && !isHidden(name) && !strings.ContainsAny(name, "\\\x00") && !slices.Contains(reserved, top)
}

// Has reports whether there is a file at a URL's path.
func (s *Site) Has(urlPath string) bool {
	name, ok := nameOf(urlPath)
	return ok && s.files.has(name)
}

// Serve answers a GET with a file, or with the app for a page that is no file.
// It writes nothing when it finds neither.
func (s *Site) Serve(w http.ResponseWriter, r *http.Request) (found bool, err error) {
	name, ok := nameOf(r.URL.Path)
	if !ok {
		return false, nil
	}
	// The relative links in a folder's page work only after a slash.
	if s.isBarePrefix(r) || s.files.has(path.Join(name, indexPage)) {
		// Redirect drops the doubled slashes.
		location := url.URL{Path: r.URL.Path + "/", RawQuery: r.URL.RawQuery}
		http.Redirect(w, r, strings.TrimSuffix(s.files.base, "/")+location.RequestURI(), http.StatusFound)
		return true, nil
	}
	if found, err := s.files.serve(w, r, name); found || !asksForPage(r) {
		return found, err
	}
	return s.files.serve(w, r, indexPage)
}

// isBarePrefix recognises /tasks, which the pipeline has already turned into /.
func (s *Site) isBarePrefix(r *http.Request) bool {
	sent, _, _ := strings.Cut(r.RequestURI, "?")
	return r.URL.Path == "/" && sent+"/" == s.files.base
}

// asksForPage tells a deep link from a missing asset, for which HTML would be a
// baffling answer that a cache might keep.
func asksForPage(r *http.Request) bool {
	// A service worker passes a navigation on as "empty".
	if !slices.Contains([]string{"", "document", "iframe", "empty"}, r.Header.Get("Sec-Fetch-Dest")) {
		return false
	}
	extension := extensionOf(r.URL.Path)
	// What follows the dot in /people/ada.lovelace is no extension.
	return extension == "" || assetTypes[extension] == "" && strings.Contains(r.Header.Get("Accept"), "text/html")
}
