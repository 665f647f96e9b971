import { html } from "htm/preact";
import { useState } from "preact/hooks";
import { dayName, dayOf, inDays, today } from "../lib/dates.js";
import { replica } from "../lib/session.js";
import { dueTasks } from "../lib/tasks.js";
import { adder } from "../parts/inputs.js";
import { Page } from "../parts/page.js";
import { TaskList } from "../parts/task-list.js";

const daysAtOnce = 21;

/** The next seven days, and every later one on which something is due. */
export function Upcoming() {
  const [shown, setShown] = useState(daysAtOnce);
  const now = today();
  const tasks = dueTasks((day) => day > now);
  const byDay = Map.groupBy(tasks, (task) => dayOf(task.dueDate ?? ""));
  const days = new Set([...[1, 2, 3, 4, 5, 6, 7].map(inDays), ...byDay.keys()]);
  return html`
    <${Page} title="Upcoming">
      ${[...days].slice(0, shown).map(
        (day) => html`
        <section key=${day}>
          <h2>${dayName(day)}</h2>
          <${TaskList} tasks=${byDay.get(day) ?? []} showProject />
          ${adder("Add a task", (title) => replica.create("task", { title, dueDate: day }))}
        </section>
      `,
      )}
      ${days.size > shown && html`<button onClick=${() => setShown(shown + daysAtOnce)}>Show later days</button>`}
    <//>
  `;
}
