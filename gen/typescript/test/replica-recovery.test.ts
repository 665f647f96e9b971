import assert from "node:assert/strict";
import { cp, mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, test } from "node:test";
import { memoryStore, type ReplicaStore } from "../src/index.js";
import { createRoute, Device, drained, eventually, newLogin, setUp, titles } from "./device.js";
import { launch, serve } from "./server.js";
import { collect, create } from "./wire.js";

const url = await serve();

/** A store that fails its writes while `full` is set. */
function fillable(store: ReplicaStore) {
  const filled = {
    full: false,
    read: (keys?: readonly string[]) => store.read(keys),
    write: (...change: Parameters<ReplicaStore["write"]>) =>
      filled.full ? Promise.reject(new Error("Quota exceeded")) : store.write(...change),
  };
  return filled;
}

describe("a replica recovers", { concurrency: true }, () => {
  test("from a cursor of other types, as after an upgrade", async (t) => {
    const { device, replica, elsewhere } = await setUp(t, url);
    const [kept, gone] = [replica.create("task", { title: "Kept" }), replica.create("task", { title: "Gone" })];
    await drained(replica);
    device.goOffline();
    replica.update("task", kept.key, { title: "Edited" });
    await replica.close();
    await elsewhere.delete("/api/v2/tasks/{id}", { path: { id: replica.get("task", gone.key)?.id ?? 0 } });
    const cursor = (await collect(elsewhere.feed())).at(-1)?.cursor;
    const revision = new Map(await device.store.read()).get("revision");
    await device.store.write(new Map([["feed", JSON.stringify({ cursor, stamp: "old" })]]), revision);

    const upgraded = await device.openTab();
    const seen = new Set<string>();
    upgraded.subscribe(({ list }) => seen.add(titles(list("task")).join()));
    device.goOnline();
    await upgraded.sync();
    assert.deepEqual([...seen], ["Edited,Gone", "Edited"]);
    assert.deepEqual(
      upgraded.list("task").map(({ key, pending }) => [key, pending]),
      [[kept.key, false]],
    );
  });

  test("from a restored server, which gives ids out again", async (t) => {
    const server = await launch({ DATABASE_URL: "", REDIS_URL: "" });
    const backup = await mkdtemp(join(tmpdir(), "taskwell-backup-"));
    t.after(() => Promise.all([server.stop(), rm(backup, { recursive: true })]));
    const { device, replica, elsewhere } = await setUp(t, server.url);
    const old = await create(elsewhere, "Old");
    await server.restart((folder) => cp(folder, backup, { recursive: true }));
    const theirs = await create(elsewhere, "Lost");
    const mine = replica.create("task", { title: "Lost too" });
    await replica.sync();

    device.goOffline();
    for (const key of [theirs.id, mine.key, old.id]) replica.update("task", key, { title: "Edited" });
    await server.restart(async (folder) => {
      await rm(folder, { recursive: true });
      await cp(backup, folder, { recursive: true });
    });
    assert.equal((await create(elsewhere, "New")).id, theirs.id);
    await create(elsewhere, "New too");
    device.goOnline();
    await replica.sync();
    assert.deepEqual(titles(replica.list("task")), ["Edited", "New", "New too"]);
    assert.deepEqual(
      replica.status.refusals.map(({ write }) => write.key),
      [String(theirs.id), mine.key],
    );
    assert.equal(replica.get("task", mine.key), undefined);
  });

  test("from a store that comes back from a backup", async (t) => {
    const { device, replica } = await setUp(t, url);
    device.goOffline();
    replica.create("task", { title: "In the backup" });
    await replica.saved();
    const backup = memoryStore();
    await backup.write(new Map(await device.store.read()), undefined);
    device.goOnline();
    replica.create("task", { title: "After it" });
    await drained(replica);
    await replica.close();

    device.store = backup;
    const restored = await device.openTab();
    restored.create("task", { title: "After the restore" });
    await restored.sync();
    assert.deepEqual(titles(restored.list("task")), ["In the backup", "After it", "After the restore"]);
  });

  test("from an ended sign-in", async (t) => {
    const { taskwell, replica, login, elsewhere } = await setUp(t, url);
    await elsewhere.post("/api/v1/auth/logout-all");
    replica.create("task", { title: "Waits" });
    await eventually(() => !replica.status.signedIn);
    assert.deepEqual([replica.status.pending, replica.status.user?.email], [1, login.email]);
    await taskwell.login(login);
    assert.equal(replica.status.signedIn, true);
    await drained(replica);
    assert.deepEqual([titles(replica.list("task")), replica.status.refusals], [["Waits"], []]);
  });

  for (const transport of ["body", "cookie"] as const) {
    test(`from another user's login that it is not told of, with the ${transport} transport`, async (t) => {
      const { device, taskwell, replica, login } = await setUp(t, url, { transport });
      const other = device.client();
      const bob = await other.register(newLogin());
      replica.create("task", { title: "Ada's" });
      await eventually(() => replica.status.user?.id === bob.id && replica.status.loaded);
      await replica.sync();
      assert.deepEqual([replica.list("task"), replica.status.pending, replica.status.refusals], [[], 0, []]);
      assert.deepEqual(await collect(other.items("/api/v2/tasks", { query: { scope: "mine" } })), []);
      if (transport === "body") assert.deepEqual(device.wire.sent(createRoute), []);

      await taskwell.login(login);
      assert.deepEqual(titles(replica.list("task")), ["Ada's"]);
      await drained(replica);
      assert.ok(replica.list("task")[0]?.id);
    });
  }

  test("from a login made before it opens, and erases the copy at a logout", async (t) => {
    const { device, taskwell, replica } = await setUp(t, url);
    replica.create("task", { title: "Secret" });
    await drained(replica);
    await replica.close();
    const bob = await taskwell.register(newLogin());
    device.goOffline();
    const bobs = await device.openTab(taskwell);
    assert.deepEqual([bobs.status.user, bobs.list("task")], [bob, []]);

    device.goOnline();
    bobs.create("task", { title: "Secret" });
    await drained(bobs);
    await taskwell.logout();
    assert.deepEqual([bobs.status.user, bobs.list("task")], [null, []]);
    assert.doesNotMatch(JSON.stringify([...(await device.store.read())]), /Secret|example\.com/);
    assert.throws(() => bobs.create("task", { title: "Nobody's" }), /Log in/);
  });

  test("from a full store", async (t) => {
    const device = new Device(t, url);
    const store = (device.store = fillable(device.store));
    await device.client().register(newLogin());
    const [first, second] = [await device.openTab(), await device.openTab()];
    await first.sync();
    await second.sync();

    store.full = true;
    first.create("task", { title: "Sent" });
    await assert.rejects(first.saved(), /Quota exceeded/);
    await drained(first);
    device.goOffline();
    first.create("task", { title: "Kept" });
    await assert.rejects(first.saved());
    store.full = false;
    second.create("task", { title: "Meanwhile" });
    await second.saved();
    await first.saved();
    assert.equal(first.status.storageError, null);
    await Promise.all([first.close(), second.close()]);

    device.goOnline();
    const reloaded = await device.openTab();
    await reloaded.sync();
    assert.deepEqual(titles(reloaded.list("task")).sort(), ["Kept", "Meanwhile", "Sent"]);
  });

  test("from a store that does not work at all", async (t) => {
    const device = new Device(t, url);
    const fail = () => Promise.reject(new Error("Denied"));
    device.store = { read: fail, write: fail };
    await device.client().register(newLogin());
    const replica = await device.openTab();
    await replica.idOf("task", replica.create("task", { title: "Sent" }).key);
    assert.equal(replica.status.storageError, "Error: Denied");
  });

  test("from a leading tab that stops answering", async (t) => {
    const { device, replica } = await setUp(t, url);
    const name = JSON.parse(new Map(await device.store.read(["name"])).get("name") ?? "") as string;
    const frozen = new BroadcastChannel(`taskwell/${name}`);
    const link = { online: false, ended: false, error: null };
    frozen.postMessage({ kind: "lead", term: 9, tab: "frozen", types: 99, bulletin: { link, isSaving: true } });
    frozen.close();
    await eventually(() => !replica.status.online);

    replica.create("task", { title: "Sent" });
    await drained(replica);
    assert.equal(replica.status.online, true);
  });

  test("from the closing of the tab that has the one stream", async (t) => {
    const { device, replica, elsewhere } = await setUp(t, url);
    const tabs = await Promise.all(Array.from({ length: 7 }, () => device.openTab()));
    for (const [n, tab] of tabs.entries()) tab.create("task", { title: String(n) });
    const allHave = (count: number) => tabs.every((tab) => tab.list("task", { pending: false }).length === count);
    await eventually(() => allHave(7) && device.openStreams === 1);

    // On a busy machine any tab may lead by now, so all of them close in turn.
    const closing = [replica, ...tabs.splice(0, 7, await device.openTab(), await device.openTab())];
    for (const [n, tab] of closing.entries()) {
      await tab.close();
      await create(elsewhere, "Live");
      await eventually(() => allHave(8 + n) && device.openStreams === 1);
    }
    device.goOffline();
    await eventually(() => tabs.every((tab) => !tab.status.online));
  });
});
