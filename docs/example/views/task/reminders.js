import { html } from "htm/preact";
import { dueName, dueOn, inDays, isAllDay } from "../../lib/dates.js";
import { onlineId, replica, taskwell } from "../../lib/session.js";
import { iconButton } from "../../parts/icon.js";
import { Choice } from "../../parts/inputs.js";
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
  const options = [["", "Add a reminder"], ...Object.keys(offers(task.dueDate)).map((name) => [name, name])];
  /** @param {string} name */
  const add = (name) => {
    const body = offers(task.dueDate)[name];
    if (id && body) void attempt(taskwell.post("/api/v2/tasks/{id}/reminders", { path: { id }, body }));
  };

  const chips = replica.list("reminder", { taskKey: task.key }).map(({ id: reminderId, taskId, nextAt }) => {
    const path = { id: taskId, reminderId };
    const remove = () => attempt(taskwell.delete("/api/v2/tasks/{id}/reminders/{reminderId}", { path }));
    return html`
      <span key=${reminderId} class="chip">
        ${nextAt ? dueName(nextAt) : "Nothing to come"}${id && iconButton("close", "Remove the reminder", remove)}
      </span>
    `;
  });
  return html`${chips}<${Choice} class="unset" aria-label="Add a reminder" value="" options=${options} onSave=${add} disabled=${!id} />`;
}
