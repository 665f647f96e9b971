package pages

import (
	"html"
	"net/http"
	"strings"
)

// WithAppLink makes the page behind a mailed link lead on to the app at href.
// It returns any other handler as it is.
func WithAppLink(page http.Handler, href string) http.Handler {
	mailed, ok := page.(renderedPage)
	if !ok {
		return page
	}
	link := `  <p class="app"><a href="` + html.EscapeString(href) + `">Open the app</a></p>` + "\n"
	mailed.html = strings.Replace(mailed.html, "</main>", link+"</main>", 1)
	return mailed
}
