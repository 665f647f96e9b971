import { html } from "htm/preact";
import { useEffect, useRef } from "preact/hooks";
import { ago } from "../lib/dates.js";
import { go, taskLink } from "../lib/router.js";
import { isMe, nameOf, replica, taskwell } from "../lib/session.js";
import { avatar } from "../parts/avatar.js";
import { icon } from "../parts/icon.js";
import { empty, Page } from "../parts/page.js";
import { attempt, toast } from "../parts/toasts.js";
/** @import { Item, NotificationSelection } from "@taskwell/client" */

/** @type {Record<string, string | undefined>} */
const verbs = { assigned: "assigned you", comment: "commented on", mentioned: "mentioned you in" };

/** @param {NotificationSelection} body */
const markRead = (body) => attempt(taskwell.post("/api/v2/notifications/read", { body }));

/** @param {Item<"notification">} notification */
function describe({ type, actorId, taskKey }) {
  const task = replica.get("task", taskKey);
  const title = task ? `“${task.title}”` : "a task";
  if (type === "invited") return { text: `${nameOf(actorId)} invited you to a project` };
  if (type === "reminder") return { task, text: `Reminder: ${title}` };
  return { task, text: `${nameOf(actorId)} ${verbs[type] ?? "changed"} ${title}` };
}

/** Shows a notification that arrives while the app is open. */
export function useAlerts() {
  const newest = replica.list("notification").at(-1);
  const { loaded } = replica.status;
  const seen = useRef(Infinity);
  useEffect(() => {
    if (newest && !newest.readAt && newest.id > seen.current) {
      const { task, text } = describe(newest);
      toast(text, { label: "Open", run: () => go(task ? taskLink(task) : "notifications") });
    }
    if (loaded) seen.current = newest?.id ?? 0;
  }, [newest, loaded]);
}

export function Notifications() {
  const all = replica.list("notification").slice(-100).reverse();
  const invitations = replica.list("member", { accepted: false }).filter(({ userId }) => isMe(userId));
  const anyUnread = replica.list("notification", { readAt: null }).length > 0;
  const tools = anyUnread && html`<button onClick=${() => markRead({ all: true })}>Mark all as read</button>`;
  return html`
    <${Page} title="Notifications" tools=${tools}>
      <ul class="rows">${invitations.map(invitationRow)}${all.map(notificationRow)}</ul>
      ${all.length + invitations.length === 0 && empty("bell", "Reminders, comments and assignments show up here.")}
    <//>
  `;
}

/** @param {Item<"notification">} notification */
function notificationRow(notification) {
  const { id, actorId, createdAt, readAt } = notification;
  const { task, text } = describe(notification);
  const read = () => !readAt && replica.status.online && markRead({ ids: [id] });
  return html`
    <li key=${id} class=${readAt ? "" : "unread"}>
      ${actorId ? avatar(actorId) : html`<span class="avatar nobody">${icon("bell")}</span>`}
      <p><a href=${taskLink(task)} onClick=${read}>${text}</a><small>${!readAt && "New · "}${ago(createdAt)}</small></p>
    </li>
  `;
}

/** @param {Item<"member">} member */
function invitationRow({ key, projectId: id, projectName, userId }) {
  const join = () => attempt(taskwell.post("/api/v2/projects/{id}/accept", { path: { id } }));
  const decline = () => attempt(taskwell.delete("/api/v2/projects/{id}/members/{userId}", { path: { id, userId } }));
  return html`
    <li key=${key}>
      <p>You are invited to “${projectName}”</p>
      <button onClick=${decline}>Decline</button>
      <button class="primary" onClick=${join}>Join</button>
    </li>
  `;
}
