package importer_test

const todoistFile = `TYPE,CONTENT,DESCRIPTION,PRIORITY,INDENT,AUTHOR,RESPONSIBLE,DATE,DATE_LANG,TIMEZONE,DEADLINE
meta,view_style=list
note,About the project
task,* Café @out @/town,Mail a@example.com,1,1,,Ada (7),every! 2 days at 9am,en,Europe/Berlin,
note,"See
this [[file {""file_name"":""a.png"",""file_url"":""https://example.com/a""}]]"
,,,,,,,,,,
task,Cups (red, blue),,3,2,,,4 Feb,en,,2027-03-01
task,Saucers,,4,4,,,wenn es regnet,de,,
section,Later,,,,,,,,,
task,Spoons,,,2,,,,,,2027-03-02
`

const tickTickFile = `"Date: 2027-01-15+0000"
"Version: 7.2"
"Status:
0 Normal"
"Folder Name","List Name","Title","Tags","Content","Is Check list","Start Date","Due Date","Reminder","Repeat","Priority","Status","Created Time","Completed Time","Order","Timezone","Is All Day","Column Name","taskId","parentId"
"","Home","Child","","","N","","2027-03-28T23:00:00+0000","","","1","-1","","","9","","true","","1","2"
"","Home","Café","a, b","Bring
▫Cups
▪Milk","Y","2027-03-28T22:00:00+0000","2027-03-28T22:00:00+0000","P0DT9H0M0S","FREQ=WEEKLY","5","0","2027-01-01 10:00:00","2027-01-02T10:00:00+0000","-5","Europe/Berlin","true","Soon","2",""
"","Work","Report","","","N","","2027-03-01T09:00:00+0000","-PT30M","ERULE:NAME=CUSTOM","0","2","","2027-01-02T10:00:00+0000","0","UTC","false","","3",""
`

const taskwarriorFile = `[
{"uuid":"t","description":"Water","status":"recurring","recur":"2wks","entry":"20270101T080000Z"},
{"uuid":"a","description":"Water","status":"pending","recur":"2wks","parent":"t","due":"20270214T230000Z"},
{"uuid":"b","description":"Water","status":"pending","recur":"2wks","parent":"t","due":"20270131T230000Z"},
{"uuid":"c","description":"Café","status":"pending","start":"20270102T080000Z","priority":"H","project":"Out.Town","tags":["fun"],"due":"20270301T080000Z","depends":"a,b","annotations":[{"entry":"20270103T080000Z","description":"Booked"}]},
{"uuid":"d","description":"Gone","status":"deleted"},
{"uuid":"e","description":"Done","status":"completed","end":"20270104T080000Z","urgency":1.5}
]`

const calendarFile = `BEGIN:VCALENDAR
X-WR-CALNAME:Home
X-APPLE-CALENDAR-COLOR:#FF8800FF
BEGIN:VTODO
UID:child
DESCRIPTION:First line\nSecond
RELATED-TO:series
COMPLETED:20270102T100000Z
DUE:soon
END:VTODO
BEGIN:VTODO
UID:series
RECURRENCE-ID;TZID=Custom:20270301T090000
STATUS:COMPLETED
END:VTODO
BEGIN:VTODO
UID:series
SUMMARY:Café
PRIORITY:7
LOCATION:Town
DUE;TZID=Custom:20270301T090000
RRULE:FREQ=DAILY;COUNT=5
BEGIN:VALARM
TRIGGER:-PT15M
END:VALARM
END:VTODO
BEGIN:VTODO
SUMMARY:Starts
DTSTART;VALUE=DATE:20270401
RRULE:FREQ=YEARLY
END:VTODO
BEGIN:VEVENT
UID:event
END:VEVENT
BEGIN:VTIMEZONE
TZID:Custom
BEGIN:STANDARD
DTSTART:19700101T000000
TZOFFSETFROM:+0900
TZOFFSETTO:+0900
END:STANDARD
END:VTIMEZONE
END:VCALENDAR
`

