package server_test

import (
	"cmp"
	"maps"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/problem"
	st "github.com/taskwell/taskwell/server/servertest"
)

// specOperation is an operation with its place in the contract.
type specOperation struct {
	*openapi3.Operation
	method, path string
}

// specOperations lists the whole contract, always in the same order.
func specOperations() []specOperation {
	var all []specOperation
	for _, path := range slices.Sorted(maps.Keys(st.Spec().Paths.Map())) {
		operations := st.Spec().Paths.Value(path).Operations()
		for _, method := range slices.Sorted(maps.Keys(operations)) {
			all = append(all, specOperation{operations[method], method, path})
		}
	}
	return all
}

// jsonBody returns the schema of the JSON body, or nil. An allOf only adds required fields.
func (op specOperation) jsonBody() *openapi3.Schema {
	if op.RequestBody == nil || op.RequestBody.Value.Content["application/json"] == nil {
		return nil
	}
	schema := *op.RequestBody.Value.Content["application/json"].Schema.Value
	if len(schema.AllOf) > 0 {
		base := schema.AllOf[0]
		schema.Properties, schema.AdditionalProperties = base.Value.Properties, base.Value.AdditionalProperties
	}
	return &schema
}

func TestSpecRepeatsRequiredFieldsWhereOtherGeneratorsLook(t *testing.T) {
	t.Parallel()
	for name, schema := range st.Spec().Components.Schemas {
		if members := schema.Value.AllOf; len(members) > 0 {
			require.Len(t, members, 2, name)
			assert.Equal(t, schema.Value.Required, members[1].Value.Required, name)
			assert.ElementsMatch(t, schema.Value.Required, slices.Collect(maps.Keys(members[1].Value.Properties)), name)
		}
	}
}

func TestSpecIsValidAndItsExamplesFit(t *testing.T) {
	t.Parallel()
	source, err := os.ReadFile("../openapi.yaml")
	require.NoError(t, err)
	require.True(t, slices.Equal(source, api.Spec), "gen/ is stale; run make generate")

	doc, err := openapi3.NewLoader().LoadFromData(source)
	require.NoError(t, err)
	assert.NoError(t, doc.Validate(t.Context(), openapi3.EnableExamplesValidation(), openapi3.EnableSchemaDefaultsValidation()))
}

func TestSpecExplainsEveryOperation(t *testing.T) {
	t.Parallel()
	for _, op := range specOperations() {
		assert.NotEmpty(t, op.Summary, op.OperationID)
		assert.NotEmpty(t, op.Tags, op.OperationID)
		for _, p := range op.Parameters {
			assert.NotEmpty(t, p.Value.Description, "%s: %s", op.OperationID, p.Value.Name)
		}
	}
}

func TestSpecLimitsEveryInput(t *testing.T) {
	t.Parallel()
	var check func(where string, schema *openapi3.Schema)
	check = func(where string, schema *openapi3.Schema) {
		switch {
		case schema.ReadOnly, len(specChoices(schema)) > 0:
		case strings.HasSuffix(where, ".metadata"): // limited once it is merged
		case strings.HasSuffix(where, ".credential"): // the browser's own, limited by the size of the body
		case schema.Type.Is(openapi3.TypeString):
			assert.NotNil(t, schema.MaxLength, "%s has no maxLength", where)
		case schema.Type.Is(openapi3.TypeInteger):
			assert.True(t, schema.Min != nil && schema.Max != nil, "%s lacks a minimum or maximum", where)
		case schema.Type.Is(openapi3.TypeArray):
			assert.NotNil(t, schema.MaxItems, "%s has no maxItems", where)
			check(where+"[]", schema.Items.Value)
		case schema.Type.Is(openapi3.TypeObject):
			assert.Equal(t, new(false), schema.AdditionalProperties.Has, "%s allows unknown fields", where)
			for name, property := range schema.Properties {
				check(where+"."+name, property.Value)
			}
		}
	}
	for _, op := range specOperations() {
		for _, p := range op.Parameters {
			check(op.OperationID+" "+p.Value.Name, p.Value.Schema.Value)
		}
		if body := op.jsonBody(); body != nil {
			check(op.OperationID+" body", body)
		}
	}
}

func TestSpecListsExactlyTheErrorCodes(t *testing.T) {
	t.Parallel()
	schema := st.Spec().Components.Schemas["ErrorCode"].Value
	assert.Empty(t, schema.Enum, "a new code must not break a generated client")

	listed := map[problem.Code]int{}
	for _, row := range regexp.MustCompile("(?m)^\\| `(\\w+)` \\| (\\d+) \\|").FindAllStringSubmatch(schema.Description, -1) {
		status, err := strconv.Atoi(row[2])
		require.NoError(t, err)
		listed[problem.Code(row[1])] = status
	}
	assert.Equal(t, problem.Statuses, listed)
}

// specChoices returns the values of a closed or a growing set.
func specChoices(schema *openapi3.Schema) []any {
	growing, _ := schema.Extensions["x-extensible-enum"].([]any)
	return slices.Concat(schema.Enum, growing)
}

// Swagger UI sends a parameter's example unless the user clears it.
func TestNoOptionalParameterHasAnExample(t *testing.T) {
	t.Parallel()
	for path, item := range st.Spec().Paths.Map() {
		for method, operation := range item.Operations() {
			for _, ref := range operation.Parameters {
				// The docs page fills in a fresh key itself.
				if p := ref.Value; !p.Required && p.Name != "Idempotency-Key" {
					assert.Nil(t, cmp.Or(p.Example, p.Schema.Value.Example), "%s of %s %s", p.Name, method, path)
				}
			}
		}
	}
}
