package store

import (
	"context"
	"math/bits"
	"slices"
)

// This file serves the lists that ask for text, a label or metadata, which no ordered index holds.
// A sieve is a source that rules most tasks out without reading them. If few are left, the list is
// made of those. If many are, an ordered walk soon fills a page, and only the total needs the sieves.

const (
	fewMatches = 500
	// sieveWindow is how many ids one statement of an admin's search covers, well within MySQL's time limit.
	sieveWindow = 50_000
)

func (f *TaskFilter) looksUpContent() bool {
	return f.Search != "" || f.Title != nil || len(f.Labels)+len(f.MetadataPairs) > 0
}

func (f *TaskFilter) signature() signature {
	pairs := make(map[pairDigest]bool, len(f.MetadataPairs))
	for _, pair := range f.MetadataPairs {
		pairs[digestOfPair(pair)] = true
	}
	return signatureOf(searchText(&f.Search, f.Title), f.Labels, pairs)
}

// sieves covers the same tasks as sources does. It is empty where those are narrower.
func (v Viewer) sieves(f *TaskFilter) []indexRange {
	if !f.looksUpContent() || f.Trashed || f.CreatedAs != nil || f.AssignedTo != nil || names(f.ParentID) || f.isForOneDay() {
		return nil
	}
	signature := f.signature()
	var sieves []indexRange
	add := func(where fragment, visibilities ...bool) {
		for _, public := range visibilities {
			if f.IsPublic == nil || *f.IsPublic == public {
				sieves = append(sieves, indexRange{index: "tasks_by_signature", where: allOf(isPublic(public), where, signature.mayMatch())})
			}
		}
	}
	// Inside a project the owner and the assignee are members, so these three do not overlap.
	addFeed := func(visibilities ...bool) {
		add(sqlf("project_id IS NULL AND owner_id = ?", v.UserID), visibilities...)
		add(sqlf("project_id IN ("+joinedProjects+")", v.UserID), visibilities...)
		assigned := sqlf("assigned_to = ? AND owner_id <> ? AND project_id IS NULL", v.UserID, v.UserID)
		sieves = append(sieves, indexRange{index: "tasks_by_assignee", where: allOf(assigned, isIn("is_public", visibilities))})
	}
	onlyOwn := SameID(f.OwnerID, &v.UserID)
	switch {
	case v.Admin && !f.OnlyFeed && f.OwnerID == nil && !names(f.ProjectID) && !names(f.SectionID):
		return []indexRange{{where: signature.mayMatch(), unbounded: true}}
	case signature.mayMatch().sql == "", f.OwnerID != nil && !onlyOwn:
	case names(f.ProjectID):
		add(v.maySee(f), false, true)
	case names(f.SectionID):
	case f.OnlyFeed, onlyOwn:
		addFeed(false, true)
	case v.UserID == 0:
		add(fragment{}, true)
	default:
		add(fragment{}, true)
		addFeed(false)
	}
	return sieves
}

// sift sets the list's sieves, if it has any, and sifted if they let few tasks through.
func (l *taskList) sift(ctx context.Context) error {
	if l.sieves = l.viewer.sieves(l.filter); l.sieves == nil {
		return nil
	}
	byTag, err := l.rareTagSieve(ctx, l.viewer, l.filter)
	if err != nil {
		return err
	}
	if byTag != nil {
		l.sieves = byTag
	}
	ids := []int64{}
	err = l.eachStatement(ctx, l.sieves, func(sieves []indexRange) (bool, error) {
		query := join(" ", l.idsIn(sieves, l.filter.conditions()), l.limit(fewMatches+1, 0))
		found, err := l.queryInts(ctx, query.sql, query.args...)
		ids = append(ids, found...)
		return len(ids) <= fewMatches, err
	})
	if len(ids) <= fewMatches {
		l.sifted = ids
	}
	return err
}

// eachStatement calls run with as much of the sources as one statement can take, for as long as it wants more.
func (q *Queries) eachStatement(ctx context.Context, sources []indexRange, run func([]indexRange) (more bool, err error)) error {
	if len(sources) != 1 || !sources[0].unbounded {
		_, err := run(sources)
		return err
	}
	for from := int64(0); ctx.Err() == nil; {
		// Ids can have wide gaps.
		first, err := q.queryInts(ctx, "SELECT id FROM tasks WHERE id >= ? ORDER BY id LIMIT 1", from)
		if len(first) == 0 || err != nil {
			return err
		}
		from = first[0] + sieveWindow
		window := allOf(sqlf("id >= ? AND id < ?", first[0], from), sources[0].where)
		if more, err := run([]indexRange{{where: window}}); !more || err != nil {
			return err
		}
	}
	return ctx.Err()
}

// isAmong is isIn for ids, padded so that few statements serve all lengths.
func isAmong(ids []int64) fragment {
	padding := 1<<bits.Len(uint(len(ids)-1)) - len(ids)
	return isIn("id", slices.Concat(ids, slices.Repeat(ids[:1], padding)))
}
