import { html } from "htm/preact";
import { useState } from "preact/hooks";
import { dueName, isOverdue } from "../lib/dates.js";
import { route, taskLink } from "../lib/router.js";
import { isMe, replica } from "../lib/session.js";
import { isOpen, mayEdit, projectOf, toggle } from "../lib/tasks.js";
import { avatar } from "./avatar.js";
import { icon } from "./icon.js";
/** @import { Item } from "@taskwell/client" */

const pageSize = 100;

/** @param {{ tasks: readonly Item<"task">[], showProject?: boolean, grip?: (task: Item<"task">) => unknown }} props */
export function TaskList({ tasks, showProject = false, grip }) {
  const [shown, setShown] = useState(pageSize);
  const opened = route().task;
  const rows = tasks.slice(0, shown).map(
    (task) => html`
      <li key=${task.key} class="task ${task === opened ? "opened" : ""}" data-key=${task.key} draggable=${Boolean(grip)}>
        ${checkbox(task)}
        <div>
          <a href=${taskLink(task)} draggable=${false} dir="auto">${task.title}</a>
          ${facts(task, showProject)}
        </div>
        ${task.assignedTo && avatar(task.assignedTo)}
        ${grip?.(task)}
      </li>
    `,
  );
  return html`
    <ul class="tasks">${rows}</ul>
    ${tasks.length > shown && html`<button onClick=${() => setShown(shown + pageSize)}>Show more</button>`}
  `;
}

/** @param {{ tasks: readonly Item<"task">[] }} props */
export function Completed({ tasks }) {
  const done = tasks.filter((task) => !isOpen(task)).reverse();
  if (done.length === 0) return null;
  return html`
    <details class="completed">
      <summary>Completed <span class="count">${done.length}</span></summary>
      <${TaskList} tasks=${done} />
    </details>
  `;
}

/** @param {Item<"task">} task */
export const checkbox = (task) => html`
  <label class="check ${task.priority}">
    <input
      type="checkbox"
      aria-label="Complete ${task.title}"
      checked=${!isOpen(task)}
      disabled=${!mayEdit(task) && !isMe(task.assignedTo)}
      onChange=${() => toggle(task)}
    />
    ${icon("check")}
  </label>
`;

/** @param {Item<"project">} project */
export const dot = (project) => html`<span class="dot" style=${{ background: project.color }} />`;

/**
 * @param {Item<"task">} task
 * @param {boolean} showProject
 */
function facts(task, showProject) {
  const project = showProject && projectOf(task);
  const subtasks = replica.list("task", { parentKey: task.key });
  const done = subtasks.filter((subtask) => !isOpen(subtask));
  const comments = replica.list("comment", { taskKey: task.key }).length;
  const files = replica.list("attachment", { taskKey: task.key }).length;
  return html`
    <p class="facts">
      ${task.priority === "high" && html`<span class="late">${icon("flag")}High</span>`}
      ${
        task.dueDate &&
        html`
        <span class=${isOpen(task) && isOverdue(task.dueDate) ? "late" : ""}>
          ${icon(task.recurrence ? "repeat" : "calendar")}${dueName(task.dueDate)}
        </span>
      `
      }
      ${subtasks.length > 0 && html`<span title="Subtasks">${icon("subtasks")}${done.length}/${subtasks.length}</span>`}
      ${comments > 0 && html`<span title="Comments">${icon("comment")}${comments}</span>`}
      ${files > 0 && html`<span title="Files">${icon("clip")}${files}</span>`}
      ${project && html`<span>${dot(project)}${project.name}</span>`}
      ${task.labels.length > 0 && html`<span class="labels">${task.labels.map((label) => html`<span class="chip">${label}</span>`)}</span>`}
    </p>
  `;
}
