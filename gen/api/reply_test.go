package api

import (
	"bytes"
	"encoding/json"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestAReplyIsWhatTheStandardLibraryWouldWrite(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(1, 1))
	for _, reply := range []any{Task{}, TaskPage{}, []Task{}, BatchResults{}, ChangePage{}, ProjectPage{}, SignIn{}, Error{}} {
		for range 200 {
			value := reflect.New(reflect.TypeOf(reply)).Elem()
			fill(value, random)

			var want, encoded, sent bytes.Buffer
			require.NoError(t, json.NewEncoder(&want).Encode(value.Interface()))
			require.NoError(t, encodeReply(&encoded, value.Interface()))
			_, err := sendReply(&sent, &encoded)
			require.NoError(t, err)
			require.Equal(t, want.String(), sent.String())
		}
	}
}

func TestBrokenJSONIsNotPassedOn(t *testing.T) {
	t.Parallel()
	require.Error(t, encodeReply(new(bytes.Buffer), Task{Metadata: new(json.RawMessage(`{"a":`))}))
}

var (
	awkwardTexts = []string{"plain text", `"`, `\`, "<&>", "\x00", "\b\f\n\r\t", "\x1f", "\x7f", "é", "😀", "\u2028", "\xff", "\xe2\x82"}
	awkwardJSON  = []string{`{}`, `{ "a" : [1, 2e400, 9007199254740993] }`, `{"<b>":"\u00e9 \" & \\"}`, "{\"a\":\"\u2029\"}"}
)

// fill sets whatever fields the contract has, and leaves some of them zero.
func fill(v reflect.Value, random *rand.Rand) {
	if random.IntN(5) == 0 {
		return
	}
	if v.Type() == reflect.TypeFor[json.RawMessage]() {
		v.SetBytes([]byte(awkwardJSON[random.IntN(len(awkwardJSON))]))
		return
	}
	switch v.Kind() {
	case reflect.Bool:
		v.SetBool(true)
	case reflect.Int, reflect.Int64:
		v.SetInt(int64(random.Uint64()) >> random.IntN(64))
	case reflect.String:
		var text strings.Builder
		for range random.IntN(6) {
			text.WriteString(awkwardTexts[random.IntN(len(awkwardTexts))])
		}
		v.SetString(text.String())
	case reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		fill(v.Elem(), random)
	case reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), random.IntN(4), 4))
		for _, item := range v.Seq2() {
			fill(item, random)
		}
	case reflect.Struct:
		for _, field := range v.Fields() {
			fill(field, random)
		}
	default:
		panic("fill has no case for " + v.Type().String())
	}
}
