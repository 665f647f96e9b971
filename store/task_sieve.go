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
	// fewOfAll is higher, because a walk of the whole table passes over more between two matches.
	fewOfAll = 2500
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
	case v.readsTable(f):
		return f.wholeTable()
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
	ids, few := []int64{}, fewMatches
	if l.viewer.readsTable(l.filter) {
		few = fewOfAll
	}
	err = l.eachStatement(ctx, l.sieves, func(sieves []indexRange) (bool, error) {
		query := join(" ", l.idsIn(sieves, l.filter.conditions()), l.limit(few+1, 0))
		found, err := l.queryInts(ctx, query.sql, query.args...)
		ids = append(ids, found...)
		return len(ids) <= few, err
	})
	if len(ids) <= few {
		l.sifted = ids
	}
	return err
}

// isAmong is isIn for ids, padded so that few statements serve all lengths.
func isAmong(ids []int64) fragment {
	padding := 1<<bits.Len(uint(len(ids)-1)) - len(ids)
	return isIn("id", slices.Concat(ids, slices.Repeat(ids[:1], padding)))
}
