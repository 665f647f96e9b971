package pipeline

import (
	"strings"

	"github.com/taskwell/taskwell/server/internal/static"
)

// fit is how well a path matches a route.
type fit int

const (
	noFit fit = iota
	// wildFit needs a pattern that takes all that is left.
	wildFit
	// looseFit needs a parameter, or the removal of a trailing slash.
	looseFit
	exactFit
)

// paths finds the path that the router should see. The router cannot say whether
// it has a route without serving it, so the patterns are matched here too.
type paths struct {
	// prefix is the path of PUBLIC_URL.
	prefix   string
	patterns []string
	site     *static.Site
}

// resolve removes a trailing slash, and the prefix unless a proxy has done so.
//
// A prefix such as /api also starts our own routes, so the path is read both
// ways. The better fit wins, and a tie goes to the path as it came.
func (all *paths) resolve(path string) (resolved string, hadPrefix bool) {
	rest, found := strings.CutPrefix(path, all.prefix)
	hasPrefix := all.prefix != "" && found && (rest == "" || rest[0] == '/')
	if !hasPrefix && !strings.HasSuffix(path, "/") {
		return path, false
	}
	whole, wholeFit := all.lookUp(path)
	if !hasPrefix {
		return whole, false
	}
	if rest == "" {
		rest = "/"
	}
	rest, restFit := all.lookUp(rest)
	if all.site != nil && wholeFit == noFit && restFit == noFit {
		wholeFit, restFit = all.fitOfFile(whole), all.fitOfFile(rest)
	}
	// An unknown path that may be under /api is left there, where it is counted.
	if restFit > wholeFit || restFit == wildFit && wholeFit == wildFit || wholeFit == noFit && (isAPI(rest) || !isAPI(whole)) {
		return rest, true
	}
	return whole, false
}

func (all *paths) fitOfFile(path string) fit {
	if all.site.Has(path) {
		return exactFit
	}
	return noFit
}

// lookUp drops a trailing slash if only that keeps a path from a route.
func (all *paths) lookUp(path string) (string, fit) {
	if asGiven := all.bestFit(path); asGiven != noFit {
		return path, asGiven
	}
	if trimmed, ok := strings.CutSuffix(path, "/"); ok && all.bestFit(trimmed) != noFit {
		return trimmed, looseFit
	}
	return path, noFit
}

func (all *paths) bestFit(path string) fit {
	best := noFit
	for _, pattern := range all.patterns {
		best = max(best, fitOf(pattern, path))
	}
	return best
}

// fitOf reads a pattern as Gin does: :name is one segment, and *name all that is left.
func fitOf(pattern, path string) fit {
	for result := exactFit; ; {
		want, patternRest, patternGoesOn := strings.Cut(pattern, "/")
		got, pathRest, pathGoesOn := strings.Cut(path, "/")
		switch {
		case strings.HasPrefix(want, "*"):
			return wildFit
		case strings.HasPrefix(want, ":") && got != "":
			result = looseFit
		case want != got:
			return noFit
		}
		if patternGoesOn != pathGoesOn {
			return noFit
		}
		if !patternGoesOn {
			return result
		}
		pattern, path = patternRest, pathRest
	}
}

func isAPI(path string) bool { return strings.HasPrefix(path, "/api/") }
