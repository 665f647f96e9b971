package mail

import (
	"embed"
	"errors"
	"fmt"
	htmltemplate "html/template"
	"regexp"
	"slices"
	"strings"
	texttemplate "text/template"
	"time"
	"unicode"
)

//go:embed templates
var templates embed.FS

var (
	textLayout = texttemplate.Must(texttemplate.ParseFS(templates, "templates/layout.txt"))
	htmlLayout = htmltemplate.Must(htmltemplate.ParseFS(templates, "templates/layout.html"))
)

// letter is what a mail says; the layouts turn it into text and HTML. Users'
// text belongs in Name and Facts only, so it never reaches a header and cannot
// pass for Taskwell's own words.
type letter struct {
	Subject string
	Name    string
	Opening []string
	Facts   []fact
	Action  *action
	Closing string
	// Unsubscribe is a link of the server's own.
	Unsubscribe string
}

type fact struct{ Label, Value string }

// action is a link that finishes a flow, and maybe a code that does the same.
type action struct {
	Label    string
	Link     string
	Code     string
	ValidFor time.Duration
}

// scriptLink matches the links that run or hold content rather than lead to it.
var scriptLink = regexp.MustCompile(`(?i)^\s*(javascript|vbscript|data):`)

// Href is the link as the HTML has it. The template would replace an app's own
// scheme, as in myapp://auth, but the link is the operator's and no user's.
func (a action) Href() htmltemplate.URL {
	if scriptLink.MatchString(a.Link) {
		return ""
	}
	return htmltemplate.URL(a.Link) //nolint:gosec // See above.
}

// Expiry says in words how long the link and the code last.
func (a action) Expiry() string {
	if a.Code == "" {
		return "The link works once, and expires in " + inWords(a.ValidFor) + "."
	}
	return "The link and the code expire in " + inWords(a.ValidFor) + ". Use either one, once."
}

func (l letter) addressedTo(to Recipient) Message {
	l.Name = oneLine(to.Name)
	for i := range l.Facts {
		l.Facts[i].Value = oneLine(l.Facts[i].Value)
	}
	l.Facts = slices.DeleteFunc(l.Facts, func(f fact) bool { return f.Value == "" })

	var text, html strings.Builder
	if err := errors.Join(textLayout.Execute(&text, l), htmlLayout.Execute(&html, l)); err != nil {
		panic(err) // Only a broken layout fails, whatever the input.
	}
	return Message{To: to.Email, Subject: l.Subject, Text: text.String(), HTML: html.String(), Unsubscribe: l.Unsubscribe}
}

// oneLine keeps a user's text from starting a line of its own, steering a
// terminal, or reversing the words around it.
func oneLine(s string) string {
	s = strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Bidi_Control, r):
			return -1
		case unicode.IsControl(r):
			return ' '
		}
		return r
	}, s)
	return strings.Join(strings.Fields(s), " ")
}

// inWords uses the largest unit that says d exactly.
func inWords(d time.Duration) string {
	const day = 24 * time.Hour
	count, unit := d/time.Second, "second"
	switch {
	case d > day && d%day == 0:
		count, unit = d/day, "day"
	case d%time.Hour == 0:
		count, unit = d/time.Hour, "hour"
	case d%time.Minute == 0:
		count, unit = d/time.Minute, "minute"
	}
	if count != 1 {
		unit += "s"
	}
	return fmt.Sprintf("%d %s", int64(count), unit)
}

// inItsZone writes t with all that names its zone, since an abbreviation alone
// is ambiguous: "14 March 2027, 19:30 AEDT (Australia/Sydney, UTC+11:00)".
func inItsZone(t time.Time) string {
	text := t.Format("2 January 2006, 15:04")
	abbreviation, _ := t.Zone()
	// A zone without an abbreviation has its offset there.
	if strings.ContainsFunc(abbreviation, unicode.IsLetter) {
		text += " " + abbreviation
	}
	if abbreviation == "UTC" {
		return text
	}
	zone := t.Format("UTC-07:00")
	if name := t.Location().String(); strings.Contains(name, "/") {
		zone = name + ", " + zone
	}
	return text + " (" + zone + ")"
}
