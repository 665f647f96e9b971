// Compat fails if the working tree breaks a release: its contract, its exported
// Go names or its migrations. It checks every release, or the commits it is given.
//
// Its tests show that each check can fail. They need git, and have the build tag compat.
package main

import (
	"fmt"
	"io"
	"log"
	"os"

	"github.com/taskwell/taskwell/scripts/internal/release"
)

// check lists what the tree in the folder current breaks for users of the one in released.
type check func(released, current string) ([]string, error)

func main() {
	log.SetFlags(0)
	releases := release.All
	if commits := os.Args[1:]; len(commits) > 0 {
		releases = nil
		for _, commit := range commits {
			releases = append(releases, release.Release{Commit: commit})
		}
	}
	checkout, err := release.Checkout()
	if err != nil {
		log.Fatal(err)
	}
	if err := compare(os.Stdout, releases, checkout); err != nil {
		log.Fatal(err)
	}
}

func compare(report io.Writer, releases []release.Release, current string) error {
	total := 0
	for _, r := range releases {
		released, err := r.Tree()
		if err != nil {
			return err
		}
		breaks, err := allBreaks(released, current)
		if err != nil {
			return fmt.Errorf("comparing with %s: %w", r.Commit, err)
		}
		if len(breaks) == 0 {
			fmt.Fprintf(report, "%s: the contract, the Go names and the migrations are compatible\n", r.Commit)
		}
		for _, broken := range breaks {
			fmt.Fprintf(report, "%s: %s\n", r.Commit, broken)
		}
		total += len(breaks)
	}
	if total > 0 {
		return fmt.Errorf("breaking changes: %d; see Adding an endpoint in docs/architecture.md", total)
	}
	return nil
}

func allBreaks(released, current string) ([]string, error) {
	var all []string
	for _, check := range []check{contractBreaks, goBreaks, migrationBreaks} {
		breaks, err := check(released, current)
		if err != nil {
			return nil, err
		}
		all = append(all, breaks...)
	}
	return all, nil
}
