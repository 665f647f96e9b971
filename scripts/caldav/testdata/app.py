"""A task app on python3-caldav. It runs one verb of apps_test.go."""

import datetime
import json
import os
import sys

import caldav

verb, argument = sys.argv[1:]
client = caldav.DAVClient(os.environ["DAV_URL"] + "/dav/", username=os.environ["DAV_USER"], password=os.environ["DAV_TOKEN"])
principal = client.principal()
calendars = {calendar.name: calendar for calendar in principal.calendars()}
garden = calendars["Garden"]


def title_of(task):
    return str(task.icalendar_component["summary"])


def find():
    return next(task for task in garden.todos() if title_of(task) == argument)


result = None
if verb == "lists":
    result = list(calendars)
elif verb == "make":
    principal.make_calendar(name=argument, supported_calendar_component_set=["VTODO"])
elif verb == "open":
    result = [title_of(task) for task in garden.todos()]
    synced = garden.objects_by_sync_token(load_objects=True)
    assert set(result) <= {title_of(task) for task in synced}
    assert synced.sync() == ([], [])
elif verb == "add":
    added = garden.save_todo(summary=argument)
    assert title_of(garden.todo_by_uid(added.id)) == argument
elif verb == "schedule":
    task = find()
    task.icalendar_component.add("due", datetime.date(2037, 3, 14))
    task.save()
elif verb == "complete":
    find().complete()
elif verb == "delete":
    find().delete()
else:
    sys.exit("unknown verb " + verb)
print(json.dumps(result))
