package caldav

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/taskwell/taskwell/server/problem"
)

// The limits of a request's XML. The work for each item grows with the elements that are no hrefs.
const (
	maxHrefs    = 100_000
	maxElements = 300
)

// localName is stricter than the decoder, which takes a:1 and a:b:c. Replies repeat these names.
var localName = regexp.MustCompile(`^[A-Za-z_][^:]*$`)

// node is an element of a request. A nil one has no children.
type node struct {
	name       xml.Name
	attributes []xml.Attr
	text       []byte
	children   []*node
}

// readXML returns the root of the body, which is nil if that is empty.
func (r *request) readXML() (root *node, err error) {
	err = r.WithBody(func(body []byte) error {
		if root, err = parseXML(body); err != nil {
			return problem.Invalid("body", fmt.Sprintf("is not usable XML: %.200s", err))
		}
		return nil
	})
	return root, err
}

func parseXML(body []byte) (*node, error) {
	decoder := xml.NewDecoder(bytes.NewReader(bytes.TrimPrefix(body, []byte("\ufeff"))))
	decoder.CharsetReader = decodeCharset
	document := &node{}
	open, hrefs, others := []*node{document}, 0, 0
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return document.onlyChild()
		}
		if err != nil {
			return nil, err
		}
		parent := open[len(open)-1]
		switch token := token.(type) {
		case xml.StartElement:
			if !localName.MatchString(token.Name.Local) {
				return nil, fmt.Errorf("%q is not the name of an element", token.Name.Local)
			}
			if token.Name == dav("href") && parent.name == cal("calendar-multiget") {
				hrefs++
			} else {
				others++
			}
			if hrefs > maxHrefs || others > maxElements {
				return nil, fmt.Errorf("it has more than %d elements, or %d items to get", maxElements, maxHrefs)
			}
			child := &node{name: token.Name, attributes: token.Attr}
			parent.children, open = append(parent.children, child), append(open, child)
		case xml.EndElement:
			open = open[:len(open)-1]
		case xml.CharData:
			parent.text = append(parent.text, token...)
		}
	}
}

func decodeCharset(label string, in io.Reader) (io.Reader, error) {
	encoding, err := htmlindex.Get(label)
	if err != nil {
		return nil, err
	}
	return encoding.NewDecoder().Reader(in), nil
}

func (n *node) onlyChild() (*node, error) {
	if len(n.children) > 1 || n.value() != "" {
		return nil, errors.New("it must be one element")
	}
	if len(n.children) == 0 {
		return nil, nil
	}
	return n.children[0], nil
}

func (n *node) all(name xml.Name) (found []*node) {
	for _, child := range n.elements() {
		if child.name == name {
			found = append(found, child)
		}
	}
	return found
}

func (n *node) child(name xml.Name) *node {
	if found := n.all(name); len(found) > 0 {
		return found[0]
	}
	return nil
}

func (n *node) elements() []*node {
	if n == nil {
		return nil
	}
	return n.children
}

func (n *node) value() string {
	if n == nil {
		return ""
	}
	return strings.TrimSpace(string(n.text))
}

func (n *node) attribute(name string) string {
	for _, a := range n.attributes {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}
