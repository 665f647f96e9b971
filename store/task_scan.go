package store

import (
	"database/sql"
	"sync"
)

// taskBuffer is a task with the destinations that read taskColumns into it.
type taskBuffer struct {
	task   Task
	fields []any
}

var taskBuffers = sync.Pool{New: func() any {
	b := &taskBuffer{}
	for _, field := range taskFields(&b.task) {
		b.fields = append(b.fields, directly(field))
	}
	return b
}}

// directly gives a field a Scanner. Without one, database/sql reaches it by
// reflection, and a named integer by way of its decimal text.
func directly(field any) any {
	switch field := field.(type) {
	case *int64:
		return integer[int64]{field}
	case *Time:
		return integer[Time]{field}
	case *Status:
		return integer[Status]{field}
	case *Priority:
		return integer[Priority]{field}
	case *RepeatFrom:
		return integer[RepeatFrom]{field}
	case *bool:
		return flag{field}
	case **int64:
		return optionalInteger[int64]{field}
	case **Time:
		return optionalInteger[Time]{field}
	case **string:
		return optionalText{field}
	}
	return field
}

func integerIn(column any) (int64, error) {
	if value, ok := column.(int64); ok {
		return value, nil
	}
	var converted sql.NullInt64
	err := converted.Scan(column)
	return converted.Int64, err
}

type integer[T ~int64] struct{ into *T }

func (s integer[T]) Scan(column any) error {
	value, err := integerIn(column)
	*s.into = T(value)
	return err
}

type flag struct{ into *bool }

func (s flag) Scan(column any) error {
	value, err := integerIn(column)
	*s.into = value != 0
	return err
}

type optionalInteger[T ~int64] struct{ into **T }

func (s optionalInteger[T]) Scan(column any) error {
	if *s.into = nil; column == nil {
		return nil
	}
	value, err := integerIn(column)
	*s.into = new(T(value))
	return err
}

type optionalText struct{ into **string }

func (s optionalText) Scan(column any) error {
	if *s.into = nil; column == nil {
		return nil
	}
	text := new(sql.NullString)
	*s.into = &text.String
	return text.Scan(column)
}
