package contract_test

import (
	"net/http/httptest"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server/contract"
)

// loadWith loads a contract whose one operation declares these fields.
func loadWith(fields string) (*contract.Contract, error) {
	return contract.Load([]byte(`
openapi: 3.0.3
security: []
components: {}
paths:
  /notes/{id}:
    parameters: [{name: id, in: path, required: true, schema: {type: integer}}]
    get: {` + fields + `}
`))
}

func TestOperationNeedsATokenUnlessItSaysOtherwise(t *testing.T) {
	for fields, want := range map[string]contract.Auth{
		"":                             contract.AuthRequired,
		"security: [{bearer: []}]":     contract.AuthRequired,
		"security: [{bearer: []}, {}]": contract.AuthOptional,
		"security: []":                 contract.AuthNone,
	} {
		c, err := loadWith(fields)
		require.NoError(t, err)
		assert.Equal(t, want, c.Operation("GET", "/notes/:id").Auth, fields)
		assert.Nil(t, c.Operation("PUT", "/notes/:id"))
	}
}

func TestRulesComeFromExtensions(t *testing.T) {
	c, err := loadWith("x-role: admin, x-scopes: [notes], x-rate-limit: mail, x-allow-unverified: true")
	require.NoError(t, err)
	assert.Equal(t, contract.Rules{AdminOnly: true, Scopes: []string{"notes"}, RateClass: contract.RateMail, AllowUnverified: true},
		c.Operation("GET", "/notes/:id").Rules)
}

func TestRuleThatWouldNotHoldIsAnError(t *testing.T) {
	for fields, want := range map[string]string{
		"x-roles: admin":                "x-roles",
		"x-role: admins":                "admins",
		"x-rate-limit: strict":          "strict",
		"x-scopes: notes":               "x-scopes",
		"x-role: admin, security: []":   "x-role",
		"x-role: admin, security: [{}]": "x-role",
		"x-ignore-bad-token: true":      "x-ignore-bad-token",
	} {
		_, err := loadWith(fields)
		assert.ErrorContains(t, err, "GET /notes/{id}", fields)
		assert.ErrorContains(t, err, want, fields)
	}
}

func TestParametersOfAPathApplyUnlessOverridden(t *testing.T) {
	validate := func(fields string) error {
		c, err := loadWith(fields)
		require.NoError(t, err)
		request := httptest.NewRequestWithContext(t.Context(), "GET", "/notes/one", nil)
		_, err = c.Operation("GET", "/notes/:id").Validate(request, func(string) string { return "one" }, nil)
		return err
	}
	assert.EqualError(t, validate(""), "id must be a whole number.")
	assert.NoError(t, validate("parameters: [{name: id, in: path, required: true, schema: {type: string}}]"))
}

func TestJSONKeepsTheOrderOfKeys(t *testing.T) {
	c, err := loadWith("")
	require.NoError(t, err)
	assert.Regexp(t, `^\{"openapi":"3.0.3","security":\[\],"components":\{\},"paths":`, string(c.JSON))
}
