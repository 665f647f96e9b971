import type { FeedData } from "../feed.js";
import type { User } from "../models.gen.js";
import type { Draft, Fields } from "./records.js";
import type { WritableType } from "./types.js";

/** What the server gives a new object where its create is silent. The types see to it that no field is missing. */
export function defaultsOf({ type, key, madeAt }: Draft, user: User): Fields {
  const common = { clientId: key, createdAt: madeAt, updatedAt: madeAt };
  const defaults: { [T in WritableType]: Omit<FeedData[T], "id" | `${"parent" | "project" | "section" | "task"}Id`> } =
    {
      task: {
        ...common,
        title: "",
        description: null,
        status: "pending",
        priority: "medium",
        isPublic: false,
        ownerId: user.id,
        assignedTo: null,
        dueDate: null,
        startDate: null,
        postponedFrom: null,
        rank: null,
        labels: [],
        recurrence: null,
        repeatFrom: "schedule",
        repeatSubtasks: false,
        timeZone: user.timeZone,
        nextTaskId: null,
        metadata: {},
        completedAt: null,
        deletedAt: null,
        version: 1,
      },
      project: {
        ...common,
        name: "",
        description: null,
        color: null,
        archived: false,
        role: "owner",
        accepted: true,
        metadata: {},
      },
      section: { ...common, name: "", rank: null },
      comment: { ...common, authorId: user.id, body: "" },
    };
  return type === "task" ? { ...defaults.task, parentKey: null, projectKey: null, sectionKey: null } : defaults[type];
}

/** Merges by top-level key, as the server does. */
export function mergeMetadata(present: unknown, patch: unknown): Fields {
  if (patch === null) return {};
  const merged = { ...(present as Fields), ...(patch as Fields) };
  return Object.fromEntries(Object.entries(merged).filter(([, value]) => value !== null));
}
