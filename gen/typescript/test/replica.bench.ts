// Measures a replica of 10,000 tasks, in a store in memory that counts what passes through it.
import { memoryStore, Replica, type ReplicaStore, Taskwell } from "../src/index.js";
import { eventually, newLogin } from "./device.js";
import { launch } from "./server.js";

const taskCount = 10_000;
const rounds = 21;

const inner = memoryStore();
const traffic = { entries: 0, bytes: 0 };
const store: ReplicaStore = {
  read: (keys) => inner.read(keys),
  write(entries, revision) {
    traffic.entries += entries.size;
    for (const value of entries.values()) traffic.bytes += value?.length ?? 0;
    return inner.write(entries, revision);
  },
};

/** Prints the median of the time that `work` takes, and the mean of what it stores. */
async function measure(name: string, count: number, work: (round: number) => unknown): Promise<void> {
  traffic.entries = traffic.bytes = 0;
  const times: { wall: number; cpu: number }[] = [];
  for (let round = 0; round < count; round++) {
    const [wall, cpu] = [performance.now(), process.cpuUsage()];
    await work(round);
    const { user, system } = process.cpuUsage(cpu);
    times.push({ wall: performance.now() - wall, cpu: (user + system) / 1000 });
  }
  const median = (of: "wall" | "cpu") =>
    times
      .map((time) => time[of])
      .sort((a, b) => a - b)
      [count >> 1]?.toFixed(1);
  const stored = [traffic.entries, traffic.bytes].map((total) => Math.round(total / count));
  console.log(`| ${[name, median("wall"), median("cpu"), ...stored].join(" | ")} |`);
}

const server = await launch();
try {
  const taskwell = new Taskwell(server.url);
  await taskwell.register(newLogin());
  const offline = new Taskwell(server.url, { fetch: () => Promise.reject(new TypeError("offline")) });
  console.log("| Step | ms | CPU ms | Entries stored | Bytes stored |\n|---|---|---|---|---|");

  const replica = await Replica.open(taskwell, { store });
  await measure("Create 10,000 tasks, until they are stored", 1, () => {
    for (let n = 0; n < taskCount; n++)
      replica.create("task", { title: `Task ${n}`, description: "Some words. ".repeat(10) });
    return replica.saved();
  });
  await measure("Send them", 1, () => replica.sync());
  const ids = replica.list("task").map(({ id }) => id ?? 0);
  await measure("One change from the server, until it shows", rounds, async (round) => {
    const id = ids[round] ?? 0;
    await taskwell.patch("/api/v2/tasks/{id}", { path: { id }, body: { title: "Theirs" } });
    await eventually(() => replica.get("task", id)?.title === "Theirs");
  });
  await replica.close();

  let reopened = replica;
  await measure("Open offline and list all", 5, async () => {
    await reopened.close();
    reopened = await Replica.open(offline, { store });
    if (reopened.list("task").length !== taskCount) throw new Error("Tasks are missing.");
  });
  const edit = (round: number) => {
    reopened.update("task", ids[round] ?? 0, { rank: round });
    return reopened.saved();
  };
  await measure("One edit, until it is stored", rounds, edit);
  await measure("The same, and list all again", rounds, (round) => edit(round).then(() => reopened.list("task")));
  await reopened.close();
} finally {
  await server.stop();
}
