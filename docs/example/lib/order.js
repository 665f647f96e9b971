import { replica } from "./session.js";
/** @import { Item } from "@taskwell/client" */

/** Leaves room for twenty moves into one spot before a section has to be renumbered. */
const gap = 2 ** 20;

/**
 * As the server sorts: by rank, and those without one last.
 * @param {{ rank: number | null }} a
 * @param {{ rank: number | null }} b
 */
export const byRank = (a, b) => (a.rank ?? Number.MAX_VALUE) - (b.rank ?? Number.MAX_VALUE);

/**
 * Puts a task at a place in a section, as a rule with one write.
 * @param {Item<"task">} task
 * @param {{ key: string | null, tasks: Item<"task">[] }} section
 * @param {number} place Counted without the task itself.
 */
export function move(task, { key: sectionKey, tasks }, place) {
  const others = tasks.filter((other) => other.key !== task.key);
  const [above, below] = [others[place - 1], others[place]];
  const low = above ? above.rank : (below?.rank ?? 0) - 2 * gap;
  const high = below?.rank ?? (low ?? 0) + 2 * gap;
  if (low !== null && high - low > 1) {
    replica.update("task", task.key, { sectionKey, rank: Math.floor((low + high) / 2) });
    return;
  }
  others.toSpliced(place, 0, task).forEach((each, index) => {
    replica.update("task", each.key, { rank: index * gap, ...(each === task && { sectionKey }) });
  });
}
