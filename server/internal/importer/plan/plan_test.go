package plan_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/go-json-experiment/json"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/importer/plan"
	"github.com/taskwell/taskwell/server/internal/moment"
	"github.com/taskwell/taskwell/server/internal/schema"
)

var due = moment.DayOf(time.Date(2027, time.March, 14, 0, 0, 0, 0, time.UTC))

func build(t *testing.T, b *plan.Builder, drafts ...*plan.Draft) (tasks []*plan.Task, warnings string) {
	t.Helper()
	if b == nil {
		b = plan.NewBuilder("test", plan.Settings{})
	}
	for _, draft := range drafts {
		_, err := b.Add(draft)
		require.NoError(t, err)
	}
	p, err := b.Finish()
	require.NoError(t, err)
	for task, err := range p.Tasks() {
		require.NoError(t, err)
		tasks = append(tasks, task)
	}
	return tasks, fmt.Sprint(p.Warnings)
}

func child(id, parent string) *plan.Draft {
	return &plan.Draft{Task: plan.Task{Title: id}, ID: id, ParentID: parent}
}

// parents also checks that each parent comes first.
func parents(t *testing.T, tasks []*plan.Task) map[string]string {
	titles, parents := map[string]string{"": ""}, map[string]string{}
	for _, task := range tasks {
		_, known := titles[task.ParentKey]
		require.True(t, known)
		titles[task.Key], parents[task.Title] = task.Title, titles[task.ParentKey]
	}
	return parents
}

func TestWhatIsTooLongFitsTheContractAndIsKept(t *testing.T) {
	title, description := strings.Repeat("é", 300), strings.Repeat("ü", 45_000)
	draft := &plan.Draft{Task: plan.Task{Title: title, Description: description, Labels: []string{strings.Repeat("l", 60), "é", "e\u0301", " "}}}
	for i := range 25 {
		draft.Labels = append(draft.Labels, strconv.Itoa(i))
	}
	draft.Keep("large", strings.Repeat("x", 17_000))
	tasks, warnings := build(t, nil, draft)
	task := tasks[0]

	body, err := json.Marshal(map[string]any{"title": task.Title, "description": task.Description, "labels": task.Labels, "rank": task.Rank})
	require.NoError(t, err)
	_, err = schema.Decode[api.TaskPatch]("TaskInput", body)
	require.NoError(t, err)
	assert.Equal(t, strings.Repeat("é", 255), task.Title)
	assert.Len(t, task.Labels, 20)
	assert.JSONEq(t, `{"labels":"`+strings.Repeat("l", 60)+`, 18, 19, 20, 21, 22, 23, 24"}`, string(task.Metadata))

	whole := task.Description
	for _, comment := range task.Comments {
		_, err = schema.Decode[api.CommentInput]("CommentInput", fmt.Appendf(nil, `{"body":%q}`, comment.Body))
		require.NoError(t, err)
		whole += comment.Body
	}
	assert.Equal(t, title+"\n\n"+description+"\n\nlarge: "+strings.Repeat("x", 17_000), whole)
	assert.Regexp(t, `title was cut.*20 labels.*no room for "large".*goes on in the comments`, warnings)
}

func TestRulesThatNoTaskCanHaveAreKeptAsText(t *testing.T) {
	for rule, want := range map[string]string{
		"RRULE:freq=daily;":                   "FREQ=DAILY",
		"FREQ=DAILY;BYHOUR=0":                 "FREQ=DAILY",
		"FREQ=DAILY;BYHOUR=9":                 "",
		"FREQ=HOURLY":                         "",
		"FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30": "",
	} {
		tasks, warnings := build(t, nil, &plan.Draft{Task: plan.Task{Title: "a", Due: due, Recurrence: rule}})
		assert.Equal(t, want, tasks[0].Recurrence, rule)
		assert.Equal(t, want == "", strings.Contains(string(tasks[0].Metadata), rule) && strings.Contains(warnings, rule), rule)
	}
	tasks, warnings := build(t, nil, &plan.Draft{Task: plan.Task{Title: "a", Recurrence: "FREQ=DAILY", Reminders: []plan.Reminder{{MinutesBefore: 5}}}})
	assert.JSONEq(t, `{"repeat":"FREQ=DAILY","reminder":"5 minutes before"}`, string(tasks[0].Metadata))
	assert.Contains(t, warnings, "needs a due date")
}

