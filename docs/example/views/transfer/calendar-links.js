import { html } from "htm/preact";
import { useEffect, useState } from "preact/hooks";
import { ago } from "../../lib/dates.js";
import { taskwell } from "../../lib/session.js";
import { icon, iconButton } from "../../parts/icon.js";
import { attempt } from "../../parts/toasts.js";
/** @import { CalendarLink } from "@taskwell/client" */

const path = "/api/v1/users/me/calendar-links";

export function CalendarLinks() {
  const [links, setLinks] = useState(/** @type {CalendarLink[]} */ ([]));
  useEffect(() => void attempt(taskwell.get(path)).then((all) => all && setLinks(all)), []);

  const create = async () => {
    const link = await attempt(taskwell.post(path, { body: { name: "Taskwell" } }));
    if (link) setLinks((all) => [...all, link]);
  };
  /** @param {number} id */
  const revoke = async (id) => {
    const revoked = await attempt(taskwell.delete(`${path}/{id}`, { path: { id } }));
    if (revoked) setLinks((all) => all.filter((link) => link.id !== id));
  };
  const rows = links.map(
    ({ id, name, url, createdAt, lastUsedAt }) => html`
      <li key=${id}>
        <span class="avatar nobody">${icon("calendar")}</span>
        <div>
          <p>${name}<small>${ago(createdAt)} · ${lastUsedAt ? `Last read: ${ago(lastUsedAt)}` : "Not read yet"}</small></p>
          ${url && html`<p class="hint" role="status">Copy it now. It is shown only once.<code>${url}</code></p>`}
        </div>
        ${iconButton("close", "Revoke the link", () => confirm("Calendars that use this link will stop. Revoke it?") && revoke(id))}
      </li>
    `,
  );
  return html`
    <h2>Calendar link</h2>
    <p class="hint">Subscribe to it to see due tasks in your calendar. Anyone who has the link can read them.</p>
    <ul class="rows">${rows}</ul>
    <div class="controls"><button onClick=${create}>Make a link</button></div>
  `;
}
