package plan

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/taskwell/taskwell/server/internal/importer/fault"
)

// ProjectDraft is a project as a reader found it. The reader leaves Key and Sections alone.
type ProjectDraft struct {
	Project
	Extras
	// ID is what drafts call it. Identity and Exact are as in Draft.
	ID       string
	Identity []string
	Exact    bool
	Line     int
}

// SectionDraft is a section as a reader found it. Its fields are as in Draft.
type SectionDraft struct {
	ID, ProjectID string
	Identity      []string
	Name          string
	Order         *float64
	Rank          *int64
	Exact         bool
	Line          int
}

// project returns the project of an id, which has no key until the reader has added it.
func (b *Builder) project(id string) *Project { return entry(b.projects, id) }

func (b *Builder) section(id string) *Section { return entry(b.sections, id) }

func entry[T any](known map[string]*T, id string) *T {
	if id != "" && known[id] == nil {
		known[id] = new(T)
	}
	return known[id]
}

// AddProject adds a project, unless its id is empty or has been added.
func (b *Builder) AddProject(d *ProjectDraft) error {
	p := b.project(d.ID)
	if p == nil || p.Key != "" {
		return nil
	}
	if len(b.plan.Projects) == maxProjects {
		return fault.TooLarge("the file has more than 10,000 projects; split it")
	}
	d.Key, d.Color, d.CreatedAt = b.keyOf("project", d.Identity).String(), colorOf(d.Color, d.Exact), stamp(d.CreatedAt)
	d.Name = b.fitName(d.Line, "project", d.Name, d.Exact)
	d.Description = paragraphs(d.Description, d.Exact)
	d.Metadata = b.fitMetadata(d.Line, d.Metadata, d.Extras, &d.Description)
	if kept, rest := cut(d.Description, maxText); rest != "" {
		d.Description = strings.Clone(kept)
		b.Warn(d.Line, "The description of the project %.50q was cut to 20,000 characters.", d.Name)
	}
	*p = d.Project
	b.plan.Projects = append(b.plan.Projects, p)
	return nil
}

// AddSection adds a section, unless its id is empty or has been added.
func (b *Builder) AddSection(d *SectionDraft) error {
	s := b.section(d.ID)
	if s == nil || s.Key != "" {
		return nil
	}
	*s = Section{
		Key: b.keyOf("section", d.Identity).String(), Name: b.fitName(d.Line, "section", d.Name, d.Exact),
		Rank: fitRank(d.Rank), project: b.project(d.ProjectID), order: d.Order, keepsRank: d.Exact,
	}
	b.listed = append(b.listed, s)
	return b.count(partsPerSection)
}

// A section takes the memory of several comments.
const partsPerSection = 4

// AddLabel notes the colour of a label. The first one counts.
func (b *Builder) AddLabel(name, color string) {
	b.AddExactLabel(OneLine(name), colorOf(color, false))
}

// AddExactLabel is AddLabel for the labels of an exact draft.
func (b *Builder) AddExactLabel(name, color string) {
	name, _ = cut(heading(name, true), maxLabel)
	if name, color = strings.TrimSpace(name), colorOf(color, true); name != "" && color != "" && !b.colored[name] && len(b.colored) < maxProjects {
		b.colored[name], b.plan.Labels = true, append(b.plan.Labels, Label{name, color})
	}
}

var colorPattern = regexp.MustCompile(`(?i)^#?([0-9a-f]{6})([0-9a-f]{2})?$`)

// colorOf drops the opacity that Apple adds.
func colorOf(text string, exact bool) string {
	if !exact {
		text = strings.ToLower(text)
	}
	if match := colorPattern.FindStringSubmatch(strings.TrimSpace(text)); match != nil {
		return "#" + match[1]
	}
	return ""
}

func (b *Builder) fitName(line int, noun, name string, exact bool) string {
	name, rest := cut(cmp.Or(heading(name, exact), "Untitled"), maxName)
	if rest != "" {
		b.Warn(line, "The name of the %s %.50q was cut to 255 characters.", noun, name)
	}
	return strings.Clone(strings.TrimSpace(name))
}

func (b *Builder) settleSections() {
	slices.SortStableFunc(b.listed, func(x, y *Section) int { return compareOrder(x.order, y.order) })
	for _, s := range b.listed {
		switch {
		case s.project == nil || s.project.Key == "":
			b.Warn(0, "The section %.50q is in no project, and was left out.", s.Name)
			s.project = nil
		case len(s.project.Sections) == maxSections:
			b.Warn(0, "A project has at most %d sections, so the tasks of %.50q are in none.", maxSections, s.Name)
			s.project = nil
		default:
			if s.project.Sections = append(s.project.Sections, s); !s.keepsRank {
				s.Rank = new(rankAt(len(s.project.Sections)))
			}
		}
	}
}
