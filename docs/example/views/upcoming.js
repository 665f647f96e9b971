import { html } from "htm/preact";
import { dayName, dayOf, inDays, today } from "../lib/dates.js";
import { replica } from "../lib/session.js";
import { dueTasks } from "../lib/tasks.js";
import { adder } from "../parts/inputs.js";
import { Page } from "../parts/page.js";
import { TaskList } from "../parts/task-list.js";

/** The next seven days, and every later one on which something is due. */
export function Upcoming() {
  const now = today();
  const tasks = dueTasks((day) => day > now);
  const byDay = Map.groupBy(tasks, (task) => dayOf(task.dueDate ?? ""));
  const days = new Set([...[1, 2, 3, 4, 5, 6, 7].map(inDays), ...byDay.keys()]);
  return html`
    <${Page} title="Upcoming">
      ${[...days].map(
        (day) => html`
        <section key=${day}>
          <h2>${dayName(day)}</h2>
          <${TaskList} tasks=${byDay.get(day) ?? []} showProject />
          ${adder("Add a task", (title) => replica.create("task", { title, dueDate: day }))}
        </section>
      `,
      )}
    <//>
  `;
}
