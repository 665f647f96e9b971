package importer_test

import (
	"encoding/csv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server/internal/cell"
	"github.com/taskwell/taskwell/server/internal/importer"
	"github.com/taskwell/taskwell/server/internal/importer/when"
)

func TestPlainTable(t *testing.T) {
	r := read(t, plainFile, inZone("Europe/Berlin"))
	assert.Equal(t, []string{
		`Café | in Home | "Two\nlines, and \"quotes\"" | completed | high | [a b] | due 2027-03-14 | {"story_points":"3"}`,
		`Report | in_progress | due 2027-04-03T07:30:00.000Z`,
		`Twice`, `Twice`,
	}, r.lines())
	assert.Equal(t, "2: There is no field for \"story_points\", so it is kept in metadata.\n", r.warnings())
}

func TestTablesAsPeopleSaveThem(t *testing.T) {
	for _, file := range []string{
		"title,due\nBuy milk,2027-03-14",
		"SUBJECT;Due_Date\nBuy milk;14.03.2027;\n;;\n",
		"Tasks\n\n task \tDUE\n---\t---\nBuy  milk\tMar 14, 2027\n",
		"sep=;\nMy list;\nName;Deadline\n\"Buy\nmilk\" ; 2027-03-14 00:00:00\nName;Deadline\n",
		"Name:,Ada\nDue,Summary,Notes\n3/14/2027,Buy milk\n",
		"Description, Due\nBuy milk, \"14 March 2027\"\n",
		"task,due,hours\nBuy milk,2027-03-14,\nTotal,,12\n",
	} {
		assert.Equal(t, []string{"Buy milk | due 2027-03-14"}, read(t, file).lines(), file)
	}
}

func TestCellsAsPeopleTypeThem(t *testing.T) {
	for file, want := range map[string]string{
		"title\nMilk, eggs; tea":                      `Milk, eggs; tea`,
		"title,tags\n5\" nails,diy":                   `5" nails | [diy]`,
		"title\ttags\n\"Dune\" by Herbert\tbook":      `"Dune" by Herbert | [book]`,
		"title,tags\n\"Say \"hi\" to Bob, now\",call": `Say "hi" to Bob, now | [call]`,
		"title,due\nMilk, eggs,2027-03-14":            `Milk, eggs | due 2027-03-14`,
		"title,due\nMilk,n/a,stray":                   `Milk | {"column_3":"stray"}`,
		"title,due\nMilk,2027-02-30":                  `Milk | {"due":"2027-02-30"}`,
		"title,due,due time\nMilk,2027-03-14,5 pm":    `Milk | due 2027-03-14T17:00:00.000Z`,
		"title,due,repeat\nMilk,2027-03-14,Weekly":    `Milk | due 2027-03-14 | FREQ=WEEKLY`,
		"title,done\nMilk,TRUE":                       `Milk | completed`,
		"title,done\nMilk,✔\ufe0f":                    `Milk | completed`,
		"title,labels,labels,labels\nMilk,a,,b":       `Milk | [a b]`,
		"title,done\nMilk,0":                          `Milk`,
		"title,completed\nMilk,2027-01-02":            `Milk | completed | done 2027-01-02 00:00:00`,
		"title,status,priority\nMilk,Review,P1":       `Milk | high | {"status":"Review"}`,
		"name,task\nAda,'=SUM(A1)":                    `=SUM(A1) | {"name":"Ada"}`,
	} {
		assert.Equal(t, []string{want}, read(t, file).lines(), file)
	}
	assert.Equal(t, []string{"Top", "Sub | below Top"}, read(t, "task,parent task\nSub,Top\nTop,").lines())
	assert.Equal(t, []string{"Top", "Sub | below Top"}, read(t, "Summary,Issue id,Parent id\nTop,7,\nSub,8,7").lines())
}

func TestAParentsTitleMeansTheNearestRowAbove(t *testing.T) {
	r := read(t, "name,parent task\nReview,\nRead,Review\nReview,\nSign,Review")
	assert.Equal(t, []string{r.tasks[0].Key, r.tasks[2].Key}, []string{r.tasks[1].ParentKey, r.tasks[3].ParentKey})
}

