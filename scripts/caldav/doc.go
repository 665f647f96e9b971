// Package caldav tests the real binary with real CalDAV clients: Debian's vdirsyncer
// with todoman, Debian's python3-caldav, and npm's tsdav.
//
// The tests carry the build tag "caldav".
package caldav
