import { html } from "htm/preact";
import { useState } from "preact/hooks";
import { dueName, dueOn, inDays, isAllDay } from "../../lib/dates.js";
import { onlineId, replica, taskwell } from "../../lib/session.js";
import { iconButton } from "../../parts/icon.js";
import { Choice, submit } from "../../parts/inputs.js";
import { attempt } from "../../parts/toasts.js";
/** @import { Item, ReminderInput } from "@taskwell/client" */

/**
 * One that counts from the due date follows it, and passes to the next occurrence.
 * @param {string | null} dueDate
 * @returns {Record<string, ReminderInput>}
 */
const offers = (dueDate) => ({
  ...(dueDate && isAllDay(dueDate) && { "That morning": { minutesBefore: 0 } }),
  ...(dueDate &&
    !isAllDay(dueDate) && { "When due": { minutesBefore: 0 }, "30 minutes before": { minutesBefore: 30 } }),
  ...(dueDate && { "A day before": { minutesBefore: 24 * 60 } }),
  "In an hour": { at: new Date(Date.now() + 3_600_000).toISOString() },
  "Tomorrow morning": { at: dueOn(inDays(1), "09:00") },
});

/** @param {{ task: Item<"task"> }} props */
export function Reminders({ task }) {
  const id = onlineId(task);
  const [picking, setPicking] = useState(false);
  const names = [...Object.keys(offers(task.dueDate)), "Pick a time…"];
  const options = [["", "Add a reminder"], ...names.map((name) => [name, name])];
  /** @param {ReminderInput} body */
  const add = (body) => id && attempt(taskwell.post("/api/v2/tasks/{id}/reminders", { path: { id }, body }));
  /** @param {string} name */
  const choose = (name) => {
    const offer = offers(task.dueDate)[name];
    setPicking(!offer);
    if (offer) void add(offer);
  };
  const pick = submit(async (field) => setPicking(!(await add({ at: new Date(field("at")).toISOString() }))));
  const picker = html`
    <form onSubmit=${pick}>
      <input name="at" type="datetime-local" aria-label="Remind me at" max="9999-12-31T00:00" required />
      <button class="link">Set</button>
    </form>
  `;

  const chips = replica.list("reminder", { taskKey: task.key }).map(({ id: reminderId, taskId, nextAt }) => {
    const path = { id: taskId, reminderId };
    const remove = () => attempt(taskwell.delete("/api/v2/tasks/{id}/reminders/{reminderId}", { path }));
    return html`
      <span key=${reminderId} class="chip">
        ${nextAt ? dueName(nextAt) : "Nothing to come"}${id && iconButton("close", "Remove the reminder", remove)}
      </span>
    `;
  });
  return html`
    ${chips}
    <${Choice} class="unset" aria-label="Add a reminder" value="" options=${options} onSave=${choose} disabled=${!id} />
    ${picking && id && picker}
  `;
}
