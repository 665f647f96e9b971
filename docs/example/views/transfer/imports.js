import { html } from "htm/preact";
import { useEffect, useState } from "preact/hooks";
import { ago } from "../../lib/dates.js";
import { replica, taskwell } from "../../lib/session.js";
import { mayEditIn } from "../../lib/tasks.js";
import { icon } from "../../parts/icon.js";
import { Choice } from "../../parts/inputs.js";
import { attempt, failureOf } from "../../parts/toasts.js";
/** @import { Import, ImportOptions, TaskwellError } from "@taskwell/client" */

/** @param {number} count */
const tasks = (count) => `${count.toLocaleString()} ${count === 1 ? "task" : "tasks"}`;

export function Imports() {
  const [file, setFile] = useState(/** @type {File | undefined} */ (undefined));
  const [earlier, setEarlier] = useState(/** @type {Import[]} */ ([]));
  // Also after each file, since a request whose reply was lost may have started an import.
  useEffect(() => {
    if (!file) void attempt(taskwell.get("/api/v2/imports")).then((page) => page && setEarlier(page.items));
  }, [file]);

  /** @param {{ currentTarget: HTMLInputElement }} event */
  const choose = ({ currentTarget: input }) => setFile(input.files?.[0]);
  const picker = html`
    <label class="picker">${icon("upload")}Choose a file<input type="file" class="unseen" onChange=${choose} /></label>
  `;
  return html`
    <h2>Import</h2>
    <p class="hint">From Todoist, TickTick, Trello, Google Tasks, Vikunja, Taskwarrior, iCalendar, todo.txt or a CSV.</p>
    ${file ? html`<${Preview} file=${file} close=${() => setFile(undefined)} />` : picker}
    <ul class="rows imports">${earlier.map((job) => html`<${Job} key=${job.id} initial=${job} />`)}</ul>
  `;
}

/**
 * Shows what a dry run says of the file, before anything is made.
 * @param {{ file: File, close: () => void }} props
 */
function Preview({ file, close }) {
  const [chosen, setChosen] = useState(/** @type {ImportOptions} */ ({}));
  const [{ dryRun, error }, setOutcome] = useState(/** @type {{ dryRun?: Import, error?: TaskwellError }} */ ({}));
  useEffect(() => {
    const outdated = new AbortController();
    const { signal } = outdated;
    setOutcome({});
    taskwell.import(file, { ...chosen, dryRun: true, signal }).then(
      (dryRun) => setOutcome({ dryRun }),
      (error) => signal.aborted || setOutcome({ error: failureOf(error) }),
    );
    return () => outdated.abort();
  }, [chosen]);
  const start = () => {
    setOutcome({});
    taskwell.import(file, chosen).then(close, (error) => setOutcome({ error: failureOf(error) }));
  };

  const projects = replica.list("project", { pending: false }).filter(mayEditIn);
  const places = [["", "The projects that the file names"], ...projects.map(({ id, name }) => [String(id), name])];
  const formats = Object.entries({ "": "Whatever it looks like", todotxt: "A list with a task on each line" });
  const orders = Object.entries({ "": "Choose", dmy: "3 April", mdy: "March 4" });
  /** @type {(label: string, field: keyof ImportOptions, options: string[][], read: (text: string) => unknown) => unknown} */
  const choice = (label, field, options, read) => {
    /** @param {string} text */
    const save = (text) => setChosen({ ...chosen, [field]: text ? read(text) : undefined });
    return html`<label>${label}<${Choice} aria-label=${label} value=${chosen[field] ?? ""} options=${options} onSave=${save} /></label>`;
  };
  const asksOrder = error?.details.some(({ field }) => field === "dateOrder");
  const problem = asksOrder && !chosen.dateOrder ? "Its dates can be read in two ways." : error?.message;
  return html`
    <div class="dry-run stack">
      <p role="status">
        <b>${file.name}</b><br />
        ${dryRun ? `${tasks(dryRun.created)} to import, ${dryRun.skipped} to skip` : !error && "Reading…"}
      </p>
      ${problem && html`<p class="problem" role="alert">${problem}</p>`}
      ${dryRun && warningsOf(dryRun)}
      ${(asksOrder || chosen.dateOrder) && choice("03/04 means", "dateOrder", orders, String)}
      ${((error && !asksOrder) || chosen.format) && choice("Read it as", "format", formats, String)}
      ${choice("Put the tasks into", "projectId", places, Number)}
      <div class="controls">
        <button class="primary" disabled=${!dryRun?.created} onClick=${start}>Import them</button>
        <button onClick=${close}>Cancel</button>
      </div>
    </div>
  `;
}

/** @param {{ initial: Import }} props */
function Job({ initial }) {
  const [job, setJob] = useState(initial);
  const { id, status, created, skipped, total } = job;
  const busy = status === "running" || status === "undoing";
  useEffect(() => {
    const left = new AbortController();
    if (busy) void attempt(taskwell.awaitImport(id, { onProgress: setJob, signal: left.signal }));
    return () => left.abort();
  }, [busy]);

  const undo = async () => {
    if (!confirm("Move this import's tasks to the trash, also those that you have edited?")) return;
    if (await attempt(taskwell.delete("/api/v2/imports/{id}", { path: { id } }))) setJob({ ...job, status: "undoing" });
  };
  const made = `${tasks(created)} imported${skipped ? `, ${skipped} skipped` : ""}`;
  const undone = new Map(Object.entries({ undoing: "Undoing…", undone: "Undone" })).get(status);
  return html`
    <li>
      <div>
        <p>${job.fileName}<small>${ago(job.createdAt)} · ${undone ?? made}</small></p>
        ${status === "running" && html`<progress aria-label="Imported so far" value=${created + skipped} max=${total} />`}
        ${job.error && html`<p class="problem">${job.error}</p>`}
        ${!undone && warningsOf(job)}
      </div>
      ${!undone && html`<button onClick=${undo}>Undo</button>`}
    </li>
  `;
}

/** @param {Import} job */
function warningsOf({ warnings, dryRun }) {
  if (warnings.length === 0) return null;
  return html`
    <details class="warnings" open=${dryRun}>
      <summary>${warnings.length} ${warnings.length === 1 ? "warning" : "warnings"}</summary>
      <ul tabindex="0">${warnings.map(({ line, message }) => html`<li>${line > 0 && html`<b>Line ${line}: </b>`}${message}</li>`)}</ul>
    </details>
  `;
}
