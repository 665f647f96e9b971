import { replica } from "./session.js";
/** @import { Item } from "@taskwell/client" */

const base = new URL(document.baseURI).pathname;

/** Reads an address such as projects/5/board?task=7. */
export function route() {
  const [view = "", project = "", tab = ""] = location.pathname.slice(base.length).split("/");
  const query = new URLSearchParams(location.search);
  return {
    view: view || "today",
    project: replica.get("project", project),
    tab,
    task: replica.get("task", query.get("task")),
    search: query.get("q") ?? "",
  };
}

/**
 * An id works for everyone. Until there is one, the key works on this device.
 * @param {Item<"project">} project
 * @param {string} tab
 */
export function projectLink(project, tab = localStorage.getItem(`layout of ${project.key}`) ?? "list") {
  return `projects/${project.id ?? project.key}/${tab}`;
}

/**
 * The present view, with this task open beside it or with none.
 * @param {Item<"task">} [task]
 */
export function taskLink(task) {
  const url = new URL(location.href);
  if (task) url.searchParams.set("task", String(task.id ?? task.key));
  else url.searchParams.delete("task");
  return url.href;
}

/** @param {string} href */
export function go(href, { replace = false } = {}) {
  history[replace ? "replaceState" : "pushState"](null, "", href);
  dispatchEvent(new PopStateEvent("popstate"));
}

/**
 * Follows the app's links without a reload.
 * @param {() => void} listener
 */
export function onNavigate(listener) {
  addEventListener("popstate", listener);
  addEventListener("click", (event) => {
    const link = event.target instanceof Element ? event.target.closest("a") : null;
    const wantsTab = event.ctrlKey || event.metaKey || event.shiftKey || event.altKey;
    if (!link?.href.startsWith(location.origin + base) || link.target || wantsTab) return;
    event.preventDefault();
    document.getElementById("menu")?.togglePopover(false);
    go(link.href);
  });
}
