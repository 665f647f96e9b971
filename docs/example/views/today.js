import { html } from "htm/preact";
import { today } from "../lib/dates.js";
import { replica } from "../lib/session.js";
import { dueTasks } from "../lib/tasks.js";
import { adder } from "../parts/inputs.js";
import { empty, Page } from "../parts/page.js";
import { TaskList } from "../parts/task-list.js";

export function Today() {
  const now = today();
  const [overdue, due] = [dueTasks((day) => day < now), dueTasks((day) => day === now)];
  const date = new Date().toLocaleDateString([], { weekday: "long", day: "numeric", month: "long" });
  return html`
    <${Page} title="Today" subtitle=${date}>
      ${
        overdue.length > 0 &&
        html`
        <h2 class="late">Overdue</h2>
        <${TaskList} tasks=${overdue} showProject />
        <h2>Due today</h2>
      `
      }
      <${TaskList} tasks=${due} showProject />
      ${adder("Add a task", (title) => replica.create("task", { title, dueDate: today() }))}
      ${overdue.length + due.length === 0 && empty("sun", "Nothing is due. Enjoy your day.")}
    <//>
  `;
}
