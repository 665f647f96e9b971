import { html } from "htm/preact";
import { replica } from "../lib/session.js";
import { isOpen } from "../lib/tasks.js";
import { adder } from "../parts/inputs.js";
import { empty, Page } from "../parts/page.js";
import { Completed, TaskList } from "../parts/task-list.js";

export function Inbox() {
  const tasks = replica.list("task", { projectKey: null, parentKey: null });
  return html`
    <${Page} title="Inbox" subtitle="Tasks that are in no project">
      <${TaskList} tasks=${tasks.filter(isOpen)} />
      ${adder("Add a task", (title) => replica.create("task", { title }))}
      ${tasks.length === 0 && empty("inbox", "Jot things down here, and sort them later.")}
      <${Completed} tasks=${tasks} />
    <//>
  `;
}
