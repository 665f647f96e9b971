// Package api holds the contract and the server code generated from it.
package api

import _ "embed" // for Spec

// Spec is openapi.yaml. `make generate` copies it here, because go:embed cannot
// reach above a package.
//
//go:embed openapi.gen.yaml
var Spec []byte
