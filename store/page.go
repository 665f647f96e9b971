package store

import "gorm.io/gorm"

// Paging selects a stretch of a list.
type Paging struct {
	Limit  int
	Offset int
	// After continues behind an item of an earlier page.
	After *Position
	// Count asks for Page.Total. It does not go with After.
	Count bool
}

// Position is the place of an item in a sorted list. Clients hold it inside
// cursors, so its JSON form must stay readable.
type Position struct {
	ID int64 `json:"i,omitempty"`
	// Numbers holds a value for each sort key, nil for NULL and for a text key.
	Numbers []*int64 `json:"n,omitempty"`
	Text    []byte   `json:"t,omitempty"`
	// AllDay tells the kind of the due date in a list that is sorted by a zone.
	AllDay bool `json:"d,omitempty"`
	// untiedAtDueDate puts the position between two due dates, so that later keys do not count.
	untiedAtDueDate bool
}

// Page is a stretch of a list.
type Page[T any] struct {
	Items []T
	Total int64
	// Next is nil on the last page.
	Next *Position
}

// pageOf makes a page from up to Limit+1 items. It calls count only when the
// items do not already tell the total.
func pageOf[T any](items []T, p Paging, position func(*T) Position, count func() (int64, error)) (Page[T], error) {
	page := Page[T]{Items: items}
	if len(items) > p.Limit {
		page.Items = items[:p.Limit]
		page.Next = new(position(&items[p.Limit-1]))
	}
	if !p.Count {
		return page, nil
	}
	if page.Next == nil && (len(items) > 0 || p.Offset == 0) {
		page.Total = int64(p.Offset + len(items))
		return page, nil
	}
	var err error
	page.Total, err = count()
	return page, err
}

// rowOrder is how a list of one table's rows is sorted and continued.
type rowOrder struct{ by, after string }

func oldestFirst(id string) rowOrder { return rowOrder{by: id, after: id + " > ?"} }
func newestFirst(id string) rowOrder { return rowOrder{by: id + " DESC", after: id + " < ?"} }

// paginate reads one page of the rows that query selects.
func paginate[T any](query *gorm.DB, o rowOrder, p Paging, id func(*T) int64) (Page[T], error) {
	query = query.Session(&gorm.Session{})
	stretch := query.Order(o.by).Limit(p.Limit + 1).Offset(p.Offset)
	if p.After != nil {
		stretch = stretch.Where(o.after, p.After.ID)
	}
	var items []T
	if err := stretch.Find(&items).Error; err != nil {
		return Page[T]{}, err
	}
	position := func(item *T) Position { return Position{ID: id(item)} }
	return pageOf(items, p, position, func() (total int64, err error) {
		err = query.Select("COUNT(*)").Count(&total).Error
		return total, err
	})
}
