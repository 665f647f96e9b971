package plan

import "strings"

// settleOneProject moves all into Plan.Into. The file's projects become its sections, if there are several.
func (b *Builder) settleOneProject() {
	into, projects := &Project{}, b.plan.Projects
	b.plan.Into, b.plan.Projects = into, nil
	several := len(projects) > 1
	if several {
		b.Warn(0, "The file's %d projects became sections of the chosen project.", len(projects))
	}

	unsectioned := map[*Project]*Section{}
	for i := range b.plan.nodes {
		n := &b.plan.nodes[i]
		if several && n.project != nil && n.section == nil {
			if unsectioned[n.project] == nil {
				unsectioned[n.project] = &Section{Key: digest("section", n.project.Key).String(), Name: n.project.Name}
			}
			n.section = unsectioned[n.project]
		}
		n.project = into
	}
	for _, p := range projects {
		if p.Description != "" || p.Metadata != nil {
			b.Warn(0, "The description and metadata of the project %.50q were left out, as its tasks went into the chosen one.", p.Name)
		}
		if s := unsectioned[p]; s != nil {
			into.Sections = append(into.Sections, s)
		}
		for _, s := range p.Sections {
			if several {
				name, _ := cut(p.Name+" / "+s.Name, maxName)
				s.Name = strings.TrimSpace(name)
			}
			into.Sections = append(into.Sections, s)
		}
	}
	for i := 0; several && i < len(into.Sections); i++ {
		into.Sections[i].Rank = new(rankAt(i + 1))
	}
}
