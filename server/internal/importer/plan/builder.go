package plan

import (
	"cmp"
	"strings"
	"time"

	"github.com/taskwell/taskwell/server/internal/importer/fault"
	"github.com/taskwell/taskwell/server/internal/importer/when"
	"github.com/taskwell/taskwell/server/internal/moment"
)

// Settings decide how a file is read. Store them with an import, which is read again when it resumes.
type Settings struct {
	// Zone is that of times without one. Nil means UTC.
	Zone *time.Location
	// DateOrder is needed where a column's dates do not settle it.
	DateOrder when.Order
	// Now is when the import began. "Tomorrow" and "every monday" count from it.
	Now time.Time
	// LowerHigh makes high priorities medium, for an account that may not set them.
	LowerHigh bool
	// OneProject puts every task into Plan.Into.
	OneProject bool
}

// Ref is a task that has been added. The zero value is none.
type Ref int32

// Draft is a task as a reader found it: of any length, and naming others by the file's own ids.
// The reader leaves Key, ParentKey, Project and Section alone.
type Draft struct {
	Task
	Extras
	// Identity makes the key: an id that lasts from one export to the next, or else what tells the task from others.
	Identity []string
	// ID is what the file calls the task. The others may name something that comes later.
	ID, ParentID, NextID, ProjectID, SectionID string
	// Below is the parent, for a format that has no ids. It then counts towards the identity.
	Below Ref
	// Order sorts the tasks to give them their ranks. Those without one follow in the order of the file.
	Order *float64
	// Exact keeps text and Rank as they are. It is for our own exports.
	Exact bool
}

// Builder takes what a reader finds, and makes a Plan of it.
type Builder struct {
	Settings
	// File is the file being read within a zip, for warnings.
	File string

	plan     *Plan
	seen     map[key]int32
	byID     map[key]Ref
	projects map[string]*Project
	sections map[string]*Section
	// listed has the sections in the order of the file.
	listed        []*Section
	colored       map[string]bool
	parts, extras int
	rules         ruleChecker
	warnings      warnings
}

// NewBuilder begins the plan for a file of a format.
func NewBuilder(format string, settings Settings) *Builder {
	settings.Zone = cmp.Or(settings.Zone, time.UTC)
	return &Builder{
		Settings: settings, plan: &Plan{Format: format, spool: newSpool()},
		seen: map[key]int32{}, byID: map[key]Ref{}, projects: map[string]*Project{}, sections: map[string]*Section{},
		colored: map[string]bool{}, rules: ruleChecker{known: map[ruleUse]verdict{}},
		warnings: warnings{byKind: map[string][]*warning{}, told: map[string]bool{}},
	}
}

// Today returns midnight UTC of the day on which the import began.
func (b *Builder) Today() time.Time { return moment.DayOf(b.Now.In(b.Zone)).At }

// Skip counts a record that makes no task, and says why.
func (b *Builder) Skip(line int, why string) error {
	b.plan.Skipped++
	b.warn(place{b.File, line}, why, "Skipped: "+why+".")
	return b.count(1)
}

// Add makes a task of a draft, which it uses up. It returns no task for one that it skips.
func (b *Builder) Add(d *Draft) (Ref, error) {
	if !b.fitTitle(d) {
		return 0, b.Skip(d.Line, "it has no title")
	}
	if b.extras += len(d.extras); b.extras > maxExtras {
		return 0, fault.TooLarge("the file has more than 5,000,000 values that we have no field for; leave out some columns")
	}
	if err := cmp.Or(CheckTasks(len(b.plan.nodes)+1), b.count(len(d.Comments)+len(d.Attachments))); err != nil {
		return 0, err
	}
	if err := b.fit(d); err != nil {
		return 0, err
	}
	n := node{
		at: place{b.File, d.Line}, parent: d.Below, order: d.Order, keepsRank: d.Exact, attachments: d.Attachments,
		project: b.project(d.ProjectID), section: b.section(d.SectionID), parentID: idKey(d.ParentID), nextID: idKey(d.NextID),
	}
	if d.Below != 0 {
		d.Identity = append(d.Identity, b.plan.nodes[d.Below-1].key.String())
	}
	n.key = b.keyOf("task", d.Identity)
	b.plan.nodes = append(b.plan.nodes, n)
	ref := Ref(len(b.plan.nodes))
	if id := idKey(d.ID); d.ID != "" && b.byID[id] == 0 {
		b.byID[id] = ref
	}
	return ref, b.plan.spool.add(&d.Task)
}

// idKey keeps an id of any length in little memory. No id gives the zero key.
func idKey(id string) key {
	if id == "" {
		return key{}
	}
	return digest(strings.TrimSpace(id))
}

// Has says whether a task with this id has been added.
func (b *Builder) Has(id string) bool { return b.byID[idKey(id)] != 0 }

// Move puts a task that has been added into a section, unless it has one.
func (b *Builder) Move(id, sectionID string) {
	if ref := b.byID[idKey(id)]; ref != 0 && b.plan.nodes[ref-1].section == nil {
		b.plan.nodes[ref-1].section = b.section(sectionID)
	}
}

func (b *Builder) count(parts int) error {
	b.parts += parts
	return CheckParts(b.parts)
}

// Finish settles the trees, sections and order.
func (b *Builder) Finish() (*Plan, error) {
	b.File = ""
	b.settleSections()
	b.settleTrees()
	b.settleRanks()
	if b.OneProject {
		b.settleOneProject()
	}
	b.plan.Total, b.plan.Warnings = len(b.plan.nodes), b.warnings.list()
	return b.plan, b.plan.spool.close()
}
