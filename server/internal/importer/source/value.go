package source

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
	"golang.org/x/text/unicode/norm"

	"github.com/taskwell/taskwell/server/internal/cell"
)

// Value is any JSON value as text, since files that passed through other tools have
// numbers in quotes and titles without. Null is empty.
type Value string

// UnmarshalJSONFrom implements json.UnmarshalerFrom.
func (v *Value) UnmarshalJSONFrom(decoder *jsontext.Decoder) error {
	switch decoder.PeekKind() {
	case '{', '[':
		value, err := decoder.ReadValue()
		*v = Value(value)
		return err
	case 'n':
		*v = ""
		return decoder.SkipValue()
	}
	token, err := decoder.ReadToken()
	if err == nil {
		*v = Value(token.String())
	}
	return err
}

// Text returns the value without surrounding space.
func (v Value) Text() string { return strings.TrimSpace(string(v)) }

// Word returns the value for looking it up: a number in its plainest form, and other text as Fold gives it.
func (v Value) Word() string {
	if number := v.Number(); number != nil {
		return strconv.FormatFloat(*number, 'g', -1, 64)
	}
	return Fold(string(v))
}

// ID returns the value in one spelling, where a spreadsheet has written 7 as 7.0 or 7E+00.
func (v Value) ID() string {
	text := v.Text()
	if number, err := strconv.ParseFloat(text, 64); err == nil && math.Abs(number) < 1e15 && strings.Contains(text, "E+") {
		return strconv.FormatFloat(number, 'f', -1, 64)
	}
	return strings.TrimSuffix(text, ".0")
}

// True says whether the value is a usual way to say yes. A tick typed as an emoji ends in U+FE0F.
func (v Value) True() bool {
	switch strings.ToLower(strings.TrimRight(v.ID(), ".\ufe0f")) {
	case "true", "1", "y", "yes", "x", "✓", "✔", "☑", "✅", "wahr", "ja", "vrai", "oui", "verdadero", "sí", "si", "sim":
		return true
	}
	return false
}

var digitGroups = strings.NewReplacer(" ", "", ",", "", ".", "", "'", "")

// Number returns the value as a number, or nil.
func (v Value) Number() *float64 {
	text := strings.Replace(norm.NFKC.String(v.Text()), "−", "-", 1)
	if !strings.ContainsAny(text, "0123456789") {
		return nil
	}
	if strings.HasSuffix(text, "-") || (strings.HasPrefix(text, "(") && strings.HasSuffix(text, ")")) { // as accountants write a minus
		text = "-" + strings.Trim(text, "()-")
	}
	// The last is a whole number that a spreadsheet has grouped.
	for _, spelling := range []string{text, strings.Replace(text, ",", ".", 1), digitGroups.Replace(text)} {
		if number, err := strconv.ParseFloat(spelling, 64); err == nil && !math.IsNaN(number) && !math.IsInf(number, 0) {
			return &number
		}
	}
	return nil
}

var grouped = regexp.MustCompile(`^-?\d{1,3}([ ,.']\d{3})+$`)

// Whole returns the value of a field that holds only whole numbers, where 4.096 is thus 4096, or nil.
func (v Value) Whole() *int64 {
	text := norm.NFKC.String(v.Text())
	if grouped.MatchString(text) {
		text = digitGroups.Replace(text)
	}
	if whole, err := strconv.ParseInt(text, 10, 64); err == nil {
		return &whole
	}
	if number := v.Number(); number != nil && *number == math.Trunc(*number) && math.Abs(*number) < 1<<53 {
		return new(int64(*number))
	}
	return nil
}

// Int returns the value as a whole number, and 0 for any other.
func (v Value) Int() int {
	if number := v.Number(); number != nil && math.Abs(*number) < math.MaxInt32 {
		return int(*number)
	}
	return 0
}

// List is a JSON array of texts, or one text that lists them.
type List []string

// UnmarshalJSONFrom implements json.UnmarshalerFrom.
func (l *List) UnmarshalJSONFrom(decoder *jsontext.Decoder) error {
	if decoder.PeekKind() != '[' {
		var text Value
		err := text.UnmarshalJSONFrom(decoder)
		*l = cell.Split(text.Text())
		return err
	}
	var values []Value
	err := json.UnmarshalDecode(decoder, &values)
	for _, value := range values {
		*l = append(*l, value.Text())
	}
	return err
}
