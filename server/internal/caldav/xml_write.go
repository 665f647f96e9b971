package caldav

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strings"
)

const (
	davSpace    = "DAV:"
	calSpace    = "urn:ietf:params:xml:ns:caldav"
	serverSpace = "http://calendarserver.org/ns/"
	appleSpace  = "http://apple.com/ns/ical/"

	xmlType = "application/xml; charset=utf-8"
	// replyPiece is how much of a reply is held back. An error within the first gets its status.
	replyPiece = 32 << 10
)

var prefixes = map[string]string{davSpace: "d", calSpace: "c", serverSpace: "cs", appleSpace: "a"}

func dav(local string) xml.Name { return xml.Name{Space: davSpace, Local: local} }
func cal(local string) xml.Name { return xml.Name{Space: calSpace, Local: local} }

// element is XML that is ready to be sent. encoding/xml cannot write prefixes, which some apps expect.
type element string

func text(plain string) element {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(plain)) // writing to memory does not fail
	return element(escaped.String())
}

// tag takes a name of ours, or one that parseXML has accepted.
func tag(name xml.Name, content element) element {
	qualified, declaration := element(name.Local), element("")
	if prefix := prefixes[name.Space]; prefix != "" {
		qualified = element(prefix) + ":" + qualified
	} else {
		declaration = ` xmlns="` + text(name.Space) + `"`
	}
	if content == "" {
		return "<" + qualified + declaration + "/>"
	}
	return "<" + qualified + declaration + ">" + content + "</" + qualified + ">"
}

func href(path string) element { return tag(dav("href"), text(path)) }

func statusLine(status int) element {
	return tag(dav("status"), text(fmt.Sprintf("HTTP/1.1 %d %s", status, http.StatusText(status))))
}

// opening begins a document whose root is in the DAV namespace.
func opening(root string) string {
	start := xml.Header + "<d:" + root
	for _, space := range slices.Sorted(maps.Keys(prefixes)) {
		start += " xmlns:" + prefixes[space] + `="` + space + `"`
	}
	return start + ">"
}

// propstat is nothing without properties.
func propstat(status int, properties, explanation element) element {
	if properties == "" {
		return ""
	}
	return tag(dav("propstat"), tag(dav("prop"), properties)+statusLine(status)+explanation)
}

// multistatus streams a 207. One that breaks off lacks its end, so no app takes it for a whole list.
type multistatus struct {
	w       http.ResponseWriter
	pending bytes.Buffer
	begun   bool
}

// replyWith sends a 207 of all that fill adds.
func (r *request) replyWith(fill func(*multistatus) error) error {
	m := &multistatus{w: r.Writer()}
	m.pending.WriteString(opening("multistatus"))
	err := fill(m)
	if err != nil {
		return err
	}
	m.pending.WriteString("</d:multistatus>")
	return m.flush()
}

func (m *multistatus) respond(path string, content element) error {
	return m.add(tag(dav("response"), href(path)+content))
}

func (m *multistatus) add(e element) error {
	if m.pending.WriteString(string(e)); m.pending.Len() < replyPiece {
		return nil
	}
	return m.flush()
}

func (m *multistatus) flush() error {
	if !m.begun {
		m.begun = true
		m.w.Header().Set("Content-Type", xmlType)
		m.w.WriteHeader(http.StatusMultiStatus)
	}
	_, err := m.pending.WriteTo(m.w)
	return err
}
