// A task app on tsdav. It runs one verb of apps_test.go, and keeps its copy of the list in a file.
import assert from "node:assert";
import { randomUUID } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { DAVClient } from "tsdav";

const [verb, argument] = process.argv.slice(2);
const { DAV_URL, DAV_USER, DAV_TOKEN, HOME } = process.env;

const client = new DAVClient({
  serverUrl: DAV_URL,
  credentials: { username: DAV_USER, password: DAV_TOKEN },
  authMethod: "Basic",
  defaultAccountType: "caldav",
});
await client.login();
const calendars = await client.fetchCalendars();
const calendar = calendars.find(({ displayName }) => displayName === "Garden");

const titleOf = ({ data }) => /^SUMMARY:(.*)$/m.exec(data)[1].replaceAll("\\", "");

async function succeed(request) {
  const { ok, status } = await request;
  assert(ok, `the server answered ${status}`);
}

async function find() {
  const filters = { "comp-filter": { _attributes: { name: "VCALENDAR" }, "comp-filter": { _attributes: { name: "VTODO" } } } };
  return (await client.fetchCalendarObjects({ calendar, filters })).find((task) => titleOf(task) === argument);
}

async function replace(old, by) {
  const task = await find();
  await succeed(client.updateCalendarObject({ calendarObject: { ...task, data: task.data.replace(old, by) } }));
}

const verbs = {
  lists: () => calendars.map(({ displayName }) => displayName),
  async make() {
    const [made] = await client.makeCalendar({ url: `${client.account.homeUrl}${randomUUID()}/`, props: { "d:displayname": argument } });
    await succeed(made);
  },
  async open() {
    assert.deepEqual(await client.fetchCalendarObjects({ calendar }), [], "by default it asks for events");
    const file = `${HOME}/list.json`;
    const known = existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : {};
    const synced = await client.smartCollectionSync({
      collection: { ...calendar, syncToken: known.syncToken, objects: known.objects, objectMultiGet: client.calendarMultiGet.bind(client) },
      method: "webdav",
    });
    writeFileSync(file, JSON.stringify(synced));
    return synced.objects.filter(({ data }) => !data.includes("STATUS:COMPLETED")).map(titleOf);
  },
  add() {
    const uid = randomUUID();
    const lines = ["BEGIN:VCALENDAR", "VERSION:2.0", "BEGIN:VTODO", `UID:${uid}`, `SUMMARY:${argument}`, "END:VTODO", "END:VCALENDAR"];
    return succeed(client.createCalendarObject({ calendar, filename: `${uid}.ics`, iCalString: lines.join("\r\n") }));
  },
  schedule: () => replace("END:VTODO", "DUE;VALUE=DATE:20370314\r\nEND:VTODO"),
  complete: () => replace("STATUS:NEEDS-ACTION", "STATUS:COMPLETED"),
  delete: async () => succeed(client.deleteCalendarObject({ calendarObject: await find() })),
};
console.log(JSON.stringify((await verbs[verb]()) ?? null));
