// Uses the built SDK on the server at the address given, and prints what it read.
import { Taskwell } from "../../../gen/typescript/dist/index.js";

const taskwell = new Taskwell(process.argv[2]);
await taskwell.register({ email: "ada@example.com", password: "correct horse battery" });
for (const title of ["One", "Two"]) await taskwell.post("/api/v2/tasks", { body: { title } });

for (const list of ["/api/v1/tasks", "/api/v2/tasks"]) {
  const titles = [];
  for await (const task of taskwell.items(list, { query: { limit: 1 } })) titles.push(task.title);
  console.log(...titles.sort());
}
for await (const { changes } of taskwell.events()) {
  if (changes.length === 0) continue;
  console.log("an event");
  break;
}
await taskwell.logout();
