import { html } from "htm/preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { go, taskLink } from "../../lib/router.js";
import { replica } from "../../lib/session.js";
import { mayEdit, projectOf } from "../../lib/tasks.js";
import { icon, iconButton } from "../../parts/icon.js";
import { adder, Editable } from "../../parts/inputs.js";
import { checkbox, dot, TaskList } from "../../parts/task-list.js";
import { toast } from "../../parts/toasts.js";
import { Attachments } from "./attachments.js";
import { Comments } from "./comments.js";
import { Fields } from "./fields.js";
import { History } from "./history.js";
/** @import { Item } from "@taskwell/client" */

/** @param {{ task: Item<"task"> }} props */
export function TaskDetails({ task }) {
  const { key } = task;
  const editable = mayEdit(task);
  const project = projectOf(task);
  const parent = replica.get("task", task.parentKey);
  const subtasks = replica.list("task", { parentKey: key });

  const panel = useRef(/** @type {HTMLElement | null} */ (null));
  useLayoutEffect(() => {
    const opener = document.activeElement;
    panel.current?.focus();
    return () => {
      // Leaving a field saves it. The opener can take the focus once the panel no longer covers it.
      panel.current?.focus();
      queueMicrotask(() => document.activeElement === document.body && opener instanceof HTMLElement && opener.focus());
    };
  }, []);

  const close = () => go(taskLink());
  const remove = () => {
    close();
    replica.delete("task", key);
    toast(`Deleted “${task.title}”`, { label: "Undo", run: () => replica.restore(key) });
  };
  /** @param {string} title */
  const rename = (title) => replica.update("task", key, { title: title.replace(/\s+/g, " ") });
  /** @param {string} text */
  const describe = (text) => replica.update("task", key, { description: text || null });
  /** @param {KeyboardEvent & { target: HTMLElement }} event */
  const onKeyDown = (event) => {
    const endsTitle = event.key === "Enter" && event.target.matches(".title") && !event.isComposing;
    if (event.key !== "Escape" && !endsTitle) return;
    event.preventDefault();
    panel.current?.focus();
    if (!endsTitle) close();
  };

  return html`
    <aside class="details" ref=${panel} tabindex="-1" aria-label="Task" onKeyDown=${onKeyDown}>
      <div class="bar">
        ${
          parent
            ? html`<a href=${taskLink(parent)}>${icon("back")}<span>${parent.title}</span></a>`
            : html`<p>${project ? dot(project) : icon("inbox")}<span>${project?.name ?? "Inbox"}</span></p>`
        }
        ${editable && iconButton("trash", "Delete the task", remove)}
        ${iconButton("close", "Close", close)}
      </div>
      <div class="heading">
        ${checkbox(task)}
        <${Editable} tag="textarea" class="title" aria-label="Title" dir="auto" maxlength="255" required
          value=${task.title} onSave=${rename} readonly=${!editable} />
      </div>
      <${Editable} tag="textarea" class="notes" aria-label="Notes" placeholder="Notes" dir="auto" maxlength="20000"
        value=${task.description ?? ""} onSave=${describe} readonly=${!editable} />
      <${Fields} task=${task} />

      ${(editable || subtasks.length > 0) && html`<h2>Subtasks</h2>`}
      <${TaskList} tasks=${subtasks} />
      ${editable && adder("Add a subtask", (title) => replica.create("task", { title, parentKey: key }))}
      <${Attachments} task=${task} />
      <${Comments} task=${task} />
      <${History} task=${task} />
    </aside>
  `;
}
