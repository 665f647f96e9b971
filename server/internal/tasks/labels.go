package tasks

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/policy"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

const (
	maxLabelColors = 1000
	// relabelChunk bounds how long renaming a label holds up other writes.
	relabelChunk = 50
	// relabelPasses lets a rename catch the successors of tasks that are completed while it runs.
	relabelPasses = 3
)

var (
	errNoLabel       = refusal.NoSuch("label")
	errTooManyColors = problem.New(problem.LimitReached, fmt.Sprintf("At most %d labels can have a colour. Clear one first.", maxLabelColors))
)

// LabelView is a label as the API shows it.
func LabelView(label *store.Label) api.Label {
	return api.Label{ID: label.ColorID, Name: label.Name, Color: label.Color, Count: label.Count}
}

func labelSettingsView(c *store.LabelColor) api.LabelSettings {
	view := api.LabelSettings{Name: string(c.Name)}
	if c.Color != "" {
		view.ID, view.Color = &c.ID, &c.Color
	}
	return view
}

// Labels lists the labels on the tasks in the actor's feed, and those with a colour of theirs.
func (r *Reader) Labels(p store.Paging) (store.Page[store.Label], error) {
	return r.db.Labels(r.ctx, r.actor.ID, p)
}

// UpdateLabel sets the actor's colour for a label, and renames it on the tasks in
// their feed and trash that they may change. That takes many transactions, and
// after a failure the same call does the rest.
func (s *Service) UpdateLabel(ctx context.Context, actor Actor, name string, in *api.LabelPatch) (label api.LabelSettings, err error) {
	newName := *cmp.Or(in.Name, &name)
	err = s.startLabelChange(ctx, actor, name, func(tx *Tx, color *store.LabelColor) error {
		target, err := tx.colorAfterRename(color, newName)
		if err != nil {
			return err
		}
		if in.Color.IsSpecified() {
			target.Color = in.Color.GetOrEmpty()
		}
		err = tx.keepColor(target)
		label = labelSettingsView(target)
		return err
	})
	if err == nil && newName != name {
		err = s.relabel(ctx, actor, name, newName)
	}
	return label, err
}

// DeleteLabel is UpdateLabel that takes the label off the tasks and forgets its colour.
func (s *Service) DeleteLabel(ctx context.Context, actor Actor, name string) error {
	err := s.startLabelChange(ctx, actor, name, func(tx *Tx, color *store.LabelColor) error {
		return tx.db.DeleteLabelColor(ctx, color)
	})
	if err != nil {
		return err
	}
	return s.relabel(ctx, actor, name)
}

// startLabelChange runs fn on the colour of a label that the actor has. The colour goes
// first because it can be refused, and the tasks that remain are what a repeat finds.
func (s *Service) startLabelChange(ctx context.Context, actor Actor, name string, fn func(*Tx, *store.LabelColor) error) error {
	inUse, err := s.Store.UsesLabel(ctx, actor.ID, name)
	if err != nil {
		return err
	}
	return s.Write(ctx, actor, func(tx *Tx) error {
		if _, err := tx.db.LockUser(ctx, actor.ID); err != nil {
			return refusal.IfMissing(err, errNoLabel)
		}
		color, err := tx.db.LabelColor(ctx, actor.ID, name)
		if err != nil {
			return err
		}
		if !inUse && color.ID == 0 {
			return errNoLabel
		}
		return fn(tx, color)
	})
}

// colorAfterRename takes a colour along to its label's new name, unless the label there has its own.
func (tx *Tx) colorAfterRename(color *store.LabelColor, newName string) (*store.LabelColor, error) {
	target, err := tx.db.LabelColor(tx.ctx, tx.actor.ID, newName)
	switch {
	case err != nil:
	case target.ID == 0:
		target.ID, target.Color = color.ID, color.Color
	case target.ID != color.ID:
		err = tx.db.DeleteLabelColor(tx.ctx, color)
	}
	return target, err
}

// keepColor stores a colour, or forgets one that is empty.
func (tx *Tx) keepColor(c *store.LabelColor) error {
	if c.Color == "" {
		return tx.db.DeleteLabelColor(tx.ctx, c)
	}
	if c.ID == 0 {
		if count, err := tx.db.CountLabelColors(tx.ctx, tx.actor.ID); err != nil || count >= maxLabelColors {
			return cmp.Or[error](err, errTooManyColors)
		}
	}
	return tx.db.SaveLabelColor(tx.ctx, c)
}

// relabel replaces a label with one other or none. A transaction keeps to one
// project, so that it takes its locks in the usual order.
func (s *Service) relabel(ctx context.Context, actor Actor, name string, replacement ...string) error {
	// A caller who hangs up would otherwise be left with two labels.
	ctx = context.WithoutCancel(ctx)
	var lastID int64
	for range relabelPasses {
		byProject, err := s.Store.TasksWithLabel(ctx, actor.ID, name, lastID)
		if err != nil || len(byProject) == 0 {
			return err
		}
		for _, ids := range byProject {
			lastID = max(lastID, slices.Max(ids))
			for some := range slices.Chunk(ids, relabelChunk) {
				if err := s.Write(ctx, actor, func(tx *Tx) error { return tx.relabel(some, name, replacement) }); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// relabel passes over the tasks that are gone, or out of the actor's reach.
func (tx *Tx) relabel(ids []int64, name string, replacement []string) error {
	key, asPlainUser := store.LabelKey(name), policy.Caller{ID: tx.actor.ID}
	for _, id := range ids {
		task, team, err := tx.db.LockTask(tx.ctx, id)
		if errors.Is(err, store.ErrNotFound) {
			continue
		}
		if err != nil {
			return err
		}
		role := team.RoleOf(tx.actor.ID)
		inFeed := asPlainUser.CanDiscuss(task, role)
		// A task from an earlier release can hold two spellings of one label.
		labels := store.DistinctLabels(task.Labels)
		at := slices.IndexFunc(labels, func(label string) bool { return store.LabelKey(label) == key })
		if at < 0 || !inFeed || !tx.actor.CanChange(task, role) || isArchived(team) {
			continue
		}
		after := *task
		after.Labels = store.DistinctLabels(slices.Replace(labels, at, at+1, replacement...))
		if slices.Equal(after.Labels, task.Labels) {
			continue
		}
		if err := tx.db.UpdateTask(tx.ctx, task, &after); err != nil {
			return err
		}
	}
	return nil
}
