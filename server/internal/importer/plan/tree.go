package plan

import (
	"cmp"
	"slices"
)

// node is what is held of a task while the rest of it lies in the spool.
type node struct {
	key              key
	parentID, nextID key
	at               place
	project          *Project
	section          *Section
	attachments      []Attachment
	order            *float64
	rank             int64

	parent, next, root Ref
	// size is that of the tree, on its root.
	size int32
	// level counts from 1, and is 0 until the node is settled. round is that of Plan.Tasks.
	level, round       uint8
	visited, keepsRank bool
}

func (b *Builder) node(ref Ref) *node { return &b.plan.nodes[ref-1] }

// settleTrees gives every task a place that the rules accept. It visits each once, after its ancestors.
func (b *Builder) settleTrees() {
	var line []Ref
	for i := range b.plan.nodes {
		line = line[:0]
		for ref := Ref(i + 1); ref != 0 && !b.node(ref).visited; ref = b.node(ref).parent {
			b.link(b.node(ref))
			line = append(line, ref)
		}
		for _, ref := range slices.Backward(line) {
			b.hang(ref)
		}
	}
}

// link finds a node's parent. One that has been visited but not settled lies below the node.
func (b *Builder) link(n *node) {
	n.visited, n.next = true, b.byID[n.nextID]
	if n.parent == 0 && n.parentID != (key{}) {
		if n.parent = b.byID[n.parentID]; n.parent == 0 {
			b.warnAt(n.at, "The task's parent is not among the imported tasks, so it has none.")
		}
	}
	if n.parent != 0 && b.node(n.parent).visited && b.node(n.parent).level == 0 {
		n.parent = 0
		b.warnAt(n.at, "The task would be its own ancestor, so it has no parent.")
	}
}

func (b *Builder) hang(ref Ref) {
	n := b.node(ref)
	if n.project != nil && n.project.Key == "" {
		n.project = nil
	}
	if n.parent != 0 {
		parent := b.node(n.parent)
		if n.project != nil && n.project != parent.project {
			b.warnAt(n.at, "The task was moved to the project of its parent.")
		}
		n.project = parent.project
		if b.node(parent.root).size == maxTreeSize {
			n.parent = 0
			b.warnAt(n.at, "A tree holds at most 1,000 tasks, so the task has no parent.")
		} else if parent.level == maxLevels {
			n.parent = parent.parent
			b.warnAt(n.at, "A tree has at most 5 levels, so the task was moved up to the fifth.")
		}
	}
	if n.section != nil && (n.project == nil || n.section.project != n.project) {
		n.section = nil
	}
	n.root, n.level = ref, 1
	if n.parent != 0 {
		parent := b.node(n.parent)
		if n.root, n.level, n.round = parent.root, parent.level+1, parent.round; n.parent > ref {
			n.round++
		}
	}
	b.node(n.root).size++
}

// rankAt leaves room to move a task between two others.
func rankAt(position int) int64 { return int64(position) * 1024 }

func (b *Builder) settleRanks() {
	var ranked []*node
	for i := range b.plan.nodes {
		if !b.plan.nodes[i].keepsRank {
			ranked = append(ranked, &b.plan.nodes[i])
		}
	}
	slices.SortStableFunc(ranked, func(x, y *node) int { return compareOrder(x.order, y.order) })
	for i, n := range ranked {
		n.rank = rankAt(i + 1)
	}
}

func compareOrder(a, b *float64) int {
	switch {
	case a != nil && b != nil:
		return cmp.Compare(*a, *b)
	case a != nil:
		return -1
	case b != nil:
		return 1
	}
	return 0
}

func fitRank(rank *int64) *int64 {
	if rank == nil {
		return nil
	}
	return new(min(max(*rank, -maxRank), maxRank))
}
