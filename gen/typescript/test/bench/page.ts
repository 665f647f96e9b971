// Runs in Chromium, on the entries that main.ts serves, and posts its rows back.
import { indexedDbStore } from "../../src/index.js";
import { measureOffline, Meter } from "./steps.js";

async function run(): Promise<string> {
  const store = indexedDbStore("bench");
  await store.write(new Map((await (await fetch("/entries")).json()) as [string, string][]), undefined);
  const meter = new Meter("Chromium, IndexedDB", store, async () => Number(await (await fetch("/cpu")).text()));
  await measureOffline(meter);
  return meter.rows.join("\n");
}

await fetch("/rows", { method: "POST", body: await run().catch(String) });
