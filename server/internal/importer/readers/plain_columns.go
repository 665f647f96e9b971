package readers

import (
	"slices"
	"strings"

	"github.com/taskwell/taskwell/server/internal/importer/plan"
	"github.com/taskwell/taskwell/server/internal/importer/source"
	"github.com/taskwell/taskwell/server/internal/ownformat"
)

// plainColumns has the usual folded names of each column, the likeliest first.
var plainColumns = map[string][]string{
	"title": strings.Fields("title tasktitle taskname task subject summary name todo todoitem actionitem item tasks " +
		"titel aufgabe betreff titre tache titulo tarea tarefa titolo"),
	"description": strings.Fields("description notes note details taskdescription desc content body comments comment remarks " +
		"beschreibung notizen descripcion notas descricao descrizione"), //nolint:misspell // Spanish
	"due":            strings.Fields("duedate due dueon dueat dueby datedue duedatetime deadline targetdate enddate date fallig falligam falligkeit datum echeance vencimiento"),
	"dueTime":        strings.Fields("duetime"),
	"start":          strings.Fields("startdate start starton startat starts begin"),
	"status":         strings.Fields("status state taskstatus progress statut estado"),
	"done":           strings.Fields("done completed complete isdone iscompleted finished checked erledigt"),
	"priority":       strings.Fields("priority prio importance prioritat priorite prioridad"),
	"labels":         strings.Fields("labels tags label tag categories category keywords kategorien etiquettes etiquetas"),
	"project":        strings.Fields("project projectname list listname projects tasklist board projekt projet proyecto"),
	"projectId":      strings.Fields("projectid"),
	"section":        strings.Fields("section sectionname sectioncolumn bucket bucketname"),
	"sectionId":      strings.Fields("sectionid"),
	"end":            {source.Fold(ownformat.EndColumn)},
	"id":             strings.Fields("id taskid issueid"),
	"parent":         strings.Fields("parentid parenttaskid parent parenttask"),
	"recurrence":     strings.Fields("recurrence repeat repeats rrule recurring"),
	"repeatFrom":     strings.Fields("repeatfrom"),
	"repeatSubtasks": strings.Fields("repeatsubtasks"),
	"zone":           strings.Fields("timezone"),
	"created":        strings.Fields("createdat created createdon createddate datecreated createdtime creationdate"),
	"updated":        strings.Fields("updatedat updated modified lastmodified"),
	"completed":      strings.Fields("completedat completedon completeddate datecompleted completedtime completiondate doneat"),
	"rank":           strings.Fields("rank order position sortorder"),
	"public":         strings.Fields("ispublic"),
	"metadata":       strings.Fields("metadata"),
}

// titleStandIns hold the title in a table that has other known columns, but none for that.
var titleStandIns = []string{"description", "taskdescription", "content"}

func plainScore(header []string) (known int) {
	hasAny := func(names []string) bool {
		return slices.ContainsFunc(header, func(name string) bool { return slices.Contains(names, name) })
	}
	for _, names := range plainColumns {
		if hasAny(names) {
			known++
		}
	}
	if hasAny(plainColumns["title"]) || (known > 1 && hasAny(titleStandIns)) {
		return known
	}
	return 0
}

var plainStatuses = meanings(map[string]string{
	plan.Pending:    "pending open todo new notstarted needsaction incomplete backlog active notdone no n false 0 offen nein falsch",
	plan.InProgress: "inprogress inprocess doing started wip ongoing inbearbeitung",
	plan.Completed:  "completed complete done finished closed resolved 100 erledigt",
	plan.OnHold:     "onhold hold waiting blocked paused deferred waitingonsomeoneelse",
	plan.Cancelled:  "cancelled canceled abandoned wontdo dropped",
})

var plainPriorities = meanings(map[string]string{
	plan.High:   "high highest h urgent critical important p0 p1 1 a hoch",
	plan.Medium: "medium med m normal p2 2 b mittel",
	plan.Low:    "low lowest l minor p3 p4 3 4 5 c niedrig",
	"":          "0 nopriority",
})

var repeatOrigins = meanings(map[string]string{plan.FromSchedule: "schedule", plan.FromToday: "today", plan.FromCompletion: "completion"})

// meanings turns the words for each meaning into the meaning of each word.
func meanings(words map[string]string) map[string]string {
	byWord := map[string]string{}
	for meaning, list := range words {
		for word := range strings.FieldsSeq(list) {
			byWord[word] = meaning
		}
	}
	return byWord
}
