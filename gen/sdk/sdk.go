// Package sdk holds the TypeScript SDK as the server offers it to browsers.
package sdk

import _ "embed"

// Module is gen/typescript as one ES module without imports.
//
//go:embed taskwell.gen.js
var Module []byte

// Types declares the exports of Module, for TypeScript.
//
//go:embed taskwell.gen.d.ts
var Types []byte