const todoTxtFile = `(A) 2027-01-01 Café @out +Town due:2027-03-01 rec:+2w key:value

x 2027-01-03 (C) 2027-01-02 Sum 1 + 2 @ home a@b
X-ray t:2027-02-01 due:2027-02-03 rec:1m
Twice
Twice
`

const trelloFile = `{"name":"Board","actions":[
{"type":"commentCard","date":"2027-01-03T10:00:00.000Z","data":{"text":"Second","card":{"id":"6b0000000000000000000001"}}},
{"type":"commentCard","date":"2027-01-02T10:00:00.000Z","data":{"text":"First","card":{"id":"6b0000000000000000000001"}}}],
"cards":[
{"id":"6b0000000000000000000001","name":"Café","idList":"open","due":"2027-03-01T09:00:00.000Z","dueComplete":true,"dueReminder":60,"idMembers":["m"],"labels":[{"name":"","color":"red"}]},
{"id":"2","name":"Archived","idList":"open","closed":true},
{"id":"3","name":"In a closed list","idList":"closed"}],
"lists":[{"id":"closed","name":"Old","closed":true},{"id":"open","name":"Doing","pos":2},{"id":"first","name":"Ideas","pos":1}],
"members":[{"id":"m","fullName":"Ada"}],
"checklists":[{"idCard":"6b0000000000000000000001","checkItems":[{"id":"y","name":"Milk","pos":2,"state":"complete"},{"id":"x","name":"Cups","pos":1}]}]}`

const googleFile = `{"kind":"tasks#taskLists","items":[{"items":[
{"id":"b","title":"Cups","parent":"a","status":"completed","completed":"2027-01-02T10:00:00Z","hidden":true},
{"id":"a","title":"Café","notes":"Soon","status":"needsAction","due":"2027-02-28T22:00:00Z"},
{"id":"c","title":"Gone","deleted":true},{"id":"d","title":""}],"id":"l","title":"Home"}]}`

const vikunjaFile = `[{"id":1,"title":"Home","hex_color":"00AAFF","tasks":[
{"id":1,"title":"Café","description":"<p>Bring <a href=\"https://example.com\">this</a> &amp; that</p><ul data-type=\"taskList\"><li data-checked=\"true\"><p>Cups</p></li></ul>",
"due_date":"2027-03-01T10:00:00+01:00","start_date":"0001-01-01T00:00:00Z","repeat_after":1209600,"repeat_mode":2,"priority":4,"labels":[{"title":"fun","hex_color":"ff0000"}],
"reminders":[{"relative_to":"due_date","relative_period":-3600},{"reminder":"2027-02-01T09:00:00Z"}],"comments":[{"comment":"Booked"}],
"attachments":[{"file":{"id":5,"name":"menu.txt"}}]},
{"id":2,"title":"Milk","done":true,"done_at":"2027-01-02T10:00:00Z","repeat_after":3600,"labels":null,"related_tasks":{"parenttask":[{"id":1}]}}],
"buckets":[{"id":3,"title":"Soon"}],"task_buckets":[{"task_id":1,"bucket_id":3}]}]`

const plainFile = `Task Name,Due Date,Notes,Status,Priority,Tags,Project,Story Points
Café,2027-03-14,"Two
lines, and ""quotes""",Done,High,"a, b",Home,3
Report,2027-04-03 09:30,,In Progress,,,,
Twice,,,,,,,
Twice,,,,,,,
`

var samples = map[string]string{
	"todoist": todoistFile, "ticktick": tickTickFile, "taskwarrior": taskwarriorFile, "vtodo": calendarFile, "todotxt": todoTxtFile,
	"trello": trelloFile, "google-tasks": googleFile, "vikunja": vikunjaFile, "csv": plainFile, "taskwell": taskwellFile,
}
