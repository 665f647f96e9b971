package readers

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/taskwell/taskwell/server/internal/importer/plan"
	"github.com/taskwell/taskwell/server/internal/importer/source"
)

type trelloLabel struct{ ID, Name, Color source.Value }

type trelloItem struct{ ID, Name, State, Pos, Due, DueReminder, IDMember source.Value }

type trelloChecklist struct {
	IDCard, Name, Pos source.Value
	CheckItems        []trelloItem
}

type trelloCard struct {
	ID, IDList, Name, Desc, Pos, Closed  source.Value
	Start, Due, DueComplete, DueReminder source.Value
	DateCompleted, DateLastActivity      source.Value
	Address, LocationName                source.Value
	Labels                               []trelloLabel
	IDLabels, IDMembers                  source.List
	Attachments                          []struct{ Name, URL source.Value }
	CustomFieldItems                     []struct {
		IDCustomField, IDValue source.Value
		Value                  *struct{ Text, Number, Date, Checked source.Value }
	}
}

var trelloColors = map[string]string{
	"green": "61bd4f", "yellow": "f2d600", "orange": "ff9f1a", "red": "eb5a46", "purple": "c377e0",
	"blue": "0079bf", "sky": "00c2e0", "lime": "51e898", "pink": "ff78cb", "black": "344563",
}

func trelloText(f *File) Reader {
	if !f.has("cards") || !f.has("lists") {
		return nil
	}
	return func(b *plan.Builder) error {
		// The first walk gathers what belongs to the cards, which may come before them or after.
		first, second := f.JSON(), f.JSON()
		var boards []*trelloBoard
		parts := 0
		err := first.Records(func() error {
			board := newTrelloBoard(b, strconv.Itoa(len(boards)), &parts)
			boards = append(boards, board)
			return board.gather(first)
		})
		if err != nil {
			return err
		}
		return second.Records(func() error {
			board := boards[0]
			boards = boards[1:]
			return second.Object(func(name string) error {
				if name != "cards" {
					return nil
				}
				return source.Each(second, board.readCard)
			})
		})
	}
}

func (t *trelloBoard) readCard(line int, card *trelloCard) error {
	if card.Closed.True() || t.closedLists[card.IDList] {
		return t.b.Skip(line, "it is archived")
	}
	r := t.record(line, card.ID, card.Name, card.Due, card.DueReminder)
	r.Description, r.SectionID, r.Order = card.Desc.Text(), t.id+"/"+card.IDList.Text(), card.Pos.Number()
	r.Start, r.UpdatedAt = r.field("start", card.Start).In(time.UTC), r.instant("updated", card.DateLastActivity)
	if card.DueComplete.True() {
		r.Status, r.CompletedAt = plan.Completed, r.instant("completed", card.DateCompleted)
	}
	if len(card.Labels) == 0 {
		for _, id := range card.IDLabels {
			card.Labels = append(card.Labels, t.labels[source.Value(id)])
		}
	}
	for _, label := range card.Labels {
		name := cmp.Or(label.Name.Text(), label.Color.Text())
		hue, _, _ := strings.Cut(label.Color.Text(), "_") // as in green_dark
		r.Labels = append(r.Labels, name)
		t.b.AddLabel(name, trelloColors[hue])
	}
	r.Comments = t.comments[card.ID]
	slices.Reverse(r.Comments) // the newest came first
	slices.SortStableFunc(r.Comments, func(a, b plan.Comment) int { return a.CreatedAt.Compare(b.CreatedAt) })
	t.keepExtras(r, card)
	parent, err := r.add()
	if err == nil {
		err = t.readChecklists(line, parent, t.checklists[card.ID])
	}
	delete(t.comments, card.ID)
	delete(t.checklists, card.ID)
	return err
}

// record starts a card or an item of a checklist.
func (t *trelloBoard) record(line int, id, name, due, reminder source.Value) *record {
	r := newRecord(t.b, line)
	r.Title, r.ProjectID, r.Due = name.Text(), t.id, r.field("due", due).In(time.UTC)
	if r.Identity = []string{id.Text()}; id == "" {
		r.Identity = []string{name.Text(), due.Text()}
	}
	// An id starts with the second in which it was made.
	if text := id.Text(); len(text) == 24 {
		if seconds, err := strconv.ParseUint(text[:8], 16, 31); err == nil && seconds > 1e9 {
			r.CreatedAt = time.Unix(int64(seconds), 0)
		}
	}
	if reminder.Number() != nil && reminder.Int() >= 0 && !r.Due.IsZero() {
		r.Reminders = []plan.Reminder{{MinutesBefore: reminder.Int()}}
	}
	return r
}

func (t *trelloBoard) keepExtras(r *record, card *trelloCard) {
	r.Keep("location", cmp.Or(card.Address, card.LocationName).Text())
	for _, id := range card.IDMembers {
		r.Keep("members", t.names[source.Value(id)])
	}
	for _, file := range card.Attachments {
		r.Keep("attachments", "["+file.Name.Text()+"]("+file.URL.Text()+")")
	}
	for _, item := range card.CustomFieldItems {
		value := t.names[item.IDValue]
		if v := item.Value; v != nil {
			value = cmp.Or(v.Text, v.Number, v.Date, v.Checked).Text()
		}
		r.Keep(cmp.Or(t.names[item.IDCustomField], "custom_field"), value)
	}
}

func (t *trelloBoard) readChecklists(line int, card plan.Ref, checklists []trelloChecklist) error {
	slices.SortStableFunc(checklists, func(a, b trelloChecklist) int { return comparePositions(a.Pos, b.Pos) })
	for _, checklist := range checklists {
		slices.SortStableFunc(checklist.CheckItems, func(a, b trelloItem) int { return comparePositions(a.Pos, b.Pos) })
		for _, item := range checklist.CheckItems {
			r := t.record(line, item.ID, item.Name, item.Due, item.DueReminder)
			if r.Below = card; item.State.Word() == "complete" {
				r.Status = plan.Completed
			}
			r.Keep("checklist", checklist.Name.Text())
			r.Keep("members", t.names[item.IDMember])
			if err := r.save(); err != nil {
				return err
			}
		}
	}
	return nil
}

func comparePositions(a, b source.Value) int {
	return cmp.Compare(*cmp.Or(a.Number(), new(0.0)), *cmp.Or(b.Number(), new(0.0)))
}
