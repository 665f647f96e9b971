// Package metadata merges and shows the data that apps keep on tasks, projects and users.
package metadata

import (
	"encoding/json"
	"fmt"
	"maps"

	jsonv2 "github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
	"github.com/oapi-codegen/nullable"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// MaxSize bounds an object as compact JSON, in bytes.
const MaxSize = 16 << 10

// Patch is the field of a request.
type Patch = nullable.Nullable[api.MetadataPatch]

var empty = json.RawMessage("{}")

// View is metadata as the API shows it.
func View(m store.Metadata) api.Metadata {
	if m == "" {
		return &empty
	}
	return new(json.RawMessage(m))
}

// Merge applies a patch by top-level key. The result is compact, with sorted keys
// and no needless escapes, so that sending it back leaves it as it is.
func Merge(target *store.Metadata, patch Patch) error {
	if !patch.IsSpecified() {
		return nil
	}
	members := map[string]jsontext.Value{}
	if !patch.IsNull() {
		for _, object := range []json.RawMessage{*View(*target), patch.MustGet()} {
			var more map[string]jsontext.Value
			if err := jsonv2.Unmarshal(object, &more); err != nil {
				return err
			}
			maps.Copy(members, more)
		}
	}
	maps.DeleteFunc(members, func(_ string, value jsontext.Value) bool { return value.Kind() == 'n' })
	if len(members) == 0 {
		*target = ""
		return nil
	}

	merged, err := jsonv2.Marshal(members, jsonv2.Deterministic(true))
	if err != nil {
		return err
	}
	if len(merged) > MaxSize {
		return problem.Invalid("metadata", fmt.Sprintf(
			"would take %d bytes as compact JSON, with the keys that it has already; the limit is %d", len(merged), MaxSize))
	}
	*target = store.Metadata(merged)
	return nil
}
