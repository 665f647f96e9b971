import { html } from "htm/preact";
import { useState } from "preact/hooks";
import { go } from "../lib/router.js";
import { isMe, nameOf, onlineId, replica, taskwell } from "../lib/session.js";
import { avatar } from "../parts/avatar.js";
import { icon, iconButton } from "../parts/icon.js";
import { Choice, Editable, options, submit } from "../parts/inputs.js";
import { attempt } from "../parts/toasts.js";
/** @import { Item, ProjectInvitation, ProjectRole } from "@taskwell/client" */

const roles = Object.entries({ editor: "Can edit", viewer: "Can view", owner: "Owner" });

/** @param {{ project: Item<"project"> }} props */
export function Sharing({ project }) {
  const id = onlineId(project);
  const owner = project.role === "owner";
  return html`
    ${id === null ? html`<p class="hint">Sharing needs a connection.</p>` : html`<${People} id=${id} owner=${owner} />`}
    ${owner && projectSettings(project)}
  `;
}

/** @param {{ id: number, owner: boolean }} props */
function People({ id, owner }) {
  const [sent, setSent] = useState(/** @type {ProjectInvitation | undefined} */ (undefined));
  const invite = submit(async (field, form) => {
    const body = { email: field("email"), role: /** @type {ProjectRole} */ (field("role")) };
    const invitation = await attempt(taskwell.post("/api/v2/projects/{id}/invitations", { path: { id }, body }));
    if (invitation) form.reset();
    setSent(invitation);
  });

  const members = replica.list("member", { projectId: id }).map(({ key, userId, role, accepted }) => {
    const path = { id, userId };
    /** @param {ProjectRole} role */
    const setRole = (role) =>
      attempt(taskwell.patch("/api/v2/projects/{id}/members/{userId}", { path, body: { role } }));
    const label = isMe(userId) ? "Leave the project" : `Remove ${nameOf(userId)}`;
    const remove = () =>
      confirm(`${label}?`) && attempt(taskwell.delete("/api/v2/projects/{id}/members/{userId}", { path }));
    return html`
      <li key=${key}>
        ${avatar(userId)}
        <p>${nameOf(userId)}${!accepted && html`<small>Invited</small>`}</p>
        <${Choice} aria-label="Role of ${nameOf(userId)}" value=${role} options=${roles} onSave=${setRole} disabled=${!owner} />
        ${(owner || isMe(userId)) && iconButton("close", label, remove)}
      </li>
    `;
  });
  const invited = replica.list("invitation", { projectId: id }).map(({ key, id: invitationId, email }) => {
    const path = { id, invitationId };
    const withdraw = () => attempt(taskwell.delete("/api/v2/projects/{id}/invitations/{invitationId}", { path }));
    return html`
      <li key=${key}>
        <span class="avatar nobody">${icon("clock")}</span>
        <p>${email}<small>Invited</small></p>
        ${iconButton("close", `Withdraw the invitation of ${email}`, withdraw)}
      </li>
    `;
  });

  return html`
    <h2>People</h2>
    <ul class="rows">${members}${invited}</ul>
    ${
      owner &&
      html`
      <form class="controls" onSubmit=${invite}>
        <input name="email" type="email" aria-label="Email address" placeholder="Invite by email" required />
        <select name="role" aria-label="Role">${options(roles)}</select>
        <button class="primary">Invite</button>
      </form>
    `
    }
    ${
      sent &&
      replica.get("invitation", sent.id) &&
      html`
      <p class="hint" role="status">A mail is on its way to ${sent.email}. You can also pass on its link:<code>${sent.link}</code></p>
    `
    }
  `;
}

/** @param {Item<"project">} project */
function projectSettings({ key, name, color, archived }) {
  /** @type {(field: "name" | "color") => (value: string) => void} */
  const save = (field) => (value) => replica.update("project", key, { [field]: value });
  const remove = () => {
    if (!confirm(`Delete “${name}” and its tasks, for everyone and for good?`)) return;
    for (const task of replica.list("task", { projectKey: key, parentKey: null })) replica.delete("task", task.key);
    replica.delete("project", key);
    go("today");
  };
  return html`
    <h2>Project</h2>
    <fieldset class="stack" disabled=${archived}>
      <label>Name<${Editable} value=${name} onSave=${save("name")} maxlength="255" required /></label>
      <label>Colour<${Editable} type="color" value=${color ?? "#888888"} onSave=${save("color")} /></label>
    </fieldset>
    <div class="controls">
      <button onClick=${() => replica.update("project", key, { archived: !archived })}>${archived ? "Reopen" : "Archive"} it</button>
      ${!archived && html`<button class="danger" onClick=${remove}>Delete it</button>`}
    </div>
  `;
}
