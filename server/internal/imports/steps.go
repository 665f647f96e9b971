package imports

import (
	"iter"
	"slices"

	"github.com/taskwell/taskwell/server/internal/importer/plan"
)

// stepsOf yields all that a plan asks for, each thing after what it needs. Imports that are
// under way count on the order, so a new kind of step must come only from a new kind of record.
func stepsOf(p *plan.Plan) iter.Seq2[step, error] {
	return func(yield func(step, error) bool) {
		all := func(steps []step) bool {
			return !slices.ContainsFunc(steps, func(s step) bool { return !yield(s, nil) })
		}
		if p.Into != nil && !all(sectionSteps(p.Into)) {
			return
		}
		for _, project := range p.Projects {
			if !yield(projectStep(project), nil) || !all(sectionSteps(project)) {
				return
			}
		}
		for _, label := range p.Labels {
			if !yield(labelStep(label), nil) {
				return
			}
		}

		var last []step
		for task, err := range p.Tasks() {
			var steps []step
			if err == nil {
				steps, err = taskSteps(task)
			}
			if err != nil {
				yield(step{}, err)
				return
			}
			if !all(steps) {
				return
			}
			if task.Series != nil && task.Series.NextKey != "" {
				last = append(last, successorStep(task.Key, task.Series.NextKey))
			}
		}
		for _, project := range p.Projects {
			if project.Archived {
				last = append(last, archiveStep(project))
			}
		}
		all(last)
	}
}
