package contract_test

import (
	"bytes"
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server/contract"
	"github.com/taskwell/taskwell/server/problem"
)

func nested(levels int) string {
	return strings.Repeat(`{"a":`, levels) + "1" + strings.Repeat("}", levels)
}

// refusedBodies maps each body to part of its error.
var refusedBodies = map[string]string{
	`[]`:                    "must be a JSON object",
	`null`:                  "must be a JSON object",
	`'{"a":1}'`:             "must be a JSON object",
	" // hush\n{}":          "not valid JSON at byte 2",
	"/* hush */ {}":         "not valid JSON at byte 1",
	"{} // hush":            "not valid JSON at byte 4",
	"a=hush":                "must be a JSON object",
	`{"a":"hush"`:           "ends too early",
	`{"a":hush}`:            "at byte 6",
	"\ufeff\n {\"a\":hush}": "at byte 8",
	`{"a":1,}`:              "not valid JSON",
	`{"a":1}{"a":2}`:        "at byte 8",
	"{\"a\":\"hush\n\"}":    "not valid JSON",
	`{"a":"\ud83d hush"}`:   "not valid JSON",
	`{"a":1,"\u0061":2}`:    "a is given twice",
	`{"a":1e999}`:           "out of range",
	"\xff\xfe{\x00}\x00":    "UTF-16",
	"\x00{\x00}":            "UTF-16",
	"{\"a\":\"\xe9\"}":      "not valid UTF-8",
	nested(33):              "32 levels",
}

func TestBodyErrorsNameTheCauseButNoValue(t *testing.T) {
	for body, want := range refusedBodies {
		_, err := contract.DecodeBody([]byte(body), "application/json")
		if assert.ErrorContains(t, err, want, "%q", body) {
			assert.NotContains(t, err.Error(), "hush")
		}
	}
}

func TestBodyLimits(t *testing.T) {
	_, err := contract.DecodeBody([]byte(nested(32)), "")
	assert.NoError(t, err)
	_, err = contract.DecodeBody([]byte(`{"a":"`+strings.Repeat("[", 100)+`"}`), "")
	assert.NoError(t, err, "brackets in a string are not levels")
	_, err = contract.DecodeBody([]byte(`{"a":[`+strings.Repeat("[],", 100_000)+`[]]}`), "")
	assert.ErrorContains(t, err, "more values")
}

func TestBlankBodyIsNone(t *testing.T) {
	body, err := contract.DecodeBody([]byte("\ufeff \r\n"), "")
	require.NoError(t, err)
	assert.Nil(t, body)
}

func TestForeignCharsetMattersOnlyBeyondASCII(t *testing.T) {
	const latin1 = "application/json; charset=ISO-8859-1"
	_, err := contract.DecodeBody([]byte(`{"a":"e"}`), latin1)
	assert.NoError(t, err)
	_, err = contract.DecodeBody([]byte(`{"a":"é"}`), latin1)
	assert.ErrorContains(t, err, "charset")
}

func FuzzDecodeBody(f *testing.F) {
	f.Add([]byte("\ufeff" + `{"a":["\ud83d\ude00",1.5e3,null,{"b":true}]}`))
	for body := range refusedBodies {
		f.Add([]byte(body))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		body, err := contract.DecodeBody(data, "")
		if err != nil {
			require.IsType(t, &problem.Error{}, err)
		} else if body != nil {
			var standard map[string]any
			require.NoError(t, json.Unmarshal(bytes.TrimPrefix(data, []byte("\ufeff")), &standard))
			assert.Equal(t, standard, body)
		}
	})
}
