import { html } from "htm/preact";
import { useEffect, useRef } from "preact/hooks";
import { go, route } from "../lib/router.js";
import { replica } from "../lib/session.js";
import { isOpen } from "../lib/tasks.js";
import { empty, Page } from "../parts/page.js";
import { TaskList } from "../parts/task-list.js";

/** @param {string} text */
const fold = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/**
 * Finds the tasks that have every word, without case and accents. It works offline.
 * @param {string} search
 */
function find(search) {
  const words = fold(search).match(/\S+/g);
  if (!words) return [];
  const found = replica.list("task").filter((task) => {
    const comments = replica.list("comment", { taskKey: task.key }).map(({ body }) => body);
    const text = fold([task.title, task.description, ...task.labels, ...comments].join("\n"));
    return words.every((word) => text.includes(word));
  });
  return found.sort((a, b) => Number(isOpen(b)) - Number(isOpen(a)));
}

export function Search() {
  const { search } = route();
  const found = find(search);
  const field = useRef(/** @type {HTMLInputElement | null} */ (null));
  useEffect(() => field.current?.focus(), []);
  const type = () => go(`search?q=${encodeURIComponent(field.current?.value ?? "")}`, { replace: true });

  return html`
    <${Page} title="Search">
      <input ref=${field} type="search" aria-label="Search" placeholder="Titles, notes, labels and comments" value=${search} onInput=${type} />
      <${TaskList} tasks=${found} showProject />
      ${search && found.length === 0 && empty("search", "No task has all of these words.")}
    <//>
  `;
}
