package readers

import (
	"cmp"
	"fmt"
	"time"

	"github.com/taskwell/taskwell/server/internal/importer/plan"
	"github.com/taskwell/taskwell/server/internal/importer/source"
	"github.com/taskwell/taskwell/server/internal/importer/when"
)

// trelloBoard is all of a board but its cards.
type trelloBoard struct {
	b  *plan.Builder
	id string
	// parts counts what is held, for all boards of the file.
	parts *int

	closedLists map[source.Value]bool
	labels      map[source.Value]trelloLabel
	// names has those of members, custom fields and their options.
	names map[source.Value]string
	// These go by card.
	comments   map[source.Value][]plan.Comment
	checklists map[source.Value][]trelloChecklist
}

type trelloList struct{ ID, Name, Pos, Closed source.Value }

type trelloAction struct {
	Type, Date source.Value
	Data       struct {
		Text source.Value
		Card struct{ ID source.Value }
	}
}

// trelloNamed is a member or a custom field.
type trelloNamed struct {
	ID, Name, FullName source.Value
	Options            []struct {
		ID    source.Value
		Value struct{ Text source.Value }
	}
}

func newTrelloBoard(b *plan.Builder, id string, parts *int) *trelloBoard {
	return &trelloBoard{
		b: b, id: id, parts: parts, closedLists: map[source.Value]bool{}, labels: map[source.Value]trelloLabel{}, names: map[source.Value]string{},
		comments: map[source.Value][]plan.Comment{}, checklists: map[source.Value][]trelloChecklist{},
	}
}

func (t *trelloBoard) hold(parts int) error {
	*t.parts += parts
	return plan.CheckParts(*t.parts)
}

func (t *trelloBoard) gather(j *source.JSON) error {
	var id, title, description source.Value
	line := j.Line()
	err := j.Object(func(name string) error {
		switch name {
		case "lists":
			return source.Each(j, t.readList)
		case "actions":
			return source.Each(j, t.readAction)
		case "members", "customfields":
			return source.Each(j, t.readName)
		case "labels":
			return source.Each(j, func(_ int, label *trelloLabel) error {
				t.labels[label.ID] = *label
				return t.hold(1)
			})
		case "checklists":
			return source.Each(j, func(_ int, checklist *trelloChecklist) error {
				t.checklists[checklist.IDCard] = append(t.checklists[checklist.IDCard], *checklist)
				return t.hold(1 + len(checklist.CheckItems))
			})
		}
		return j.Field(name, map[string]*source.Value{"id": &id, "name": &title, "desc": &description})
	})
	if err != nil {
		return err
	}
	return t.b.AddProject(&plan.ProjectDraft{
		ID: t.id, Identity: []string{cmp.Or(id, title).Text()}, Line: line, Project: plan.Project{Name: title.Text(), Description: description.Text()},
	})
}

func (t *trelloBoard) readList(line int, list *trelloList) error {
	if list.Closed.True() {
		t.closedLists[list.ID] = true
		return t.hold(1)
	}
	return t.b.AddSection(&plan.SectionDraft{
		ID: t.id + "/" + list.ID.Text(), ProjectID: t.id, Identity: []string{list.ID.Text()}, Name: list.Name.Text(), Order: list.Pos.Number(), Line: line,
	})
}

func (t *trelloBoard) readAction(line int, action *trelloAction) error {
	if action.Type.Word() != "commentcard" {
		return nil
	}
	t.b.WarnOnce(line, authorsLeftOut)
	comment := plan.Comment{Body: action.Data.Text.Text()}
	if written, err := when.Parse(action.Date.Text(), t.b.DateOrder); err == nil {
		comment.CreatedAt = written.In(time.UTC).At
	}
	t.comments[action.Data.Card.ID] = append(t.comments[action.Data.Card.ID], comment)
	return t.hold(1)
}

func (t *trelloBoard) readName(_ int, named *trelloNamed) error {
	name := func(id, text source.Value) {
		if id != "" {
			t.names[id] = fmt.Sprintf("%.100s", text.Text()) // it is copied to every card that names it
		}
	}
	name(named.ID, cmp.Or(named.FullName, named.Name))
	for _, option := range named.Options {
		name(option.ID, option.Value.Text)
	}
	return t.hold(1 + len(named.Options))
}
