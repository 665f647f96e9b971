package tasks

import "github.com/taskwell/taskwell/store"

// People lists the actor and everyone with whom they share a joined project.
func (r *Reader) People(p store.Paging) (store.Page[store.Person], error) {
	return r.db.People(r.ctx, r.actor.ID, p)
}
