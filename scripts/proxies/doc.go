// Package proxies tests Taskwell behind nginx and Caddy, with the configurations
// that docs/production.md shows. Both listen on loopback only, without TLS.
//
// The tests carry the build tag "proxies". They also need Chromium, Node and the
// clone's history.
package proxies
