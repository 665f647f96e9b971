// Package upgrade builds each release from git, fills it through the API, and
// then runs today's binary on that data.
//
// To cover a new kind of object, write a subject and add it to the table in
// upgrade_test.go. Once it is released, the tests fail until that is done.
//
// The tests need git and the project's history, and so have the build tag upgrade.
package upgrade
