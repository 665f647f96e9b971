// The steps of the benchmark that need no server, and so run alike in Node.js and in a page.
import { Replica, type ReplicaStore, Taskwell } from "../../src/index.js";

export const taskCount = 10_000;
export const rounds = 21;

/** Times steps, and counts what they write to a store. */
export class Meter {
  readonly rows: string[] = [];
  readonly store: ReplicaStore;
  readonly #place: string;
  readonly #cpuMs: () => number | Promise<number>;
  #stored = { entries: 0, bytes: 0 };

  constructor(place: string, store: ReplicaStore, cpuMs: () => number | Promise<number>) {
    this.#place = place;
    this.#cpuMs = cpuMs;
    this.store = {
      read: (keys) => store.read(keys),
      write: (entries, revision) => {
        this.#stored.entries += entries.size;
        for (const value of entries.values()) this.#stored.bytes += value?.length ?? 0;
        return store.write(entries, revision);
      },
    };
  }

  /** Notes the median of the time that a step takes, and the means of its CPU time and of what it stores. */
  async measure(name: string, count: number, step: (round: number) => Promise<unknown>): Promise<void> {
    this.#stored = { entries: 0, bytes: 0 };
    const times: number[] = [];
    const cpuBefore = await this.#cpuMs();
    for (let round = 0; round < count; round++) {
      const start = performance.now();
      await step(round);
      times.push(performance.now() - start);
    }
    const cpu = (((await this.#cpuMs()) - cpuBefore) / count).toFixed(1);
    const median = times.sort((a, b) => a - b)[count >> 1]?.toFixed(1);
    const stored = Object.values(this.#stored).map((total) => Math.round(total / count));
    this.rows.push(`| ${[this.#place, name, median, cpu, ...stored].join(" | ")} |`);
  }
}

export async function measureOffline(meter: Meter): Promise<void> {
  const offline = new Taskwell("http://localhost", { fetch: () => Promise.reject(new TypeError("offline")) });
  const open = () => Replica.open(offline, { store: meter.store });
  await meter.measure("Open, and list all", 11, async () => {
    const opened = await open();
    if (opened.list("task").length !== taskCount) throw new Error("Tasks are missing.");
    await opened.close();
  });

  const replica = await open();
  const tasks = replica.list("task");
  const edit = (round: number) => {
    replica.update("task", tasks[round]?.key ?? "", { rank: round });
    return replica.saved();
  };
  await meter.measure("One edit, until it is stored", rounds, edit);
  await meter.measure("The same, and list all again", rounds, (round) => edit(round).then(() => replica.list("task")));
  await replica.close();
}
