package imports

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server/internal/importer"
	"github.com/taskwell/taskwell/server/internal/importer/plan"
)

// FuzzPlansFitTheContract holds the readers' own limits to openapi.yaml, so that no import fails half way over its file.
func FuzzPlansFitTheContract(f *testing.F) {
	for _, seed := range []string{
		"title,notes,tags,project,section,due,repeat,time zone,metadata\n" +
			`A,B,"a,b",P,S,2027-03-14 09:00,weekly,Europe/Berlin,"{""a"":1}"` + "\nB,,,,,9999-12-31 23:00,,America/Adak,\nC,,,,,0001-01-02,,,[]\n",
		"TYPE,CONTENT,INDENT,DATE\ntask,A @b,1,every! 2 days at 9am\nnote,C\nsection,D\n",
		"BEGIN:VCALENDAR\nX-WR-CALNAME:P\nBEGIN:VTODO\nSUMMARY:A\nDUE;TZID=W. Europe Standard Time:20270301T090000\nRRULE:FREQ=DAILY;COUNT=5\nEND:VTODO\nEND:VCALENDAR\n",
		`{"taskwellExport":1,"projects":[{"id":1,"name":" P ","color":"#00AAFF","metadata":{"a":[1]}}],"sections":[{"id":1,"projectId":1,"name":"S","rank":1}],` +
			`"tasks":[{"id":1,"title":"A\u0085","labels":[" a","\ufeff"],"rank":9007199254740993,"dueDate":"2027-03-14","recurrence":"FREQ=DAILY","repeatFrom":"today"}]}`,
		"(A) 2027-01-01 A @b +c due:2027-03-01 rec:+2w\n",
	} {
		f.Add(seed)
	}
	f.Fuzz(requireFit)
}

// As a seed, this would slow the fuzzing to a crawl.
func TestOverlongTextsFitTheContract(t *testing.T) {
	long := strings.Repeat("é", 20_001)
	requireFit(t, "title,notes,tags,project,section,other\n"+strings.Repeat(long+",", 5)+long)
}

func requireFit(t *testing.T, file string) {
	options := importer.Options{Settings: plan.Settings{Now: time.Date(2027, time.January, 15, 12, 0, 0, 0, time.UTC)}}
	p, err := importer.Read(t.Context(), strings.NewReader(file), int64(len(file)), options)
	if err != nil {
		require.True(t, isFinal(problemOf(err)), err)
		return
	}
	for _, err := range stepsOf(p) {
		require.NoError(t, err)
	}
	for _, project := range p.Projects {
		_, err := projectInput(project)
		require.NoError(t, err)
		for _, section := range project.Sections {
			_, err := sectionInput(section)
			require.NoError(t, err)
		}
	}
}
