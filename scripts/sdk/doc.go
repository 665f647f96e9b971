// Package sdk proves the SDKs as their users meet them: installed elsewhere, and
// running the examples in the docs against the real binary. It does the same across
// versions: each release's examples with today's SDKs, and its SDKs with today's server.
//
// Its tests need git, Node.js and `npm ci` in gen/typescript, and so have the build tag sdk.
package sdk
