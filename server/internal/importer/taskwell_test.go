package importer_test

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// taskwellFile is as the first release with exports wrote it, and must stay readable.
const taskwellFile = `{"taskwellExport":1,"exportedAt":"2027-01-15T09:30:00.000Z","userId":1,
"tasks":[
{"createdAt":"2027-01-10T09:30:00.000Z","dueDate":"2027-02-28","id":7,"labels":["a  b"],"metadata":{"n":1.10},"nextTaskId":9,"ownerId":1,"priority":"low","projectId":3,"sectionId":4,"rank":0,"recurrence":"FREQ=MONTHLY","repeatFrom":"today","status":"completed","completedAt":"2027-01-11T09:30:00.000Z","timeZone":"Europe/Berlin","title":"Pay  rent","series":{"start":"2027-01-31","number":2},"reminders":[{"minutesBefore":0}],"attachments":[{"id":5,"name":"taskwell.json"}],"comments":[{"authorId":2,"body":" Paid\r\n"}]},
{"createdAt":"2027-01-11T09:30:00.000Z","id":9,"assignedTo":2,"ownerId":1,"parentId":7,"projectId":3,"title":"Next","comments":[]}],
"projects":[
{"id":3,"name":"Home","color":"#2f855a","archived":true,"description":null,"metadata":{}}],
"sections":[
{"id":4,"projectId":3,"name":"Bills","rank":null}],
"labels":[
{"id":1,"name":"a  b","color":"#ff0000"}],
"members":[{"userId":1},{"userId":2}],
"people":[],
"invitations":[],
"notifications":[{"id":1}]}
`

func TestOurOwnExport(t *testing.T) {
	r := read(t, taskwellFile)
	assert.Equal(t, "taskwell", r.Format)
	assert.Equal(t, []string{
		`Pay  rent | in Home | under Bills | completed | low | [a  b] | due 2027-02-28 | FREQ=MONTHLY today | done 2027-01-11 09:30:00 | ` +
			`remind 0 | comment " Paid\r\n" | {"n":1.10}`,
		`Next | in Home | below Pay  rent`,
	}, r.lines())
	assert.Equal(t, r.tasks[1].Key, r.tasks[0].Series.NextKey)
	assert.Equal(t, 2, r.tasks[0].Series.Number)
	assert.Equal(t, "a  b", r.Labels[0].Name)
	for _, told := range []string{"Attachments were left out", "not their authors", "assigned to nobody", "invite their members", "notifications were left out"} {
		assert.Contains(t, r.warnings(), told)
	}
	assert.ErrorContains(t, refusal(t, strings.Replace(taskwellFile, `Export":1`, `Export":2`, 1)), "line 1: the file is from a newer Taskwell")
}

func TestOurOwnZipMayBePackedAgain(t *testing.T) {
	r := read(t, zipped(t, "backup/attachments/5/taskwell.json", "bytes", "backup/taskwell.json", taskwellFile))
	require.Len(t, r.tasks[0].Attachments, 1)
	content, err := io.ReadAll(r.tasks[0].Attachments[0].Open())
	require.NoError(t, err)
	assert.Equal(t, "bytes", string(content))
	assert.Equal(t, read(t, taskwellFile).keys(), r.keys())

	assert.Contains(t, read(t, zipped(t, "taskwell.json", taskwellFile)).warnings(), `"taskwell.json" is not in the zip`)
}
