// Package tests tries the Go client against the real server. It stands apart
// because `go mod tidy` in a user's module downloads what a package's own tests
// import, and that would be the whole server.
package tests
