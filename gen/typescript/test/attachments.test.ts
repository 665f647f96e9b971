import assert from "node:assert/strict";
import { test } from "node:test";
import { serve } from "./server.js";
import { collect, create, loseReply, signUp } from "./wire.js";

const { taskwell, wire } = await signUp(await serve({ ATTACHMENT_MAX_SIZE: "1KiB" }));
const task = await create(taskwell, "With files");

test("a file is attached once, and comes back as it was", async () => {
  const route = `POST /api/v2/tasks/${task.id}/attachments`;
  wire.spoil(route, loseReply);
  const attachment = await taskwell.upload(task.id, new File(["{ }"], '予定 "1".json', { type: "application/json" }));
  assert.equal(wire.sent(route).length, 2);
  assert.equal(attachment.name, '予定 "1".json');
  assert.equal(await (await fetch(attachment.url)).text(), "{ }");

  const changes = (await collect(taskwell.feed({ types: ["attachment"] }))).flatMap((update) => update.changes);
  const [change, ...others] = changes;
  assert.ok(change?.data && others.length === 0);
  assert.equal(await (await taskwell.download(change.data)).text(), "{ }");
});

test("a blob takes the name given, and a large one is refused", async () => {
  assert.equal((await taskwell.upload(task.id, new Blob(["a"]), { name: "a.txt" })).name, "a.txt");
  await assert.rejects(taskwell.upload(task.id, new Blob([new Uint8Array(1025)])), { code: "PAYLOAD_TOO_LARGE" });
});
