// Runs the scenarios of the protocol's conformance suite that apply to a server with tools and no sessions.
// The suite is held at 0.1.13, the last version that runs on Node.js 20.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { once } from "node:events";
import { createServer, request } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { promisify } from "node:util";
import { serve } from "./server.js";
import { signUp } from "./wire.js";

const scenarios = [
  "server-initialize",
  "ping",
  "tools-list",
  "tools-call-simple-text",
  "tools-call-error",
  "dns-rebinding-protection",
];

// The suite sends no token, and calls tools by names of its own, without arguments. A proxy mends both.
const proxy = createServer((incoming, outgoing) => {
  void text(incoming).then((sent) => {
    const body = sent.replace("test_simple_text", "whoami").replace("test_error_handling", "get_task");
    const headers = {
      ...incoming.headers,
      authorization: `Bearer ${token}`,
      "content-length": Buffer.byteLength(body),
    };
    request(`${url}/mcp`, { method: incoming.method, headers }, (reply) => {
      reply.pipe(outgoing.writeHead(reply.statusCode ?? 502, reply.headers));
    }).end(body);
  });
});
await once(proxy.listen(0, "127.0.0.1").unref(), "listening");
const publicUrl = `http://127.0.0.1:${(proxy.address() as AddressInfo).port}`;

const url = await serve({ PUBLIC_URL: publicUrl });
const { taskwell } = await signUp(url);
const { token = "" } = await taskwell.post("/api/v1/users/me/tokens", {
  body: { name: "conformance", scopes: ["tasks:read", "tasks:write"] },
});

for (const scenario of scenarios) {
  test(`the conformance scenario ${scenario} passes`, async () => {
    const options = ["server", "--url", `${publicUrl}/mcp`, "--scenario", scenario];
    const { stdout } = await promisify(execFile)("node_modules/.bin/conformance", options);
    assert.match(stdout, /Passed: ([1-9]\d*)\/\1, 0 failed, 0 warnings/);
  });
}
