import { html } from "htm/preact";
import { useEffect } from "preact/hooks";
import { replica } from "../lib/session.js";
import { icon } from "./icon.js";

/** @param {{ title: string, subtitle?: string, tools?: unknown, wide?: boolean, children: unknown }} props */
export function Page({ title, subtitle, tools, wide, children }) {
  const unread = replica.list("notification", { readAt: null }).length;
  useEffect(() => {
    document.title = `${unread ? `(${unread}) ` : ""}${title} · Taskwell`;
  }, [title, unread]);

  return html`
    <main class=${wide ? "wide" : ""}>
      <div class="bar">
        <button class="icon menu ${unread ? "unread" : ""}" popovertarget="menu" aria-label="Menu">${icon("menu")}</button>
        <span role="status">${syncMarker()}</span>
      </div>
      <header>
        <div><h1>${title}</h1>${subtitle && html`<p>${subtitle}</p>`}</div>
        ${tools}
      </header>
      ${replica.status.loaded ? children : html`<p class="empty">Loading…</p>`}
    </main>
  `;
}

/** Shows nothing while all is well. */
export function syncMarker() {
  const { online, pending, error, storageError } = replica.status;
  const trouble = online ? (error?.message ?? (storageError && "This device cannot store changes")) : "Offline";
  const waiting = pending ? ` · ${pending} ${pending === 1 ? "change" : "changes"} waiting` : "";
  return trouble && html`<span class="marker">${icon("offline")}${trouble}${waiting}</span>`;
}

/**
 * @param {import("./icon.js").IconName} picture
 * @param {string} text
 */
export const empty = (picture, text) => html`<p class="empty">${icon(picture)}${text}</p>`;
