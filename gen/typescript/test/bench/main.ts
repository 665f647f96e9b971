// Measures a replica of 10,000 tasks: against the real binary in Node.js, and then on IndexedDB in Chromium.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { memoryStore, Replica, Taskwell } from "../../src/index.js";
import { newLogin } from "../device.js";
import { launch } from "../server.js";
import { measureOffline, Meter, rounds, taskCount } from "./steps.js";

const page = `<script type="importmap">{"imports": {"openapi-fetch": "/node_modules/openapi-fetch/dist/index.mjs"}}</script>
<script type="module" src="/build/test/bench/page.js"></script>`;

async function measureOnline(meter: Meter, url: string): Promise<void> {
  const taskwell = new Taskwell(url);
  await taskwell.register(newLogin());
  const replica = await Replica.open(taskwell, { store: meter.store });
  await meter.measure("Create all, until the server has them", 1, () => {
    const description = "Some words. ".repeat(10);
    for (let n = 0; n < taskCount; n++) replica.create("task", { title: `Task ${n}`, description });
    return replica.sync();
  });
  const tasks = replica.list("task");
  await meter.measure("A change made elsewhere, until it shows", rounds, async (round) => {
    const id = tasks[round]?.id ?? 0;
    let stop = () => {};
    const shown = new Promise<void>((resolve) => {
      stop = replica.subscribe(({ get }) => {
        if (get("task", id)?.title === "Theirs") resolve();
      });
    });
    await Promise.all([shown, taskwell.patch("/api/v2/tasks/{id}", { path: { id }, body: { title: "Theirs" } })]);
    stop();
  });
  await replica.close();
}

/** The CPU time so far of a process and its descendants, from Linux's counts of 10 ms. */
function cpuMsOfTree(root: number): number {
  const processes = readdirSync("/proc").flatMap((pid) => {
    try {
      const stat = readFileSync(`/proc/${pid}/stat`, "utf8").replace(/.*\) /s, "").split(" ").map(Number);
      // Its own user and system time, and those of the children that have ended.
      return { pid: Number(pid), parent: stat[1], ticks: stat.slice(11, 15).reduce((a, b) => a + b, 0) };
    } catch {
      return []; // not a process, or no longer one
    }
  });
  const ticksFrom = (pid: number): number =>
    processes.reduce((sum, it) => sum + (it.pid === pid ? it.ticks : it.parent === pid ? ticksFrom(it.pid) : 0), 0);
  return ticksFrom(root) * 10;
}

async function measureInChromium(entries: string): Promise<string> {
  const site = createServer((request, reply) => {
    const { pathname } = new URL(request.url ?? "", "http://localhost");
    if (pathname === "/") reply.setHeader("Content-Type", "text/html").end(page);
    else if (pathname === "/entries") reply.end(entries);
    else if (pathname === "/cpu") reply.end(String(cpuMsOfTree(chromium.pid ?? 0)));
    else if (pathname === "/rows") void text(request).then((rows) => site.emit("rows", rows));
    else {
      void readFile(`.${pathname}`).then(
        (script) => reply.setHeader("Content-Type", "text/javascript").end(script),
        () => reply.writeHead(404).end(),
      );
    }
  }).listen(0, "127.0.0.1");
  await once(site, "listening");
  const profile = await mkdtemp(join(tmpdir(), "taskwell-chromium-"));
  const flags = [
    "--headless",
    "--no-sandbox",
    "--disable-gpu",
    "--disable-background-networking",
    `--user-data-dir=${profile}`,
  ];
  const onlyLoopback = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1";
  const address = `http://127.0.0.1:${(site.address() as AddressInfo).port}`;
  const chromium = spawn("chromium", [...flags, onlyLoopback, address], { stdio: "ignore" });
  const exited = once(chromium, "exit");
  try {
    const failed = exited.then(() => Promise.reject(new Error("Chromium ended before it had measured.")));
    return String(await Promise.race([once(site, "rows"), failed]));
  } finally {
    chromium.kill();
    site.close().closeAllConnections();
    await exited;
    await rm(profile, { recursive: true, maxRetries: 5 });
  }
}

const meter = new Meter("Node.js, memory", memoryStore(), () => {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
});
const server = await launch();
await measureOnline(meter, server.url).finally(() => server.stop());
const entries = JSON.stringify([...(await meter.store.read())]);
await measureOffline(meter);
console.log("| Where | Step | ms | CPU ms | Entries stored | Bytes stored |\n|---|---|--:|--:|--:|--:|");
console.log(meter.rows.join("\n"));
console.log(await measureInChromium(entries));
