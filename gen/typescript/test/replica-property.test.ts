import assert from "node:assert/strict";
import { test, type TestContext } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { feedTypes } from "../src/feed-types.gen.js";
import { type Item, type Replica, Taskwell } from "../src/index.js";
import { Chaos, Dice, marksIn } from "./chaos.js";
import { Device, newLogin } from "./device.js";
import { launch } from "./server.js";
import { collect, MemoryStore } from "./wire.js";

// A seed fixes the dice, but not the timing of the network.
const seeds = (process.env.REPLICA_SEEDS ?? "1,2,3").split(",").map(Number);
const steps = 200;

/** Two users who share a project, on three devices, one of which has two tabs. */
class World {
  readonly dice: Dice;
  readonly chaos: Chaos;
  readonly users: Taskwell[] = [];
  readonly tabs: { device: Device; user: Taskwell; replica: Replica; reopen: () => Promise<Replica> }[] = [];
  /** The marks that the server must end up with, unless their writes are refused. */
  readonly expected = new Set<string>();
  readonly flickers: string[] = [];
  readonly #trashed: string[] = [];
  #marks = 0;

  constructor(seed: number) {
    this.dice = new Dice(seed);
    this.chaos = new Chaos(new Dice(-seed));
  }

  async populate(t: TestContext, url: string): Promise<void> {
    const [ada, bob] = [new Taskwell(url), new Taskwell(url)];
    const [adas, bobs] = [newLogin(), newLogin()];
    await ada.register(adas);
    const userId = (await bob.register(bobs)).id;
    const path = { id: (await ada.post("/api/v2/projects", { body: { name: "Shared" } })).id };
    await ada.post("/api/v2/projects/{id}/members", { path, body: { userId, role: "owner" } });
    await bob.post("/api/v2/projects/{id}/accept", { path });
    this.users.push(ada, bob);

    for (const [user, login, tabCount] of [
      [ada, adas, 2],
      [ada, adas, 1],
      [bob, bobs, 1],
    ] as const) {
      const [device, store] = [new Device(t, url), new MemoryStore()];
      const client = () => new Taskwell(url, { store, fetch: this.chaos.around(device.fetch), maxRetryWaitMs: 30 });
      const reopen = async () => this.#watchForFlicker(await device.openTab(client()));
      this.chaos.isCalm = true;
      await client().login(login);
      for (let n = 0; n < tabCount; n++) this.tabs.push({ device, user, replica: await reopen(), reopen });
    }
    for (const { replica } of this.tabs) await replica.sync();
    this.chaos.isCalm = false;
  }

  async step(): Promise<void> {
    const tab = this.dice.pick(this.tabs);
    assert.ok(tab);
    const roll = this.dice.below(40);
    if (roll === 0) tab.device.goOffline();
    else if (roll <= 3) tab.device.goOnline();
    else if (roll === 4) tab.replica = await tab.replica.close().then(tab.reopen);
    else this.#edit(tab.replica);
    if (this.dice.below(3) === 0) await sleep(this.dice.below(60));
  }

  #edit(replica: Replica): void {
    const { dice } = this;
    const mark = () => {
      this.expected.add(`mark${++this.#marks}`);
      return `mark${this.#marks}`;
    };
    const task = dice.pick(replica.list("task").slice(-12));
    const projectKey = dice.pick(replica.list("project").slice(0, 2))?.key ?? "";
    const section = dice.pick(replica.list("section", { projectKey: task?.projectKey ?? projectKey }));
    const comment = dice.pick(replica.list("comment"));
    const roll = dice.below(24);

    if (!task || roll < 4) replica.create("task", { title: mark(), projectKey: roll === 0 ? null : projectKey });
    else if (roll < 6) replica.create("task", { title: mark(), parentKey: task.key });
    else if (roll < 12) replica.update("task", task.key, { rank: dice.below(1000), metadata: { [mark()]: true } });
    else if (roll === 12) replica.update("task", task.key, { projectKey, metadata: { [mark()]: true } });
    else if (roll === 13)
      replica.update("task", task.key, { sectionKey: section?.key ?? null, metadata: { [mark()]: true } });
    // The server refuses these users that priority.
    else if (roll === 14) replica.create("task", { title: mark(), priority: "high" });
    else if (roll < 17) replica.create("comment", { body: mark(), taskKey: task.key });
    else if (roll === 17) replica.create("section", { name: mark(), projectKey });
    else if (roll === 18) replica.create("project", { name: mark() });
    else if (roll === 19) replica.update("project", projectKey, { metadata: { [mark()]: true } });
    else if (roll === 20) replica.restore(this.#trashed.at(-1) ?? task.key);
    else if (roll === 21) {
      this.#trashed.push(task.key);
      replica.delete("task", task.key);
    } else {
      const [type, doomed] = roll === 22 ? (["section", section] as const) : (["comment", comment] as const);
      for (const gone of marksIn(doomed)) this.expected.delete(gone);
      if (doomed) replica.delete(type, doomed.key);
    }
  }

