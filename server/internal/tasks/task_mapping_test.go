package tasks

import (
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/taskwell/taskwell/store"
)

// fullTask has no field that is zero.
func fullTask(t *testing.T) *store.Task {
	var task store.Task
	var fill func(reflect.Value)
	fill = func(v reflect.Value) {
		switch v.Kind() {
		case reflect.Pointer:
			v.Set(reflect.New(v.Type().Elem()))
			fill(v.Elem())
		case reflect.Slice:
			v.Set(reflect.MakeSlice(v.Type(), 1, 1))
			fill(v.Index(0))
		case reflect.String:
			v.SetString("1")
		case reflect.Bool:
			v.SetBool(true)
		case reflect.Int64:
			v.SetInt(1)
		default:
			t.Fatalf("no sample of %s", v.Type())
		}
	}
	for _, field := range reflect.ValueOf(&task).Elem().Fields() {
		fill(field)
	}
	return &task
}

func zeroFieldsOf(value any) (names []string) {
	for field, v := range reflect.ValueOf(value).Fields() {
		if v.IsZero() {
			names = append(names, field.Name)
		}
	}
	return names
}

func TestASuccessorInheritsEveryFieldButThese(t *testing.T) {
	t.Parallel()
	assert.ElementsMatch(t, []string{
		"ID", "Status", "PostponedFrom", "PostponedFromAllDay", "NextTaskID", "CompletedAt", "DeletedAt", "TrashedWith", "Version", "CreatedAt", "UpdatedAt",
		"CreatorID", "ClientID",
		"HasReminders", "HasNotifications", "HasCalendarItem",
	}, zeroFieldsOf(*inheritedFrom(fullTask(t))), "add a new field to inheritedFrom, or here")
}

func TestViewFillsEveryFieldOfTheContract(t *testing.T) {
	t.Parallel()
	assert.Equal(t, []string{"Counts"}, zeroFieldsOf(View(fullTask(t))), "only a list adds counts")
}
