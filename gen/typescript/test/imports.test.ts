import assert from "node:assert/strict";
import { test } from "node:test";
import { serve } from "./server.js";
import { collect, signUp } from "./wire.js";

const { taskwell } = await signUp(await serve());

test("a file is imported, awaited and taken back", async () => {
  const file = new Blob(["title,due\nDig,03/04/2027\n"]);
  await assert.rejects(taskwell.import(file), { code: "VALIDATION_ERROR", message: /dateOrder/ });
  const { id } = await taskwell.import(file, { name: "tasks.csv", dateOrder: "dmy" });

  const states: string[] = [];
  const done = await taskwell.awaitImport(id, { onProgress: ({ status }) => states.push(status) });
  assert.deepEqual([done.created, done.fileName, states.at(-1)], [1, "tasks.csv", "done"]);
  assert.equal((await collect(taskwell.items("/api/v2/tasks")))[0]?.dueDate, "2027-04-03");

  await taskwell.delete("/api/v2/imports/{id}", { path: { id } });
  assert.equal((await taskwell.awaitImport(id)).status, "undone");
});
