package tasks

import (
	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/store"
)

// LabelView is a label as the API shows it.
func LabelView(label *store.Label) api.Label { return api.Label{Name: label.Name, Count: label.Count} }

// Labels lists the labels on the tasks in the actor's feed.
func (r *Reader) Labels(p store.Paging) (store.Page[store.Label], error) {
	return r.db.Labels(r.ctx, r.actor.ID, p)
}