func TestADueTimeInAColumnOfItsOwn(t *testing.T) {
	for cells, want := range map[string]string{
		"2027-03-14 00:00:00,09:30": `due 2027-03-14T09:30:00.000Z`,
		"3/14/2027 9:30 AM,09:30":   `due 2027-03-14T09:30:00.000Z`,
		"46460,0.395833333":         `due 2027-03-14T09:30:00.000Z`,
		"every monday,9am":          `due 2027-01-18T09:00:00.000Z | FREQ=WEEKLY;BYDAY=MO`,
		"2027-03-14,after lunch":    `due 2027-03-14 | {"due_time":"after lunch"}`,
		"2027-03-14,0.30":           `due 2027-03-14 | {"due_time":"0.30"}`,
		"2027-03-14 08:00,09:30":    `due 2027-03-14T08:00:00.000Z | {"due_time":"09:30"}`,
		",09:30":                    `{"due_time":"09:30"}`,
	} {
		assert.Equal(t, []string{"Milk | " + want}, read(t, "title,due,due time\nMilk,"+cells).lines(), cells)
	}
}

func TestTheOrderOfDayAndMonth(t *testing.T) {
	order := func(order when.Order) option { return func(o *importer.Options) { o.DateOrder = order } }
	const file = "title,due\nFirst,03/04/2027\n"
	assert.Equal(t, "First | due 2027-04-03", read(t, file+"Later,25/12/2027").lines()[0])
	assert.Equal(t, "First | due 2027-03-04", read(t, file+"Later,12/25/2027 9:00").lines()[0])
	assert.Equal(t, "First | due 2027-04-03", read(t, file, order(when.DayFirst)).lines()[0])
	assert.Equal(t, "First | due 2027-03-04", read(t, file, order(when.MonthFirst)).lines()[0])
	assert.Equal(t, "First | due 2027-04-03", read(t, strings.ReplaceAll(file, "/", ".")).lines()[0])

	const deadlines = "TYPE,CONTENT,DATE,DEADLINE\ntask,First,,03/04/2027\n"
	assert.Equal(t, "First | in Todoist | due 2027-03-04", read(t, deadlines+"task,Later,,12/25/2027").lines()[0])

	for _, unsettled := range []string{
		file, file + "A,25/12/2027\nB,12/25/2027", "TYPE,CONTENT,DATE\ntask,First,03/04/2027", deadlines, "title,due\nMilk, eggs,03/04/2027",
	} {
		refused := refusal(t, unsettled)
		assert.Equal(t, "dateOrder", refused.Option)
		assert.EqualError(t, refused, `line 2: "03/04/2027" may have the day or the month first; set dateOrder to dmy or mdy`)
	}
	assert.EqualError(t, refusal(t, file+"Later,25/12/2027", order(when.MonthFirst)), `line 3: "25/12/2027" is no date with dateOrder mdy`)
}

func TestOurOwnTableComesBackToTheCharacter(t *testing.T) {
	const title, description = "=1  +\n1", "  - one\r\n'two' "
	labels := []string{"@a, b", "n/a"}
	var file strings.Builder
	w := csv.NewWriter(&file)
	require.NoError(t, w.WriteAll([][]string{
		{"id", "title", "description", "labels", "rank", "repeatFrom", "metadata"},
		{"1", cell.Guard(title), cell.Guard(description), cell.Guard(cell.Join(labels)), cell.Guard("-7"), "today", `{"n":1.10,"a":[]}`},
		{"2", "Plain", "", "", "0", "", ""},
		{"3", "Unranked", "", "", "", "", ""},
	}))
	r := read(t, file.String())
	task := r.tasks[0]
	assert.Equal(t, []string{title, description, "today", `{"n":1.10,"a":[]}`}, []string{task.Title, task.Description, task.RepeatFrom, string(task.Metadata)})
	assert.Equal(t, labels, task.Labels)
	assert.Equal(t, []*int64{new(int64(-7)), new(int64(0)), nil}, []*int64{task.Rank, r.tasks[1].Rank, r.tasks[2].Rank})
	assert.Empty(t, r.Warnings)
}

func TestOurOwnTableOutlastsASpreadsheet(t *testing.T) {
	t.Parallel()
	r := read(t, "title; description; rank; repeatFrom; metadata\n"+
		"A;  indented; 4.096; schedule;\nB; ; 8\u00a0192; schedule;\nC; ; 9.216E+03; schedule;\nD; ; -7.0; schedule;\nTotal; ; 21497; ;\n")
	var ranks []int64
	for _, task := range r.tasks {
		ranks = append(ranks, *task.Rank)
	}
	assert.Equal(t, []int64{4096, 8192, 9216, -7}, ranks)
	assert.Equal(t, []string{" indented", ""}, []string{r.tasks[0].Description, r.tasks[1].Description})
}
