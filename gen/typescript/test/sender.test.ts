import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { test } from "node:test";
import { Taskwell, TaskwellError } from "../src/index.js";
import { serve } from "./server.js";
import { answer, collect, create, type Fault, getMe, loseReply, meRoute, signUp, unreachable } from "./wire.js";

const url = await serve();
const limitedUrl = await serve({ RATE_LIMIT_USER: "1/2s" });
const createRoute = "POST /api/v2/tasks";
const json = { "Content-Type": "application/json" };

test("a create happens once however its reply is lost", async () => {
  const { taskwell, wire } = await signUp(url);
  const body = { title: "Once" };
  const breakOff: Fault = async (...request) => {
    body.title = "Changed meanwhile";
    return new Response((await (await fetch(...request)).text()).slice(0, 10), { headers: json });
  };
  wire.spoil(createRoute, loseReply, breakOff, answer(502));
  const task = await taskwell.post("/api/v2/tasks", { body });
  assert.deepEqual(await collect(taskwell.items("/api/v2/tasks")), [task]);
  const keys = wire.sent(createRoute).map((headers) => headers.get("Idempotency-Key"));
  assert.deepEqual(keys, Array(4).fill(keys[0]));
  assert.notEqual((await create(taskwell, "Once")).id, task.id);

  const own = () => taskwell.post("/api/v2/tasks", { body, headers: { "Idempotency-Key": "mine" } });
  assert.deepEqual(await own(), await own());

  wire.spoil("POST /api/v2/projects", loseReply);
  const project = await taskwell.post("/api/v2/projects", { body: { name: "The key is optional here" } });
  assert.deepEqual(await collect(taskwell.items("/api/v2/projects")), [project]);
});

test("only what is safe is repeated after an outage", async () => {
  const { taskwell, wire, login } = await signUp(url);
  const path = { id: 1 };
  const token = { name: "x", scopes: ["tasks:read" as const] };
  const cases: [route: string, call: () => Promise<unknown>, attempts: number][] = [
    [meRoute, () => getMe(taskwell), 4],
    [createRoute, () => create(taskwell, "x"), 4],
    ["PATCH /api/v2/tasks/1", () => taskwell.patch("/api/v2/tasks/{id}", { path, body: {} }), 1],
    ["PUT /api/v2/tasks/1", () => taskwell.put("/api/v2/tasks/{id}", { path, body: { title: "x" } }), 1],
    ["DELETE /api/v2/tasks/1", () => taskwell.delete("/api/v2/tasks/{id}", { path }), 1],
    ["POST /api/v1/users/me/tokens", () => taskwell.post("/api/v1/users/me/tokens", { body: token }), 1],
    ["POST /api/v1/auth/register", () => taskwell.register(login), 1],
    ["POST /api/v1/auth/logout", () => taskwell.logout(), 4],
  ];
  for (const [route, call, attempts] of cases) {
    wire.spoil(route, unreachable, answer(503), answer(504), unreachable);
    await assert.rejects(call(), { code: "NETWORK_ERROR", status: 0 });
    assert.equal(wire.sent(route).length, attempts, route);
  }
});

test("the server's Retry-After is waited out, for an update too", async () => {
  const { taskwell, wire } = await signUp(limitedUrl, { maxRetryWaitMs: 5000 });
  const route = "PATCH /api/v1/users/me";
  // On a slow machine the budget may be back before the next call.
  for (let calls = 0; calls < 10 && wire.sent(route).length < 2; calls++) {
    wire.spoil(route);
    await taskwell.patch("/api/v1/users/me", { body: { name: "Ada" } });
  }
  assert.equal(wire.sent(route).length, 2);
});

test("the wait for Retry-After is bounded and can be cancelled", async () => {
  const { taskwell, wire } = await signUp(url, { maxRetryWaitMs: 3_600_000 });
  wire.spoil(meRoute, answer(429, "", { "Retry-After": "3601" }));
  await assert.rejects(getMe(taskwell), { status: 429, retryAfter: 3601 });
  wire.spoil(meRoute, answer(503, "", { "Retry-After": new Date(Date.now() + 7_200_000).toUTCString() }));
  await assert.rejects(getMe(taskwell), { status: 503 });

  wire.spoil(meRoute, answer(429, "", { "Retry-After": "3600" }));
  const signal = AbortSignal.timeout(500);
  await assert.rejects(taskwell.get("/api/v1/users/me", { signal }), { name: "TimeoutError" });
  assert.equal(wire.sent(meRoute).length, 1);
});

