// Package sdk proves the SDKs as their users meet them: installed elsewhere, and
// running the examples in the docs against the real binary.
//
// Its tests need Node.js and `npm ci` in gen/typescript, and so have the build tag sdk.
package sdk