func TestCyclesAndMissingParents(t *testing.T) {
	tasks, warnings := build(t, nil, child("a", "b"), child("b", "c"), child("c", "a"), child("self", "self"), child("orphan", "gone"))
	assert.Equal(t, map[string]string{"a": "b", "b": "c", "c": "", "self": "", "orphan": ""}, parents(t, tasks))
	assert.Regexp(t, "own ancestor.*own ancestor.*parent is not among", warnings)
}

func TestDeepAndLargeTreesAreFlattened(t *testing.T) {
	var drafts []*plan.Draft
	for i := 1002; i > 1; i-- {
		drafts = append(drafts, child(strconv.Itoa(i), strconv.Itoa(i-1)))
	}
	tasks, warnings := build(t, nil, append(drafts, child("1", ""))...)
	assert.Subset(t, parents(t, tasks), map[string]string{"2": "1", "5": "4", "6": "4", "1000": "4", "1001": "", "1002": "1001"})
	assert.Contains(t, warnings, "moved up to the fifth. There are 970 more of this kind.")
	assert.Contains(t, warnings, "at most 1,000 tasks")
}

func TestASubtaskFollowsItsParentsProject(t *testing.T) {
	b := plan.NewBuilder("test", plan.Settings{})
	top, sub := child("top", ""), child("sub", "top")
	top.ProjectID, top.SectionID, sub.ProjectID, sub.SectionID = "home", "200", "work", "0"
	for _, name := range []string{"home", "work"} {
		require.NoError(t, b.AddProject(&plan.ProjectDraft{ID: name, Project: plan.Project{Name: name}}))
	}
	for i := range 201 {
		require.NoError(t, b.AddSection(&plan.SectionDraft{ID: strconv.Itoa(i), ProjectID: "home", Name: strconv.Itoa(i)}))
	}
	tasks, warnings := build(t, b, top, sub)
	assert.Same(t, tasks[0].Project, tasks[1].Project)
	assert.Nil(t, tasks[0].Section)
	assert.Same(t, tasks[0].Project.Sections[0], tasks[1].Section)
	assert.Regexp(t, `at most 200 sections.*project of its parent`, warnings)
}

func TestHighIsLoweredOnRequest(t *testing.T) {
	tasks, warnings := build(t, plan.NewBuilder("test", plan.Settings{LowerHigh: true}), &plan.Draft{Task: plan.Task{Title: "a", Priority: plan.High, Line: 7}})
	assert.Equal(t, plan.Medium, tasks[0].Priority)
	assert.Contains(t, warnings, "{7 The priority high became medium")
}

func TestAnExactTaskComesThroughWhole(t *testing.T) {
	at := time.Date(2027, time.January, 2, 3, 4, 5, 6e6, time.UTC)
	want := plan.Task{
		Line: 3, Title: "a  b", Description: " c\r\n", Status: plan.Completed, Priority: plan.Low, Labels: []string{"d  e"}, Rank: new(int64(0)),
		Public: true, Start: moment.Date{At: at}, Due: due, TimeZone: "Asia/Tokyo", Recurrence: "freq=daily", RepeatFrom: plan.FromToday,
		RepeatSubtasks: true, Series: &plan.Series{Start: due, Scheduled: due, Number: 2}, CreatedAt: at, UpdatedAt: at, CompletedAt: at,
		Metadata: []byte(`{"z":1.000000000000000000001,"a":"<"}`), UID: "u", Comments: []plan.Comment{{Body: " f ", CreatedAt: at, UpdatedAt: at}},
		Reminders: []plan.Reminder{{}, {At: at}}, Attachments: []plan.Attachment{{Name: "g", Size: 1}},
	}
	tasks, warnings := build(t, nil, &plan.Draft{Task: want, Exact: true, NextID: "next"}, child("next", ""))
	want.Key, want.Series.NextKey = tasks[0].Key, tasks[1].Key
	assert.Equal(t, &want, tasks[0])
	assert.Equal(t, "[]", warnings)
}
