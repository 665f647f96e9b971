import { html } from "htm/preact";
import { today } from "../lib/dates.js";
import { go, projectLink, route } from "../lib/router.js";
import { replica } from "../lib/session.js";
import { dueTasks, isOpen } from "../lib/tasks.js";
import { avatar } from "../parts/avatar.js";
import { icon } from "../parts/icon.js";
import { adder } from "../parts/inputs.js";
import { dot } from "../parts/task-list.js";

const colors = ["#14b8a6", "#f59e0b", "#8b5cf6", "#ec4899", "#3b82f6", "#84cc16"];

/** @param {string} name */
function addProject(name) {
  const color = colors[replica.list("project").length % colors.length] ?? null;
  go(projectLink(replica.create("project", { name, color })));
  document.getElementById("menu")?.togglePopover(false);
}

/** @param {string | null} projectKey */
const openIn = (projectKey) => replica.list("task", { projectKey, parentKey: null }).filter(isOpen).length;

/** On a narrow screen it is a drawer, which the browser opens and dismisses as a popover. */
export function Sidebar() {
  const { view, project: opened } = route();
  const me = replica.status.user?.id ?? null;
  /** @type {(href: string, picture: unknown, name: string, count?: number, current?: boolean) => unknown} */
  const link = (href, picture, name, count = 0, current = href === view) => html`
    <a key=${href} href=${href} aria-current=${current ? "page" : null}>
      ${picture}<span>${name}</span>${count > 0 && html`<span class="count">${count}</span>`}
    </a>
  `;
  const projects = replica.list("project", { archived: false });
  const archived = replica.list("project", { archived: true });
  /** @param {import("@taskwell/client").Item<"project">} project */
  const project = (project) =>
    link(projectLink(project), dot(project), project.name, openIn(project.key), project === opened);

  return html`
    <nav id="menu" popover="auto" aria-label="Main">
      <p class="brand"><img src="icon.svg" alt="" />Taskwell</p>
      ${link("search", icon("search"), "Search")}
      ${link("inbox", icon("inbox"), "Inbox", openIn(null))}
      ${link("today", icon("sun"), "Today", dueTasks((day) => day <= today()).length)}
      ${link("upcoming", icon("calendar"), "Upcoming")}
      ${link("notifications", icon("bell"), "Notifications", replica.list("notification", { readAt: null }).length)}
      <h2>Projects</h2>
      ${projects.map(project)}
      ${adder("Add a project", addProject)}
      ${archived.length > 0 && html`<details><summary>Archived</summary>${archived.map(project)}</details>`}
      <footer>${link("transfer", icon("transfer"), "Import and export")}${link("settings", avatar(me), "Settings")}</footer>
    </nav>
  `;
}
