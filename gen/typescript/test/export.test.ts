import assert from "node:assert/strict";
import { test } from "node:test";
import { serve } from "./server.js";
import { answer, create, signUp } from "./wire.js";

const { taskwell, wire } = await signUp(await serve());
await create(taskwell, "Buy milk");

test("an export is a file with a name", async () => {
  const file = await taskwell.export();
  assert.match(file.name, /^taskwell-\d{4}-\d\d-\d\d\.json$/);
  assert.match(await file.text(), /"title":"Buy milk"/);
  await assert.rejects(taskwell.export({ projectId: 999 }), { code: "NOT_FOUND" });
});

test("an export that breaks off is read again", async () => {
  const broken = new ReadableStream<Uint8Array>({
    start(stream) {
      stream.enqueue(new TextEncoder().encode("title,"));
      stream.error(new TypeError("terminated"));
    },
  });
  wire.spoil("GET /api/v2/export", answer(200, broken, { "Content-Disposition": "attachment" }));
  assert.match(await (await taskwell.export({ format: "csv", projectId: "none" })).text(), /Buy milk,.*,end\r\n$/);
});
