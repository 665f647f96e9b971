import { toast } from "../parts/toasts.js";
import { dayOf, toDate } from "./dates.js";
import { isMe, replica } from "./session.js";
/** @import { Item } from "@taskwell/client" */

/** @param {Item<"task">} task */
export const isOpen = (task) => task.status !== "completed" && task.status !== "cancelled";

/** @param {Item<"task">} task */
export const projectOf = (task) => replica.get("project", task.projectKey);

/** @param {Item<"project">} project */
export const mayEditIn = (project) => project.role !== "viewer" && !project.archived;

/**
 * Only decides what to offer. The server has the last word.
 * @param {Item<"task">} task
 */
export function mayEdit(task) {
  const project = projectOf(task);
  return project ? mayEditIn(project) : isMe(task.ownerId);
}

/**
 * The open tasks that are due on the chosen days, soonest first. Those of archived projects rest.
 * @param {(day: string) => boolean} chosen
 */
export function dueTasks(chosen) {
  return replica
    .list("task")
    .filter((task) => isOpen(task) && task.dueDate && chosen(dayOf(task.dueDate)) && !projectOf(task)?.archived)
    .map((task) => ({ task, at: toDate(task.dueDate ?? "").getTime() }))
    .sort((a, b) => a.at - b.at)
    .map(({ task }) => task);
}

/** @param {Item<"task">} task */
export function toggle(task) {
  const status = isOpen(task) ? "completed" : "pending";
  replica.update("task", task.key, { status });
  if (status === "pending") return;
  // Reopening a repeating task would leave its successor beside it.
  const undo = () => replica.update("task", task.key, { status: task.status });
  toast(`Completed “${task.title}”`, task.recurrence ? undefined : { label: "Undo", run: undo });
}