  /** A task that stays in view loses a mark only by a refusal. */
  #watchForFlicker(replica: Replica): Replica {
    let shown = new Map<string, Item<"task">>();
    replica
      .watch(({ list }) => list("task"))
      .subscribe((tasks) => {
        const before = shown;
        shown = new Map(tasks.map((task) => [task.key, task]));
        for (const [key, task] of shown) {
          // What a restore shows ahead of the server is as old as the delete.
          if (task === before.get(key) || this.#wasTrashed(replica, key)) continue;
          const accounted = marksIn([task, replica.status.refusals]);
          this.flickers.push(...marksIn(before.get(key)).filter((mark) => !accounted.includes(mark)));
        }
      });
    return replica;
  }

  #wasTrashed(replica: Replica, key: string | null | undefined): boolean {
    return !!key && (this.#trashed.includes(key) || this.#wasTrashed(replica, replica.get("task", key)?.parentKey));
  }
}

async function onServer(user: Taskwell): Promise<Map<string, unknown>> {
  const changes = (await collect(user.feed({ types: feedTypes }))).flatMap((update) => update.changes);
  return new Map(changes.map(({ type, id, data }) => [`${type}/${id}`, data]));
}

function inReplica(replica: Replica): Map<string, unknown> {
  const asData = (item: object) =>
    Object.fromEntries(
      Object.entries(item).filter(([field]) => !/^(key|pending|(parent|project|section|task)Key)$/.test(field)),
    );
  return new Map(
    feedTypes.flatMap((type) => replica.list(type).map((item) => [`${type}/${String(item.id)}`, asData(item)])),
  );
}

async function restoreTrash(user: Taskwell): Promise<void> {
  for (;;) {
    const [task] = (await user.get("/api/v2/tasks", { query: { trashed: true, sort: "createdAt", limit: 1 } })).items;
    if (!task) return;
    await user.post("/api/v2/tasks/{id}/restore", { path: { id: task.id } });
  }
}

test("replicas end equal to the server, with nothing lost or doubled", { concurrency: true }, async (t) => {
  const server = await launch();
  t.after(() => server.stop());
  const worlds = seeds.map((seed) => new World(seed));
  await Promise.all(worlds.map((world) => world.populate(t, server.url)));
  const play = async (world: World) => {
    for (let step = 0; step < steps; step++) await world.step();
  };
  await Promise.all([...worlds.map(play), sleep(1000).then(() => server.restart())]);

  const check = async ({ chaos, tabs, users, expected, flickers }: World) => {
    await chaos.calmDown();
    for (const { device } of tabs) device.goOnline();
    // The first try may meet a connection from before the restart.
    await Promise.all(tabs.map(({ replica }) => replica.sync().catch(() => replica.sync())));
    // Only then can the comments in the trash be read.
    for (const user of users) await restoreTrash(user);

    const [kept, refused] = [new Map<string, unknown>(), new Set<string>()];
    for (const { replica, user } of tabs) {
      await replica.sync();
      const objects = await onServer(user);
      assert.deepEqual(inReplica(replica), objects);
      assert.equal(replica.status.pending, 0);
      for (const [name, data] of objects) kept.set(name, data);
      for (const mark of marksIn(replica.status.refusals)) refused.add(mark);
    }
    const stored = marksIn([...kept.values()]);
    const twice = (marks: string[]) => marks.filter((mark, at) => marks.indexOf(mark) !== at);
    assert.deepEqual(
      {
        lost: [...expected].filter((mark) => !stored.includes(mark) && !refused.has(mark)),
        doubled: [...twice(stored), ...twice(chaos.accepted)],
        refusedYetApplied: [...stored, ...chaos.accepted].filter((mark) => refused.has(mark)),
        flickers,
      },
      { lost: [], doubled: [], refusedYetApplied: [], flickers: [] },
    );
    t.diagnostic(`${stored.length} writes stored, ${refused.size} refused, ${chaos.repeats} repeats passed over`);
    assert.ok(stored.length > steps / 5 && refused.size > 0, "The run tried too little.");
  };
  await Promise.all(worlds.map((world, n) => t.test(`seed ${String(seeds[n])}`, () => check(world))));
  assert.ok(
    worlds.some(({ chaos }) => chaos.repeats > 0),
    "No write was repeated.",
  );
});
