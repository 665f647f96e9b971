import assert from "node:assert/strict";
import { test } from "node:test";
import { Taskwell } from "../src/index.js";
import { serve } from "./server.js";
import { collect, signUp } from "./wire.js";

const url = await serve();

test("someone who registers with an invitation is among the inviter's people", async () => {
  const { taskwell, login } = await signUp(url);
  const { id } = await taskwell.post("/api/v2/projects", { body: { name: "Garden" } });
  const email = `guest-${login.email}`;
  const { link = "" } = await taskwell.post("/api/v2/projects/{id}/invitations", {
    path: { id },
    body: { email, role: "editor" },
  });

  const invitation = link.slice(link.lastIndexOf("/") + 1);
  await new Taskwell(url).register({ email, password: login.password, name: "Guest", invitation });

  const people = await collect(taskwell.items("/api/v2/people"));
  assert.deepEqual(
    people.map(({ name }) => name),
    [null, "Guest"],
  );
  const [snapshot] = await collect(taskwell.feed({ types: ["person", "invitation"] }));
  assert.deepEqual(
    snapshot?.changes.map(({ data }) => data),
    people,
  );
});
