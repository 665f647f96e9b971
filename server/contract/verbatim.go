package contract

import (
	stdjson "encoding/json"
	"errors"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
)

// verbatimField names the object that holds an app's own data. Its members stay
// JSON text, because decoding would round their numbers.
const verbatimField = "metadata"

// atVerbatimObject says whether the next value is such an object.
func atVerbatimObject(decoder *jsontext.Decoder) bool {
	return decoder.PeekKind() == '{' && decoder.StackPointer().LastToken() == verbatimField
}

var keepVerbatim = json.WithUnmarshalers(json.UnmarshalFromFunc(func(decoder *jsontext.Decoder, value *any) error {
	if !atVerbatimObject(decoder) {
		return errors.ErrUnsupported
	}
	var members map[string]jsontext.Value
	err := json.UnmarshalDecode(decoder, &members)
	object := make(map[string]any, len(members))
	for name, member := range members {
		object[name] = stdjson.RawMessage(member)
	}
	*value = object
	return err
}))
