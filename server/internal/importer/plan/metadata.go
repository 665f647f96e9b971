package plan

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
)

// maxMetadataDepth leaves room within the 32 levels of a request.
const maxMetadataDepth = 31

// Extras is what a record has that we have no field for.
type Extras struct{ extras []extra }

type extra struct {
	name, value string
	// told is set where the reader gives a warning of its own.
	told bool
}

// Keep puts a value that is not blank into the metadata, with one warning for all of that name.
func (e *Extras) Keep(name, value string) { e.keep(name, value, false) }

func (e *Extras) keep(name, value string, told bool) {
	if value = paragraphs(value, false); value != "" {
		name, _ = cut(OneLine(name), maxLabel)
		e.extras = append(e.extras, extra{name, value, told})
	}
}

// Unusable keeps, under a name in the metadata, a value that its field cannot take, and says why.
func (b *Builder) Unusable(d *Draft, name, value, why string) {
	d.keep(name, value, true)
	b.warn(place{b.File, d.Line}, "unusable "+name, fmt.Sprintf("%.50q %.200s; it is kept in metadata as %q.", value, why, name))
}

// fitMetadata joins a record's own metadata and its extras. What has no room goes to the description.
func (b *Builder) fitMetadata(line int, own jsontext.Value, e Extras, description *string) jsontext.Value {
	if len(own) == 0 && len(e.extras) == 0 {
		return nil
	}
	object, size := map[string]jsontext.Value{}, len("{}")
	if len(own) > 0 {
		if compact := own.Clone(); compact.Compact() == nil && fitsMetadata(compact) && json.Unmarshal(compact, &object) == nil {
			own, size = compact, len(compact)
		} else {
			e.Keep("metadata", string(own))
			clear(object)
			own = nil
		}
	}
	if len(e.extras) == 0 {
		return own
	}
	var overflow []string
	for _, x := range e.merged() {
		name, _ := jsontext.AppendQuote(nil, x.name) // both are valid UTF-8
		value, _ := jsontext.AppendQuote(nil, x.value)
		if grown := size + len(name) + len(value) + len(":,"); grown > maxMetadataBytes || object[x.name] != nil {
			overflow = append(overflow, x.name+": "+x.value)
			b.Warn(line, "The metadata has no room for %q, so that is in the description.", x.name)
		} else if object[x.name], size = value, grown; !x.told && b.warnings.isNew(x.name) {
			b.Warn(line, "There is no field for %q, so it is kept in metadata.", x.name)
		}
	}
	*description = joinParagraphs(*description, strings.Join(overflow, "\n"))
	if len(object) == 0 {
		return nil
	}
	joined, _ := json.Marshal(object, json.Deterministic(true)) // every value has been checked
	return joined
}

// merged makes one extra of those with the same name, with a line for each.
func (e *Extras) merged() []extra {
	var merged []extra
	values := make(map[string][]string, len(e.extras))
	for _, x := range e.extras {
		if values[x.name] = append(values[x.name], x.value); len(values[x.name]) == 1 {
			merged = append(merged, x)
		}
	}
	for i := range merged {
		merged[i].value = strings.Join(values[merged[i].name], "\n")
	}
	return merged
}

func fitsMetadata(value jsontext.Value) bool {
	if value.Kind() != '{' || len(value) > maxMetadataBytes {
		return false
	}
	for decoder := jsontext.NewDecoder(bytes.NewBuffer(value)); ; {
		if _, err := decoder.ReadToken(); err != nil || decoder.StackDepth() > maxMetadataDepth {
			return errors.Is(err, io.EOF)
		}
	}
}