test("an attempt that hangs is repeated, and a redirect is not followed", async (t) => {
  const seen: (string | undefined)[] = [];
  const proxy = createServer((request, response) => {
    if (seen.push(request.url) > 1) response.writeHead(301, { Location: "/elsewhere" }).end();
  }).listen(0, "127.0.0.1");
  t.after(() => {
    proxy.close().closeAllConnections();
  });
  await once(proxy, "listening");
  const { port } = proxy.address() as AddressInfo;
  const taskwell = new Taskwell(`http://127.0.0.1:${port}/base/`, { timeoutMs: 1000 });
  await assert.rejects(create(taskwell, "x"), { code: "UNEXPECTED_REPLY", status: 301 });
  assert.deepEqual(new Set(seen), new Set(["/base/api/v2/tasks"]));
});

test("errors are typed, whatever their code or source", async () => {
  const { taskwell, wire } = await signUp(url);
  const error = await create(taskwell, "x".repeat(5000)).catch((thrown: unknown) => thrown);
  assert.ok(error instanceof TaskwellError);
  assert.deepEqual([error.status, error.code, error.details[0]?.field], [400, "VALIDATION_ERROR", "title"]);
  assert.ok(error.requestId);

  for (const [reply, code] of [
    [answer(418, '{"error":{"code":"BRAND_NEW","message":"New.","hint":1}}', json), "BRAND_NEW"],
    [answer(500, "<h1>Oops</h1>"), "UNEXPECTED_REPLY"],
    [answer(403, "null", json), "UNEXPECTED_REPLY"],
    [answer(200, "<h1>Hotel wifi</h1>", { "Content-Type": "text/html" }), "UNEXPECTED_REPLY"],
  ] as const) {
    wire.spoil(meRoute, reply);
    await assert.rejects(getMe(taskwell), { name: "TaskwellError", code, details: [] });
    assert.equal(wire.sent(meRoute).length, 1);
  }
});

test("a fetched task can be sent back, and its headers are within reach", async () => {
  const { taskwell } = await signUp(url);
  const path = { id: (await create(taskwell, "Before")).id };
  const { data, response } = await taskwell.request("get", "/api/v2/tasks/{id}", { path });
  const etag = response.headers.get("ETag") ?? undefined;
  const ifChanged = taskwell.get("/api/v2/tasks/{id}", { path, headers: { "If-None-Match": etag } });
  await assert.rejects(ifChanged, { code: "NOT_MODIFIED" });

  const put = () => taskwell.put("/api/v2/tasks/{id}", { path, body: { ...data, title: "After" } });
  assert.equal((await put()).title, "After");
  await assert.rejects(put(), { code: "PRECONDITION_FAILED" });
});

test("a photo goes up as a form and comes down as a blob", async () => {
  const { taskwell } = await signUp(url);
  const pixel = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==";
  const photo = new Blob([Buffer.from(pixel, "base64")]);
  const user = await taskwell.put("/api/v1/users/me/photo", { body: { photo } });
  const stored = await taskwell.get("/photos/{name}", { path: { name: user.photo.split("/").at(-1) ?? "" } });
  assert.equal(stored.type, "image/jpeg");
});

test("what the server would refuse does not compile", async () => {
  const { taskwell } = await signUp(url);
  const refused = [
    // @ts-expect-error: a task needs a title
    () => taskwell.post("/api/v2/tasks", { body: {} }),
    // @ts-expect-error: and a create needs a body
    () => taskwell.post("/api/v2/tasks"),
    // @ts-expect-error: no such field
    () => taskwell.post("/api/v2/tasks", { body: { title: "x", titel: "x" } }),
    // @ts-expect-error: no such status
    () => taskwell.get("/api/v2/tasks", { query: { status: ["soon"] } }),
    // @ts-expect-error: no such parameter
    () => taskwell.get("/api/v2/tasks", { query: { colour: "red" } }),
    // @ts-expect-error: the id is missing
    () => taskwell.get("/api/v2/tasks/{id}"),
    // @ts-expect-error: no such operation
    () => taskwell.delete("/api/v2/sync"),
  ];
  for (const call of refused) await assert.rejects(call, TaskwellError);
});
