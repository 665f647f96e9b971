import assert from "node:assert/strict";
import { test } from "node:test";
import { serve } from "./server.js";
import { collect, create, signUp } from "./wire.js";

const url = await serve();
const { taskwell, wire } = await signUp(url);
const { results } = await taskwell.post("/api/v2/tasks/batch", {
  body: {
    operations: Array.from({ length: 25 }, (_, i) => ({
      op: "create",
      task: { title: `Task ${i}`, labels: ["a b", "c&d"], priority: i % 2 ? "low" : "medium" },
    })),
  },
});
await create(taskwell, "Without labels");

test("filters hold on every page, and each item comes once", async () => {
  wire.spoil("GET /api/v2/tasks");
  const tasks = await collect(
    taskwell.items("/api/v2/tasks", {
      query: { label: ["a b", "c&d"], priority: ["low", "medium"], status: [], sort: "createdAt:asc", limit: 10 },
    }),
  );
  assert.deepEqual(
    tasks.map(({ id }) => id),
    results.map(({ id }) => id),
  );
  assert.equal(wire.sent("GET /api/v2/tasks").length, 3);
});

for (const path of ["/api/v1/tasks", "/api/v2/tasks"] as const) {
  test(`${path} is read as the loop needs it, from any page`, async () => {
    assert.equal((await collect(taskwell.items(path, { query: { page: 2, limit: 10 } }))).length, 16);
    wire.spoil(`GET ${path}`);
    await taskwell.items(path, { query: { limit: 1 } }).next();
    assert.equal((await collect(taskwell.items(path))).length, 26);
    assert.equal(wire.sent(`GET ${path}`).length, 2);
  });
}
