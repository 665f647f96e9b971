package store

import (
	"context"
	"math/bits"
	"slices"
	"strings"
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
	text := append(searchText(f.Title), strings.Join(searchWords(f.Search), " ")...)
	return signatureOf(text, f.Labels, pairs)
}

// sieves covers the same tasks as sources does. It is empty where those are narrower.
func (v Viewer) sieves(f *TaskFilter) []indexRange {
	if !f.looksUpContent() || f.Trashed || f.CreatedAs != nil || f.AssignedTo != nil || names(f.ParentID) || f.isForOneDay() {
		return nil
	}
	const private, public = false, true
	wanted := f.signature()
	var sieves []indexRange
	add := func(where fragment, visibilities ...bool) {
		for _, visibility := range visibilities {
			if f.IsPublic == nil || *f.IsPublic == visibility {
				sieves = append(sieves, indexRange{index: "tasks_by_signature", where: allOf(isPublic(visibility), where, wanted.mayMatch())})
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
	case wanted == signature{}, f.OwnerID != nil && !onlyOwn, names(f.SectionID) && !names(f.ProjectID):
		return nil
	case names(f.ProjectID):
		add(v.maySee(f), private, public)
	case f.OnlyFeed, onlyOwn:
		addFeed(private, public)
	case v.UserID == 0:
		add(fragment{}, public)
	default:
		add(fragment{}, public)
		addFeed(private)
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
	ids, few := []int64{}, fewMatches // not nil, because finding none is a result too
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
