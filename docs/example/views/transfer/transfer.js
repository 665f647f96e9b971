import { html } from "htm/preact";
import { useState } from "preact/hooks";
import { saveAs } from "../../lib/files.js";
import { replica, taskwell } from "../../lib/session.js";
import { options, submit } from "../../parts/inputs.js";
import { empty, Page } from "../../parts/page.js";
import { attempt } from "../../parts/toasts.js";
import { CalendarLinks } from "./calendar-links.js";
import { Imports } from "./imports.js";
/** @import { ExportFormat } from "@taskwell/client" */

export function Transfer() {
  return html`
    <${Page} title="Import and export">
      ${replica.status.online ? html`<${Imports} /><${Export} /><${CalendarLinks} />` : empty("offline", "This needs a connection.")}
    <//>
  `;
}

const formats = Object.entries({
  zip: "Everything, with files (zip)",
  json: "Everything but files (JSON)",
  csv: "For a spreadsheet (CSV)",
  ics: "For a task app (iCalendar)",
  todotxt: "todo.txt",
});

function Export() {
  const [busy, setBusy] = useState(false);
  const download = submit(async (field) => {
    setBusy(true);
    const file = await attempt(taskwell.export({ format: /** @type {ExportFormat} */ (field("format")) }));
    setBusy(false);
    if (file) saveAs(file, file.name);
  });
  return html`
    <h2>Export</h2>
    <p class="hint">Another Taskwell takes the zip or the JSON as it is.</p>
    <form class="controls" onSubmit=${download}>
      <select name="format" aria-label="Format">${options(formats)}</select>
      <button disabled=${busy}>${busy ? "Preparing…" : "Download"}</button>
    </form>
  `;
}
