import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { Taskwell } from "../src/index.js";
import { serve } from "./server.js";
import {
  collect,
  create,
  deliver,
  expiry,
  getMe,
  loseReply,
  MemoryStore,
  meRoute,
  refreshRoute,
  shortTokens,
  signUp,
  Wire,
} from "./wire.js";

const url = await serve(shortTokens);

describe("credentials", { concurrency: true }, () => {
  test("a sign-in is restored and keeps its device", async () => {
    const store = new MemoryStore();
    const { login } = await signUp(url, { store });
    const device = store.saved?.device;

    const restored = new Taskwell(url, { store });
    assert.equal((await getMe(restored)).email, login.email);
    await restored.login(login);
    const sessions = await collect(restored.items("/api/v1/users/me/sessions"));
    assert.deepEqual(
      sessions.map((session) => session.device),
      [device],
    );

    const copy = Object.assign(new MemoryStore(), { saved: store.saved });
    await restored.logout();
    assert.deepEqual(store.saved, { device });
    await assert.rejects(getMe(restored), { code: "NO_TOKEN" });
    await assert.rejects(getMe(new Taskwell(url, { store: copy })), { code: "REFRESH_TOKEN_EXPIRED" });
    await restored.logout();
  });

  for (const transport of ["body", "cookie"] as const) {
    test(`concurrent calls share one refresh, with the ${transport} transport`, async () => {
      const { taskwell, wire } = await signUp(url, { transport });
      for (const refreshes of [1, 2]) {
        await expiry();
        await Promise.all(Array.from({ length: 20 }, () => getMe(taskwell)));
        assert.equal(wire.sent(refreshRoute).length, refreshes);
      }
    });
  }

  test("with cookies no token is stored or sent, and a reloaded page is signed in", async () => {
    const store = new MemoryStore();
    const { wire, login } = await signUp(url, { transport: "cookie", store });
    assert.deepEqual(Object.keys(store.saved ?? {}), ["device"]);

    const reloaded = new Taskwell(url, { transport: "cookie", fetch: wire.fetch });
    assert.equal((await getMe(reloaded)).email, login.email);
    assert.ok(wire.sent(meRoute).every((headers) => !headers.has("Authorization")));
    await reloaded.logout();
    await assert.rejects(getMe(reloaded), { code: "NO_TOKEN" });
    await reloaded.logout();
  });

  test("a lost refresh reply is asked for again", async () => {
    const { taskwell, wire } = await signUp(url);
    await expiry();
    wire.spoil(refreshRoute, loseReply);
    await getMe(taskwell);
    assert.equal(wire.sent(refreshRoute).length, 2);
  });

  test("a refresh outlives the caller who gives up", async () => {
    const { taskwell, wire } = await signUp(url);
    await expiry();
    const caller = new AbortController();
    wire.spoil(refreshRoute, (...request) => {
      caller.abort();
      return deliver(...request);
    });
    await assert.rejects(taskwell.get("/api/v1/users/me", { signal: caller.signal }), { name: "AbortError" });
    await getMe(taskwell);
    assert.equal(wire.sent(refreshRoute).length, 1);
  });

  test("a logout during a refresh stands", async () => {
    const store = new MemoryStore();
    const { taskwell, wire } = await signUp(url, { store });
    await expiry();
    wire.spoil(refreshRoute, (...request) => deliver(...request).finally(() => taskwell.logout()));
    await assert.rejects(getMe(taskwell), { code: "NO_TOKEN" });
    assert.equal(store.saved?.refreshToken, undefined);
  });

  test("tabs on one store do not spend each other's tokens", async () => {
    const store = new MemoryStore();
    const { taskwell: busy } = await signUp(url, { store });
    const idle = new Taskwell(url, { store });
    await getMe(idle);
    for (const tab of [busy, busy, idle]) {
      await expiry();
      await getMe(tab);
    }
    await getMe(busy);
  });

  test("a client sees another tab's login and logout, and its own logout ends that sign-in", async () => {
    const store = new MemoryStore();
    const [watching, leaving] = [new Taskwell(url, { store }), new Taskwell(url, { store })];
    for (const tab of [watching, leaving]) await assert.rejects(getMe(tab), { code: "NO_TOKEN" });
    const { login } = await signUp(url, { store });
    assert.equal((await getMe(watching)).email, login.email);

    const copy = Object.assign(new MemoryStore(), { saved: store.saved });
    await leaving.logout();
    await assert.rejects(getMe(watching), { code: "NO_TOKEN" });
    await assert.rejects(getMe(new Taskwell(url, { store: copy })), { code: "REFRESH_TOKEN_EXPIRED" });
  });

  test("a store that keeps nothing does not undo a login", async () => {
    const device = crypto.randomUUID();
    const { taskwell, login } = await signUp(url, { store: { load: () => ({ device }), save: () => {} } });
    assert.equal((await getMe(taskwell)).email, login.email);
  });

  test("a failed save is reported and loses no tokens", async () => {
    const store = new MemoryStore();
    const { taskwell } = await signUp(url, { store });
    store.failure = new Error("disk full");
    for (let round = 0; round < 3; round++) {
      await expiry();
      await assert.rejects(getMe(taskwell), store.failure);
      await getMe(taskwell);
    }
  });

  test("an ended sign-in fails rather than turns anonymous", async () => {
    const { taskwell, login } = await signUp(url);
    await taskwell.post("/api/v1/auth/logout-all");
    await assert.rejects(taskwell.get("/api/v2/tasks"), { code: "REFRESH_TOKEN_EXPIRED" });
    await expiry();
    await assert.rejects(taskwell.get("/api/v2/tasks"), { code: "REFRESH_TOKEN_EXPIRED" });
    await assert.rejects(taskwell.get("/api/v2/tasks"), { code: "REFRESH_TOKEN_EXPIRED" });
    await taskwell.login(login);
    await getMe(taskwell);
  });

  test("an API token is sent and never refreshed", async () => {
    const { taskwell: owner } = await signUp(url);
    const task = await create(owner, "Mine");
    const { id, token } = await owner.post("/api/v1/users/me/tokens", { body: { name: "x", scopes: ["tasks:read"] } });
    const wire = new Wire();
    const script = new Taskwell(url, { apiToken: token, fetch: wire.fetch });
    assert.deepEqual(await script.get("/api/v2/tasks/{id}", { path: { id: task.id } }), task);
    await owner.delete("/api/v1/users/me/tokens/{id}", { path: { id } });
    await assert.rejects(script.get("/api/v2/tasks"), { code: "INVALID_TOKEN" });
    assert.deepEqual(wire.sent(refreshRoute), []);
  });

  test("bad options are named", () => {
    for (const address of ["", "localhost:3000", "http://", "http://a b"]) {
      assert.throws(() => new Taskwell(address), /address must be like/);
    }
    assert.throws(() => new Taskwell(url, { apiToken: "twk_x", transport: "cookie" }), /apiToken/);
    assert.throws(() => new Taskwell(url, { maxAttempts: NaN }), /maxAttempts/);
  });
});
