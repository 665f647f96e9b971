import { html } from "htm/preact";
import { useEffect, useState } from "preact/hooks";
import { saveAs } from "../../lib/files.js";
import { onlineId, replica, taskwell } from "../../lib/session.js";
import { mayEdit } from "../../lib/tasks.js";
import { icon, iconButton } from "../../parts/icon.js";
import { attempt } from "../../parts/toasts.js";
/** @import { Item } from "@taskwell/client" */

/** @param {{ task: Item<"task"> }} props */
export function Attachments({ task }) {
  const id = onlineId(task);
  const editable = mayEdit(task);
  const files = replica.list("attachment", { taskKey: task.key });
  const [uploading, setUploading] = useState("");
  if (!editable && files.length === 0) return null;

  /** @param {{ currentTarget: HTMLInputElement }} event */
  const upload = async ({ currentTarget: input }) => {
    for (const file of input.files ?? []) {
      setUploading(`Uploading ${file.name}…`);
      if (id) await attempt(taskwell.upload(id, file));
    }
    input.value = "";
    setUploading("");
  };
  return html`
    <h2>Files</h2>
    <ul class="rows">${files.map((file) => html`<${File} key=${file.key} file=${file} editable=${editable} />`)}</ul>
    ${
      editable &&
      html`
      <label class="adder">
        ${icon("plus")}<span>${uploading || (id ? "Attach a file" : "Attaching needs a connection")}</span>
        <input type="file" class="unseen" multiple disabled=${!id || uploading !== ""} onChange=${upload} />
      </label>
    `
    }
  `;
}

/** @param {{ file: Item<"attachment">, editable: boolean }} props */
function File({ file, editable }) {
  const { id, taskId, name, size } = file;
  const { online } = replica.status;
  const [preview, setPreview] = useState("");
  useEffect(() => {
    if (preview || !online || size > 5e6 || !/^image\/(png|jpeg|gif|webp|avif)$/.test(file.contentType)) return;
    void attempt(taskwell.download(file)).then((blob) => blob && setPreview(URL.createObjectURL(blob)));
  }, [online]);
  useEffect(() => () => URL.revokeObjectURL(preview), [preview]);

  const download = async () => {
    const blob = await attempt(taskwell.download(file));
    if (blob) saveAs(blob, name);
  };
  const path = { id: taskId, attachmentId: id };
  const remove = () =>
    confirm(`Delete ${name} for good?`) &&
    attempt(taskwell.delete("/api/v2/tasks/{id}/attachments/{attachmentId}", { path }));

  return html`
    <li>
      <span class="preview">${preview ? html`<img src=${preview} alt="" />` : icon("clip")}</span>
      <p>
        <button class="link" onClick=${download} disabled=${!online}>${name}</button>
        <small>${size < 1e6 ? `${Math.ceil(size / 1e3)} kB` : `${(size / 1e6).toFixed(1)} MB`}</small>
      </p>
      ${editable && online && iconButton("close", `Delete ${name}`, remove)}
    </li>
  `;
}
