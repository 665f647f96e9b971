import { html } from "htm/preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { byRank, move } from "../lib/order.js";
import { replica } from "../lib/session.js";
import { isOpen, mayEditIn } from "../lib/tasks.js";
import { icon, iconButton } from "../parts/icon.js";
import { adder, Editable } from "../parts/inputs.js";
import { Completed, TaskList } from "../parts/task-list.js";
/** @import { Item } from "@taskwell/client" */

/** @typedef {{ key: string | null, name: string, tasks: Item<"task">[] }} Group */
/** @typedef {DragEvent & { currentTarget: HTMLElement, target: Partial<HTMLElement> }} Dragging */

/**
 * A project's tasks by section. The list and the board differ only in their style.
 * @param {{ project: Item<"project">, board: boolean }} props
 */
export function Sections({ project, board }) {
  const projectKey = project.key;
  const editable = mayEditIn(project);
  const tasks = replica.list("task", { projectKey, parentKey: null });
  const open = tasks.filter(isOpen).sort(byRank);
  const sections = replica.list("section", { projectKey }).toSorted(byRank);
  const groups = [{ key: null, name: "No section" }, ...sections]
    .map(({ key, name }) => ({ key, name, tasks: open.filter((task) => task.sectionKey === key) }))
    .filter((group) => group.key || group.tasks.length > 0 || !board || sections.length === 0);
  const { grip, dropZone, news } = useMoving(groups);

  return html`
    <div class=${board ? "board" : "list"}>
      ${groups.map(
        (group) => html`
        <section key=${group.key} ...${dropZone(group)}>
          ${(group.key || board) && heading(group, editable)}
          <${TaskList} tasks=${group.tasks} grip=${editable ? grip : undefined} />
          ${editable && adder("Add a task", (title) => replica.create("task", { title, projectKey, sectionKey: group.key }))}
        </section>
      `,
      )}
      ${editable && adder("Add a section", (name) => replica.create("section", { name, projectKey }))}
    </div>
    ${!board && html`<${Completed} tasks=${tasks} />`}
    <p class="unseen" role="status">${news}</p>
  `;
}

/**
 * @param {Group} group
 * @param {boolean} editable
 */
function heading({ key, name, tasks }, editable) {
  const count = html`<span class="count">${tasks.length}</span>`;
  if (!key || !editable) return html`<h2><span>${name}</span>${count}</h2>`;
  /** @param {string} name */
  const rename = (name) => replica.update("section", key, { name });
  const remove = () => confirm(`Delete the section “${name}”? Its tasks stay.`) && replica.delete("section", key);
  return html`
    <h2 aria-label=${name}>
      <${Editable} aria-label="Name of the section" value=${name} onSave=${rename} maxlength="255" required />
      ${count}${iconButton("trash", `Delete ${name}`, remove)}
    </h2>
  `;
}

/**
 * Moves tasks by dragging, and by the arrow keys on a task's grip.
 * @param {Group[]} groups
 */
function useMoving(groups) {
  const [dragged, setDragged] = useState(/** @type {string | undefined} */ (undefined));
  const [target, setTarget] = useState(/** @type {{ section: string | null, top: number } | null} */ (null));
  const [moved, setMoved] = useState({ key: "", news: "" });
  // In another section the grip is a new element, which needs the focus back.
  useLayoutEffect(() => document.getElementById(`grip-${moved.key}`)?.focus(), [moved]);

  /** @type {(task: Item<"task">, event: KeyboardEvent) => void} */
  const step = (task, event) => {
    const at = groups.findIndex(({ key }) => key === task.sectionKey);
    const [before, here, after] = [groups[at - 1], groups[at], groups[at + 1]];
    const place = here?.tasks.indexOf(task) ?? 0;
    /** @type {Record<string, [Group | undefined, number]>} */
    const moves = {
      ArrowUp: place > 0 ? [here, place - 1] : [before, Infinity],
      ArrowDown: task === here?.tasks.at(-1) ? [after, 0] : [here, place + 1],
      ArrowLeft: [before, place],
      ArrowRight: [after, place],
    };
    const [group, wanted = 0] = moves[event.key] ?? [];
    if (!group) return;
    event.preventDefault();
    const to = Math.min(wanted, group.tasks.length);
    move(task, group, to);
    setMoved({ key: task.key, news: `${task.title} is number ${to + 1} in ${group.name}.` });
  };

  /** @param {Item<"task">} task */
  const grip = (task) => html`
    <button
      id="grip-${task.key}"
      class="icon grip"
      aria-label="Move ${task.title} with the arrow keys"
      title="Drag, or press the arrow keys"
      onKeyDown=${step.bind(null, task)}
    >${icon("grip")}</button>
  `;

  /**
   * The place that the pointer is at, and how far down the section that is.
   * @param {Dragging} event
   */
  const pointedAt = ({ currentTarget: section, clientY }) => {
    const rows = [...section.querySelectorAll("li")].filter((row) => row.dataset.key !== dragged);
    const above = rows.map((row) => row.getBoundingClientRect()).filter((box) => box.top + box.height / 2 < clientY);
    const y = above.at(-1)?.bottom ?? section.querySelector("ul")?.getBoundingClientRect().top ?? 0;
    return { place: above.length, top: y - section.getBoundingClientRect().top };
  };
  const endDrag = () => {
    setDragged(undefined);
    setTarget(null);
  };

  /** @param {Group} group */
  const dropZone = (group) => ({
    class: target?.section === group.key ? "drop" : "",
    style: { "--drop": `${target?.top ?? 0}px` },
    /** @param {Dragging} event */
    onDragStart(event) {
      event.dataTransfer?.setData("application/x-task", ""); // some browsers drag nothing without data
      setDragged(event.target.dataset?.key);
    },
    /** @param {Dragging} event */
    onDragOver(event) {
      if (!dragged) return;
      event.preventDefault();
      setTarget({ section: group.key, top: pointedAt(event).top });
    },
    /** @param {Dragging} event */
    onDrop(event) {
      event.preventDefault();
      const task = replica.get("task", dragged);
      if (task) move(task, group, pointedAt(event).place);
      endDrag();
    },
    onDragEnd: endDrag,
  });
  return { grip, dropZone, news: moved.news };
}
