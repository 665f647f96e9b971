import { html } from "htm/preact";
import { useEffect, useState } from "preact/hooks";
import { ago, dueName } from "../../lib/dates.js";
import { nameOf, onlineId, replica, taskwell } from "../../lib/session.js";
import { attempt } from "../../parts/toasts.js";
import { repeats } from "./fields.js";
/** @import { Activity, Item } from "@taskwell/client" */

/**
 * How to tell that a field has a new value, given as text. Empty text means that it was cleared.
 * @type {Record<string, ((to: string) => string) | undefined>}
 */
const phrases = {
  title: (to) => `renamed it to “${to}”`,
  description: () => "edited the notes",
  status: (to) => (to === "pending" ? "reopened it" : `marked it as ${to.replace("_", " ")}`),
  priority: (to) => `set the priority to ${to}`,
  dueDate: (to) => (to ? `made it due ${dueName(to)}` : "removed the due date"),
  recurrence: (to) => (to ? `made it repeat ${repeats.get(to)?.toLowerCase() ?? "by a rule"}` : "stopped the repeat"),
  assignedTo: (to) => `assigned it to ${to ? nameOf(Number(to)) : "nobody"}`,
  labels: (to) => (to ? `labelled it ${to}` : "removed the labels"),
  projectId: (to) => `moved it to ${to ? (replica.get("project", Number(to))?.name ?? "a project") : "the inbox"}`,
  sectionId: (to) =>
    to ? `put it in ${replica.get("section", Number(to))?.name ?? "a section"}` : "took it out of its section",
  rank: () => "moved it",
};

/** @param {Activity} activity */
function tell({ action, changes }) {
  const told = changes.flatMap(({ field, to }) => {
    const values = [to].flat().filter((value) => typeof value !== "object");
    return phrases[field]?.(values.join(", ")) ?? [];
  });
  return action === "updated" && told.length > 0 ? new Intl.ListFormat("en").format(told) : `${action} it`;
}

/**
 * History is not in the replica, so it is asked for when unfolded, and after each change.
 * @param {{ task: Item<"task"> }} props
 */
export function History({ task }) {
  const id = onlineId(task);
  const [unfolded, setUnfolded] = useState(false);
  const [entries, setEntries] = useState(/** @type {Activity[]} */ ([]));
  useEffect(() => {
    if (!unfolded || !id) return;
    let current = true;
    const page = taskwell.get("/api/v2/tasks/{id}/activity", { path: { id }, query: { limit: 50 } });
    void attempt(page).then((read) => read && current && setEntries(read.items));
    return () => (current = false);
  }, [unfolded, id, task.version]);

  return html`
    <details class="history" onToggle=${() => setUnfolded(!unfolded)}>
      <summary>History</summary>
      ${!id && html`<p class="hint">The history needs a connection.</p>`}
      <ol>
        ${entries.map(
          (entry) => html`
          <li key=${entry.id}><b>${nameOf(entry.actorId)}</b> ${tell(entry)} <small>${ago(entry.createdAt)}</small></li>
        `,
        )}
      </ol>
    </details>
  `;
}
