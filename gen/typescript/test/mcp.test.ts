// Drives the MCP server with the protocol's own client, over both transports.
import assert from "node:assert/strict";
import { resolve } from "node:path";
import { type TestContext, test } from "node:test";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { StreamableHTTPClientTransport } from "@modelcontextprotocol/sdk/client/streamableHttp.js";
import type { Transport } from "@modelcontextprotocol/sdk/shared/transport.js";
import { CallToolResultSchema } from "@modelcontextprotocol/sdk/types.js";
import { AjvJsonSchemaValidator } from "@modelcontextprotocol/sdk/validation/ajv";
import type { JsonSchemaType } from "@modelcontextprotocol/sdk/validation";
import { serve } from "./server.js";
import { signUp } from "./wire.js";

const url = await serve();

const transports = {
  HTTP: (token: string) =>
    // The cast is for exactOptionalPropertyTypes, which the library is not written for.
    new StreamableHTTPClientTransport(new URL(`${url}/mcp`), {
      requestInit: { headers: { Authorization: `Bearer ${token}` } },
    }) as Transport,
  stdio: (token: string) =>
    new StdioClientTransport({
      command: resolve(process.env.TASKWELL_BIN ?? ""),
      args: ["mcp"],
      env: { TASKWELL_URL: url, TASKWELL_TOKEN: token },
    }),
};

async function connect(t: TestContext, transport: (token: string) => Transport, scopes: string[]) {
  const { taskwell } = await signUp(url);
  const { token = "" } = await taskwell.post("/api/v1/users/me/tokens", { body: { name: "assistant", scopes } });
  const client = new Client({ name: "test", version: "1" });
  await client.connect(transport(token));
  t.after(() => client.close());
  return { taskwell, client, tools: (await client.listTools()).tools };
}

for (const [name, transport] of Object.entries(transports)) {
  test(`every tool works over ${name}, with arguments that fit its schema`, async (t) => {
    const { taskwell, client, tools } = await connect(t, transport, ["tasks:read", "tasks:write"]);
    const unused = new Set(tools.map((tool) => tool.name));
    const validator = new AjvJsonSchemaValidator();

    async function call(name: string, given: Record<string, unknown> = {}) {
      unused.delete(name);
      const schema = tools.find((tool) => tool.name === name)?.inputSchema as JsonSchemaType;
      assert.equal(validator.getValidator(schema)(given).errorMessage, undefined);
      const result = CallToolResultSchema.parse(await client.callTool({ name, arguments: given }));
      const [content] = result.content;
      assert.ok(content?.type === "text" && !result.isError, JSON.stringify(result));
      assert.deepEqual(JSON.parse(content.text), result.structuredContent);
      return result.structuredContent ?? {};
    }

    const { id: userId, today } = await call("whoami");
    assert.equal(userId, (await taskwell.get("/api/v2/whoami")).id);
    const { id } = await call("create_task", { title: "Buy milk 🥛", dueDate: today, assignedTo: userId });
    assert.equal((await call("find_tasks", { status: ["pending"], dueAfter: today })).total, 1);
    assert.equal((await call("update_task", { id, assignedTo: null })).assignedTo, null);
    await call("add_reminder", { id, minutesBefore: 30 });
    await call("add_comment", { id, body: "Oat" });
    assert.equal((await call("list_comments", { id })).total, 1);
    assert.equal((await call("list_projects")).total, 0);
    assert.equal((await call("list_people")).total, 1);
    await call("batch_tasks", { operations: [{ op: "update", id, task: { dueDate: null, labels: ["shop"] } }] });
    await call("complete_task", { id });
    await call("delete_task", { id });
    await call("restore_task", { id });
    const { title, status, labels } = await call("get_task", { id });
    assert.deepEqual([title, status, labels], ["Buy milk 🥛", "completed", ["shop"]]);
    assert.deepEqual([...unused], []);

    const refused = await client.callTool({ name: "create_task", arguments: { title: " " } });
    assert.equal(refused.isError, true);
    assert.deepEqual(refused.content, [{ type: "text", text: "VALIDATION_ERROR: title must not be empty." }]);
    assert.match(client.getInstructions() ?? "", /whoami/);
  });

  test(`a read-only token is shown only reading tools over ${name}`, async (t) => {
    const { tools } = await connect(t, transport, ["tasks:read"]);
    assert.deepEqual(new Set(tools.map((tool) => tool.annotations?.readOnlyHint)), new Set([true]));
  });
}
