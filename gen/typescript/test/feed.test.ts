import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { events } from "../src/feed.js";
import { type FeedUpdate, Taskwell } from "../src/index.js";
import { Sender } from "../src/sender.js";
import { serve } from "./server.js";
import {
  answer,
  collect,
  create,
  deliver,
  expiry,
  type Fault,
  refreshRoute,
  shortTokens,
  signUp,
  unreachable,
  Wire,
} from "./wire.js";

const url = await serve(shortTokens);
const eventsRoute = "GET /api/v2/events";
const eventStream = { "Content-Type": "text/event-stream" };

const titles = (updates: FeedUpdate[]) =>
  updates.flatMap(({ changes }) => changes.map((change) => change.type === "task" && change.data?.title));

/** Skips heartbeats. */
async function nextChange(stream: AsyncGenerator<FeedUpdate, void>): Promise<FeedUpdate> {
  const { value } = await stream.next();
  assert.ok(value);
  return value.changes.length > 0 ? value : nextChange(stream);
}

describe("the change feed", { concurrency: true }, () => {
  test("is paged until it has caught up, and continues from a cursor", async () => {
    const { taskwell, wire } = await signUp(url);
    for (const title of ["a", "b", "c"]) await create(taskwell, title);
    const oneAtATime: Fault = (address, init) => deliver(address.replace("limit=1000", "limit=1"), init);
    wire.spoil("GET /api/v2/sync", oneAtATime, oneAtATime);
    const updates = await collect(taskwell.feed());
    assert.ok(updates.length > 1);
    assert.deepEqual(titles(updates), ["a", "b", "c"]);

    await create(taskwell, "d");
    assert.deepEqual(titles(await collect(taskwell.feed({ cursor: updates.at(-1)?.cursor }))), ["d"]);
  });

  test("covers the chosen types, also live, and its cursor no others", async () => {
    const { taskwell } = await signUp(url);
    const newProject = async (name: string) => {
      await create(taskwell, "Not asked for");
      await taskwell.post("/api/v2/projects", { body: { name } });
    };
    await newProject("Garden");
    const [snapshot] = await collect(taskwell.feed({ types: ["project", "comment"] }));
    assert.ok(snapshot);
    assert.deepEqual(
      snapshot.changes.map((change) => change.type === "project" && change.data?.name),
      ["Garden"],
    );
    await assert.rejects(collect(taskwell.feed({ cursor: snapshot.cursor })), { code: "CURSOR_EXPIRED" });

    await newProject("Kitchen");
    const stream = taskwell.events({ cursor: snapshot.cursor, types: ["comment", "project"] });
    const [change] = (await nextChange(stream)).changes;
    assert.equal(change?.type === "project" && change.data?.name, "Kitchen");
    await stream.return();
  });

  test("resumes live after its token expires and an outage, and ends with the sign-in", async () => {
    const { taskwell, wire } = await signUp(url);
    const made = await taskwell.post("/api/v1/users/me/tokens", { body: { name: "x", scopes: ["tasks:write"] } });
    await create(taskwell, "Before the cursor");
    const stream = taskwell.events({ cursor: (await collect(taskwell.feed())).at(-1)?.cursor });
    await create(taskwell, "First");
    const first = await nextChange(stream);

    await expiry();
    wire.spoil(refreshRoute);
    wire.spoil(eventsRoute, answer(503), ...Array<Fault>(5).fill(unreachable));
    await create(new Taskwell(url, { apiToken: made.token }), "Second");
    assert.deepEqual(titles([first, await nextChange(stream)]), ["First", "Second"]);
    assert.equal(wire.sent(refreshRoute).length, 1);
    assert.equal(wire.sent(eventsRoute).length, 8, "six in the outage, and one with each token");

    await taskwell.post("/api/v1/auth/logout-all");
    await assert.rejects(nextChange(stream), { code: "REFRESH_TOKEN_EXPIRED" });
  });

  test("frees its connection when the loop is left or aborted", async () => {
    const { taskwell } = await signUp(url);
    await create(taskwell, "Only");
    const { token } = await taskwell.post("/api/v1/users/me/tokens", { body: { name: "x", scopes: ["tasks:read"] } });
    const lasting = new Taskwell(url, { apiToken: token, maxAttempts: 1 });
    // More rounds than the server allows streams.
    for (let round = 0; round < 12; round++) {
      const caller = new AbortController();
      const [left, aborted] = [lasting.events(), lasting.events({ signal: caller.signal })];
      await Promise.all([left.next(), aborted.next()]);
      await left.return();
      const waiting = aborted.next();
      caller.abort();
      await assert.rejects(waiting, { name: "AbortError" });
    }
  });

  test("bears with what it does not know, however the bytes are cut", async () => {
    const { taskwell, wire } = await signUp(url);
    const bytes = new TextEncoder().encode(
      'retry: 2000\n\nid: a\ndata: {"type":"board","id":1}\n\nid: b\nevent: notice\ndata: not JSON\n\n' +
        'id: c\r\ndata: {"type":"task","id":2,"new":1,\r\ndata: "data":{"title":"é\u2028🎉"}}\r\n\r\n' +
        ': heartbeat\nid: d\n\nid: e\ndata: {"type":"task","id":3}\n',
    );
    const byteByByte = new ReadableStream({
      start(controller) {
        for (const byte of bytes) controller.enqueue(Uint8Array.of(byte));
        controller.close();
      },
    });
    wire.spoil(eventsRoute, answer(200, byteByByte, eventStream), answer(404));

    const updates: FeedUpdate[] = [];
    await assert.rejects(
      async () => {
        for await (const update of taskwell.events()) updates.push(update);
      },
      { status: 404 },
    );
    assert.deepEqual(
      updates.map(({ cursor }) => cursor),
      ["a", "b", "c", "d"],
    );
    assert.deepEqual(titles(updates), ["é\u2028🎉"]);
    assert.equal(wire.sent(eventsRoute)[1]?.get("Last-Event-ID"), "d");
  });

  test("replaces a silent connection", async () => {
    const wire = new Wire();
    const silent: Fault = (address, init) => {
      const body = new ReadableStream({
        start: (controller) =>
          init.signal?.addEventListener("abort", () => {
            controller.error();
          }),
      });
      return answer(200, body, eventStream)(address, init);
    };
    wire.spoil(eventsRoute, silent, answer(200, "id: a\n\n", eventStream));
    const sender = new Sender({
      baseUrl: url,
      fetch: wire.fetch,
      cookies: false,
      maxAttempts: 1,
      maxRetryWaitMs: 1,
      timeoutMs: 1e9,
    });
    const stream = events(sender, {}, 1, 20);
    assert.deepEqual((await stream.next()).value, { changes: [], cursor: "a" });
    await stream.return();
  });

  test("fails if the server was never there", async () => {
    const { taskwell, wire } = await signUp(url);
    wire.spoil(eventsRoute, ...Array<Fault>(4).fill(unreachable));
    await assert.rejects(taskwell.events().next(), { code: "NETWORK_ERROR" });
  });
});
