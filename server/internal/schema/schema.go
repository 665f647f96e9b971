// Package schema checks input that does not come as a request of the contract,
// by the same schemas.
package schema

import (
	"sync"

	"github.com/oapi-codegen/runtime"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/contract"
)

// Contract is openapi.yaml, loaded once for the whole process.
var Contract = sync.OnceValues(func() (*contract.Contract, error) { return contract.Load(api.Spec) })

// Text validates and tidies one value by a named schema.
func Text(name, field, text string) (string, error) {
	loaded, err := Contract()
	if err != nil {
		return "", err
	}
	return loaded.CheckText(name, field, text)
}

// Decode reads a JSON object as a request's body with that schema is read: it is
// validated and tidied, and then bound to its generated type.
func Decode[T any](name string, data []byte) (*T, error) {
	loaded, err := Contract()
	if err != nil {
		return nil, err
	}
	object, err := contract.DecodeBody(data, "")
	if err != nil {
		return nil, err
	}
	if err := loaded.CheckObject(name, object); err != nil {
		return nil, err
	}
	var decoded T
	return &decoded, runtime.BindJSONValue(object, &decoded)
}
