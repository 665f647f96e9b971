import { html } from "htm/preact";
import { dayOf, dueOn, timeOf, today } from "../../lib/dates.js";
import { byRank } from "../../lib/order.js";
import { nameOf, replica } from "../../lib/session.js";
import { isOpen, mayEdit, mayEditIn } from "../../lib/tasks.js";
import { icon, iconButton } from "../../parts/icon.js";
import { adder, Choice, Editable } from "../../parts/inputs.js";
import { Reminders } from "./reminders.js";
/** @import { Item, TaskPriority } from "@taskwell/client" */

export const repeats = new Map([
  ["", "Never"],
  ["FREQ=DAILY", "Every day"],
  ["FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR", "Every weekday"],
  ["FREQ=WEEKLY", "Every week"],
  ["FREQ=WEEKLY;INTERVAL=2", "Every two weeks"],
  ["FREQ=MONTHLY", "Every month"],
  ["FREQ=YEARLY", "Every year"],
]);

/** @type {(picture: import("../../parts/icon.js").IconName, name: string, controls: unknown) => unknown} */
const row = (picture, name, controls) =>
  html`<div class="field"><span>${icon(picture)}${name}</span><div>${controls}</div></div>`;

/** @type {(name: string, value: string | null, options: string[][], onSave: (value: string) => void) => unknown} */
const choice = (name, value, options, onSave) =>
  html`<${Choice} aria-label=${name} value=${value ?? ""} options=${options} onSave=${onSave} />`;

/** @param {{ task: Item<"task"> }} props */
export function Fields({ task }) {
  const priorities = Object.entries({ low: "Low", medium: "Normal", high: "High" });
  const priority = choice("Priority", task.priority, priorities, (chosen) => {
    replica.update("task", task.key, { priority: /** @type {TaskPriority} */ (chosen) });
  });
  return html`
    <div class="fields">
      <fieldset disabled=${!mayEdit(task)}>
        ${row("calendar", "Due", due(task))}
        ${row("repeat", "Repeat", repeat(task))}
        ${!task.parentKey && row("folder", "Project", place(task))}
        ${task.projectKey && row("person", "Assignee", assignee(task))}
        ${row("flag", "Priority", priority)}
        ${row("tag", "Labels", labels(task))}
      </fieldset>
      ${row("bell", "Remind me", html`<${Reminders} task=${task} />`)}
    </div>
  `;
}

/** @param {Item<"task">} task */
function due({ key, dueDate }) {
  const [day, time] = dueDate ? [dayOf(dueDate), timeOf(dueDate)] : ["", ""];
  /** @param {string} day */
  const setDay = (day) =>
    replica.update("task", key, day ? { dueDate: dueOn(day, time) } : { dueDate: null, recurrence: null });
  /** @param {string} time */
  const setTime = (time) => replica.update("task", key, { dueDate: dueOn(day, time) });
  return html`
    <${Editable} type="date" aria-label="Due date" class=${day ? "" : "unset"} min="1970-01-01" max="9999-12-31" value=${day} onSave=${setDay} />
    ${time && html`<${Editable} type="time" aria-label="Due time" value=${time} onSave=${setTime} />`}
    ${time && iconButton("close", "Remove the time", () => setTime(""))}
    ${day && !time && html`<button class="link" onClick=${() => setTime("09:00")}>Add a time</button>`}
  `;
}

/** @param {Item<"task">} task */
function repeat(task) {
  const { key, recurrence, dueDate } = task;
  const options = [...repeats, ...(recurrence && !repeats.has(recurrence) ? [[recurrence, "Custom"]] : [])];
  // With repeatFrom "today", a chore that is days late is ticked off once.
  const rule = choice("Repeat", recurrence, options, (chosen) => {
    if (!chosen) replica.update("task", key, { recurrence: null });
    else
      replica.update("task", key, {
        recurrence: chosen,
        dueDate: dueDate ?? today(),
        repeatFrom: "today",
        repeatSubtasks: true,
      });
  });
  return html`${rule}${recurrence && isOpen(task) && html`<button class="link" onClick=${() => replica.skip(key)}>Skip once</button>`}`;
}

/** @param {Item<"task">} task */
function place({ key, projectKey, sectionKey }) {
  const projects = replica.list("project").filter((project) => mayEditIn(project) || project.key === projectKey);
  const sections = projectKey ? replica.list("section", { projectKey }).toSorted(byRank) : [];
  /** @type {(none: string, items: { key: string, name: string }[]) => string[][]} */
  const options = (none, items) => [["", none], ...items.map((item) => [item.key, item.name])];
  return html`
    ${choice("Project", projectKey, options("Inbox", projects), (chosen) => {
      replica.update("task", key, { projectKey: chosen || null, assignedTo: null });
    })}
    ${
      sections.length > 0 &&
      choice("Section", sectionKey, options("No section", sections), (chosen) => {
        replica.update("task", key, { sectionKey: chosen || null });
      })
    }
  `;
}

/** @param {Item<"task">} task */
function assignee({ key, projectKey, assignedTo }) {
  const members = projectKey ? replica.list("member", { projectKey, accepted: true }) : [];
  const options = [["", "Nobody"], ...members.map(({ userId }) => [String(userId), nameOf(userId)])];
  return choice("Assignee", String(assignedTo ?? ""), options, (chosen) => {
    replica.update("task", key, { assignedTo: Number(chosen) || null });
  });
}

/** @param {Item<"task">} task */
function labels(task) {
  /** @param {string[]} labels */
  const set = (labels) => replica.update("task", task.key, { labels: [...new Set(labels)] });
  /** @param {string} label */
  const chip = (label) => html`
    <span key=${label} class="chip">
      ${label}${iconButton("close", `Remove ${label}`, () => set(task.labels.filter((other) => other !== label)))}
    </span>
  `;
  return html`${task.labels.map(chip)}${adder("Add a label", (label) => set([...task.labels, label]), 50)}`;
}
