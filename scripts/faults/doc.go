// Package faults tests the real binary while things break around it: it is
// killed, cut off from MySQL and Redis, left without disk space and flooded.
//
// The tests carry the build tag "faults". They need Linux with user namespaces,
// redis-server, and a MySQL server in TEST_DATABASE_URL, which is only ever cut
// off through a proxy. With -v they print the times and memory that they saw.
package faults
