import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { feedTypes } from "../src/feed-types.gen.js";
import type { Item } from "../src/index.js";
import { batchRoute, createRoute, drained, eventsRoute, eventually, setUp, syncRoute, titles } from "./device.js";
import { serve } from "./server.js";
import { answer, collect, create, deliver, type Fault, loseReply } from "./wire.js";

const url = await serve();

describe("a replica", { concurrency: true }, () => {
  test("what is made offline keeps its keys through a reload and getting ids", async (t) => {
    const { device, replica, elsewhere } = await setUp(t, url);
    device.goOffline();
    const project = replica.create("project", { name: "Garden" });
    const section = replica.create("section", { name: "Beds", projectKey: project.key });
    const dig = replica.create("task", { title: "Dig", projectKey: project.key, sectionKey: section.key });
    const spade = replica.create("task", { title: "Spade", parentKey: dig.key });
    replica.update("task", spade.key, { status: "completed" });
    const comment = replica.create("comment", { body: "Deep", taskKey: spade.key });
    replica.update("comment", comment.key, { body: "Deeper" });
    replica.update("section", section.key, { name: "Borders" });
    await eventually(() => !replica.status.online);
    await replica.close();

    const reloaded = await device.openTab();
    assert.deepEqual([reloaded.status.pending, reloaded.status.user], [8, replica.status.user]);
    const shapes = new Set<string>();
    reloaded.subscribe(({ list }) => {
      const tasks = list("task").map((task) => [
        task.key,
        task.parentKey,
        task.projectKey,
        task.sectionKey,
        task.status,
      ]);
      shapes.add(JSON.stringify([tasks, list("comment").map(({ key, taskKey, body }) => [key, taskKey, body])]));
    });
    device.goOnline();
    const id = await reloaded.idOf("task", spade.key);
    await drained(reloaded);

    const tasks = [
      [dig.key, null, project.key, section.key, "pending"],
      [spade.key, dig.key, project.key, null, "completed"],
    ];
    assert.deepEqual([...shapes], [JSON.stringify([tasks, [[comment.key, spade.key, "Deeper"]]])]);
    const stored = await elsewhere.get("/api/v2/tasks/{id}", { path: { id } });
    const keys = { key: spade.key, parentKey: dig.key, projectKey: project.key, sectionKey: null };
    assert.deepEqual(reloaded.get("task", id), { ...stored, ...keys, pending: false });
    assert.deepEqual(Object.keys(spade).sort(), Object.keys(reloaded.get("task", id) ?? {}).sort());
    assert.equal(reloaded.get("section", section.key)?.name, "Borders");
    assert.equal(device.wire.sent(batchRoute).length, 1);
  });

  test("it follows every type of the feed", async (t) => {
    const { replica, elsewhere } = await setUp(t, url);
    const task = replica.create("task", { title: "Call" });
    const path = { id: await replica.idOf("task", task.key) };
    await elsewhere.post("/api/v2/tasks/{id}/reminders", { path, body: { minutesBefore: 5 } });
    await eventually(() => replica.list("reminder", { taskKey: task.key }).length === 1);
    for (const type of feedTypes) {
      const changes = (await collect(elsewhere.feed({ types: [type] }))).flatMap((update) => update.changes);
      assert.deepEqual(
        replica.list(type).map(({ id }) => id),
        changes.map(({ id }) => id),
      );
    }
  });

  test("only what has changed is a new object", async (t) => {
    const { device, replica } = await setUp(t, url);
    const [a, b] = [replica.create("task", { title: "A" }), replica.create("task", { title: "B", priority: "low" })];
    await drained(replica);
    device.goOffline();
    const seen: (readonly Item<"task">[])[] = [];
    const stop = replica
      .watch(({ list }) => list("task").filter(({ priority }) => priority === "low"))
      .subscribe((tasks) => seen.push(tasks));
    const before = {
      snapshot: replica.getSnapshot(),
      low: replica.list("task", { priority: "low" }),
      all: replica.list("task"),
    };
    assert.equal(replica.getSnapshot(), before.snapshot);

    replica.update("task", a.key, { title: "A2" });
    const shown = replica.get("task", a.key);
    await replica.saved();
    assert.notEqual(replica.getSnapshot(), before.snapshot);
    assert.notEqual(replica.list("task"), before.all);
    assert.equal(replica.get("task", a.key), shown);
    assert.equal(replica.list("task", { priority: "low" }), before.low);

    replica.update("task", b.key, { title: "B2" });
    stop();
    replica.update("task", b.key, { title: "B3" });
    assert.deepEqual(seen.map(titles), [["B"], ["B2"]]);
  });

  test("a repeated update leaves a later change alone, and edits of other fields survive", async (t) => {
    const { device, replica, elsewhere } = await setUp(t, url);
    const { id } = await elsewhere.post("/api/v2/tasks", { body: { title: "First", metadata: { gone: 1, kept: 1 } } });
    await eventually(() => replica.get("task", id));
    device.wire.spoil(`PATCH /api/v2/tasks/${id}`, (...request) =>
      loseReply(...request).finally(() => {
        device.goOffline();
      }),
    );
    replica.update("task", id, { title: "Mine", metadata: { mine: 1, gone: null } });
    assert.deepEqual(replica.get("task", id)?.metadata, { kept: 1, mine: 1 });
    await eventually(() => !replica.status.online);

    await elsewhere.patch("/api/v2/tasks/{id}", { path: { id }, body: { title: "Later", metadata: { theirs: 1 } } });
    replica.update("task", id, { priority: "low" });
    device.goOnline();
    await drained(replica);
    const { title, priority, metadata } = replica.get("task", id) ?? {};
    assert.deepEqual([title, priority, metadata], ["Later", "low", { kept: 1, mine: 1, theirs: 1 }]);
  });

  test("a create that still waits does not bring back what another has deleted since", async (t) => {
    const { device, replica, elsewhere } = await setUp(t, url);
    let release = () => {};
    const released = new Promise<void>((resolve) => (release = resolve));
    device.wire.spoil(createRoute, (...request) => deliver(...request).finally(() => released));
    const { key } = replica.create("task", { title: "Draft" });
    const seen: (string | undefined)[] = [];
    replica.watch(({ get }) => get("task", key)?.title).subscribe((title) => seen.push(title));

    const path = { id: await replica.idOf("task", key) };
    await elsewhere.patch("/api/v2/tasks/{id}", { path, body: { title: "Final" } });
    await eventually(() => seen.length === 2);
    await elsewhere.delete("/api/v2/tasks/{id}", { path });
    await eventually(() => seen.length === 3);
    assert.equal(replica.status.pending, 1);
    release();
    await drained(replica);
    assert.deepEqual(seen, ["Draft", "Final", undefined]);
  });

  test("a batch whose reply is lost is not doubled when the queue has grown", async (t) => {
    const { device, replica } = await setUp(t, url);
    device.wire.spoil(batchRoute, (...request) =>
      loseReply(...request).finally(() => replica.create("task", { title: "C" })),
    );
    const keys = ["A", "B"].map((title) => replica.create("task", { title }).key);
    await drained(replica);
    assert.deepEqual(titles(replica.list("task")), ["A", "B", "C"]);
    assert.deepEqual(
      replica
        .list("task")
        .slice(0, 2)
        .map(({ key }) => key),
      keys,
    );
    assert.deepEqual(replica.status.refusals, []);
  });

  test("a refusal rolls back one write and what needs it", async (t) => {
    const { device, replica } = await setUp(t, url);
    replica.create("task", { title: "Before" });
    const urgent = replica.create("task", { title: "Urgent", priority: "high" });
    const subtask = replica.create("task", { title: "Below", parentKey: urgent.key });
    replica.create("task", { title: "After" });
    replica.create("comment", { body: "Long text", taskKey: subtask.key });
    await assert.rejects(replica.idOf("task", subtask.key), { code: "FORBIDDEN_HIGH_PRIORITY" });
    await drained(replica);
    assert.deepEqual(titles(replica.list("task")), ["Before", "After"]);
    assert.deepEqual(replica.list("comment"), []);

    const other = await device.openTab();
    const [refusal, ...more] = other.status.refusals;
    assert.deepEqual(refusal?.write, {
      action: "create",
      type: "task",
      key: urgent.key,
      fields: { title: "Urgent", priority: "high" },
    });
    assert.deepEqual(
      [more, refusal.dependents.map(({ fields }) => fields.title ?? fields.body)],
      [[], ["Below", "Long text"]],
    );
    other.dismiss(refusal.id);
    await eventually(() => replica.status.refusals.length === 0);
  });

  test("what only delays a write is no refusal", async (t) => {
    const { device, replica } = await setUp(t, url);
    const failure = (status: number, code: string) =>
      answer(status, JSON.stringify({ error: { code, message: code, details: null } }));
    const faults = [
      failure(429, "RATE_LIMIT_EXCEEDED"),
      failure(500, "INTERNAL_ERROR"),
      failure(503, "STORAGE_FULL"),
      failure(403, "EMAIL_NOT_VERIFIED"),
      failure(403, "SECOND_FACTOR_SETUP_REQUIRED"),
      ...[200, 400, 401, 403, 404, 502].map((status) => answer(status, "<h1>Proxy</h1>")),
    ];
    device.wire.spoil(batchRoute, ...faults);
    for (const title of ["A", "B"]) replica.create("task", { title });
    await drained(replica);
    assert.equal(device.wire.sent(batchRoute).length, faults.length + 1);
    assert.deepEqual([titles(replica.list("task")), replica.status.refusals], [["A", "B"], []]);
  });

  test("a queue too large for one request is split", async (t) => {
    const { device, replica } = await setUp(t, url);
    device.wire.spoil(batchRoute, answer(413, "<h1>Too large for the proxy</h1>"));
    for (let n = 0; n < 150; n++)
      replica.create("task", { title: "Long", description: "語".repeat(n < 30 ? 20_000 : 1) });
    await drained(replica);
    assert.deepEqual([replica.list("task").length, replica.status.refusals], [150, []]);
  });

  test("trashing hides a whole tree, and restoring shows it again", async (t) => {
    const { device, replica } = await setUp(t, url);
    const root = replica.create("task", { title: "Root" });
    const leaf = replica.create("task", { title: "Leaf", parentKey: root.key });
    const comment = replica.create("comment", { body: "Hi", taskKey: leaf.key });
    const keys = () => [...replica.list("task"), ...replica.list("comment")].map(({ key }) => key);
    replica.delete("task", root.key);
    replica.delete("task", leaf.key);
    assert.deepEqual(keys(), []);
    await drained(replica);

    device.goOffline();
    replica.restore(root.key);
    assert.deepEqual(keys(), [root.key, leaf.key, comment.key]);
    device.goOnline();
    await drained(replica);
    assert.deepEqual([keys(), replica.status.refusals], [[root.key, leaf.key, comment.key], []]);
  });

  test("a move takes subtasks along, and a deleted section leaves its tasks", async (t) => {
    const { replica } = await setUp(t, url);
    const [from, to] = [replica.create("project", { name: "From" }).key, replica.create("project", { name: "To" }).key];
    const sectionKey = replica.create("section", { name: "Doing", projectKey: from }).key;
    const [moved, left] = [1, 2].map(
      () => replica.create("task", { title: "T", projectKey: from, sectionKey }).key,
    ) as [string, string];
    replica.create("task", { title: "Below", parentKey: moved, sectionKey });
    await drained(replica);
    const places = () => replica.list("task").map((task) => [task.projectKey, task.sectionKey]);
    replica.update("task", moved, { projectKey: to });
    assert.deepEqual(
      replica.list("task", { sectionKey }).map(({ key }) => key),
      [left],
    );
    replica.delete("section", sectionKey);
    const shown = places();
    await drained(replica);
    assert.deepEqual(shown, [
      [to, null],
      [from, null],
      [to, null],
    ]);
    assert.deepEqual(places(), shown);
  });

  test("a repeating task is postponed and skipped", async (t) => {
    const { replica } = await setUp(t, url);
    const { key } = replica.create("task", { title: "Bins", dueDate: "2027-03-01", recurrence: "FREQ=WEEKLY" });
    replica.postpone(key, "2027-03-03");
    assert.equal(replica.get("task", key)?.dueDate, "2027-03-03");
    replica.skip(key);
    await drained(replica);
    assert.equal(replica.get("task", key)?.dueDate, "2027-03-08");
  });

  test("a stale page of the feed brings nothing back", async (t) => {
    const { device, replica, elsewhere } = await setUp(t, url);
    const other = await device.openTab();
    device.goOffline();
    const { id } = await create(elsewhere, "Short-lived");
    await eventually(() => !replica.status.online);
    await replica.close();

    let release = () => {};
    const slow: Fault = async (...request) => {
      const reply = await deliver(...request);
      const page = await reply.text();
      await new Promise<void>((resolve) => (release = resolve));
      return new Response(page, reply);
    };
    const idle = release;
    device.wire.spoil(syncRoute, slow);
    device.goOnline();
    await eventually(() => release !== idle);
    await elsewhere.delete("/api/v2/tasks/{id}", { path: { id } });
    await (await device.openTab()).sync();

    const counts = new Set<number>();
    other.subscribe(({ list }) => counts.add(list("task").length));
    release();
    // A tab's reads take turns, so this ends after the stale one, whichever tab leads by now.
    await other.sync();
    assert.deepEqual([...counts], [0]);
  });

  test("it polls where no stream gets through", async (t) => {
    const { device, replica, elsewhere } = await setUp(t, url);
    device.wire.spoil(eventsRoute, ...Array<Fault>(1000).fill(answer(502)));
    device.goOffline();
    device.goOnline();
    await eventually(() => device.wire.sent(eventsRoute).length > 1);
    const { id } = await create(elsewhere, "Polled");
    await eventually(() => replica.get("task", id));
    assert.equal(replica.status.online, true);
  });
});
