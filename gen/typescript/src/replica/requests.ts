// How queued writes become requests.
import type { AnyInput, Method, PathOf } from "../operation.js";
import type { Copy } from "./copy.js";
import { type Fields, namedBy, type QueuedWrite, references } from "./records.js";
import type { ItemType, WritableType } from "./types.js";

export const maxBatchLength = 100;
/** At three bytes each, these stay within the 1 MiB that a body may have. */
const maxBatchCharacters = 300_000;
/**
 * Stands for an id that will never be known. The write is sent all the same, because only the server can tell whether
 * to refuse it or whether it has had it before.
 */
const nothingsId = Number.MAX_SAFE_INTEGER;

const routes = {
  task: ["/api/v2/tasks", "/api/v2/tasks/{id}"],
  project: ["/api/v2/projects", "/api/v2/projects/{id}"],
  section: ["/api/v2/projects/{id}/sections", "/api/v2/projects/{id}/sections/{sectionId}"],
  comment: ["/api/v2/tasks/{id}/comments", "/api/v2/tasks/{id}/comments/{commentId}"],
} satisfies Record<WritableType, [PathOf<"post">, PathOf<"patch"> & PathOf<"delete">]>;

/** Never empty. */
export type Shipment = readonly [QueuedWrite, ...QueuedWrite[]];

/** The keys that a write needs the ids of, and that have none yet. */
export function unknownKeys(write: QueuedWrite, copy: Copy): string[] {
  const needed = namedBy(write).slice(write.action === "create" ? 1 : 0);
  return needed.filter(({ type, key }) => copy.idOf(type, key) === null).map(({ key }) => key);
}

/** The first write, and up to `limit` in all if the next ones can go in a batch with it. */
export function shipmentOf([first, ...later]: Shipment, copy: Copy, limit: number): Shipment {
  const created = new Set<string>();
  let characters = 0;
  const fits = (write: QueuedWrite) => {
    const { type, action, replica, key, fields } = write;
    characters += JSON.stringify(fields).length;
    if (type !== "task" || replica !== first.replica || characters > maxBatchCharacters) return false;
    // The feed must tell a task's id before it is trashed, or it could not be restored.
    const nameable = { create: created, update: created, delete: new Set<string>() };
    if (action !== "create" && action !== "update" && action !== "delete") return false;
    if (!unknownKeys(write, copy).every((unknown) => nameable[action].has(unknown))) return false;
    if (action === "create") created.add(key);
    return true;
  };
  if (!fits(first)) return [first];
  const candidates = later.slice(0, limit - 1);
  const end = candidates.findIndex((write) => !fits(write));
  return [first, ...(end < 0 ? candidates : candidates.slice(0, end))];
}

export function requestOf(writes: Shipment, copy: Copy): [Method, string, AnyInput] {
  const [first] = writes;
  const { userId, replica, action, type, key } = first;
  const numbers = writes.length > 1 ? `${first.number}-${writes.at(-1)?.number ?? ""}` : first.number;
  const input = { headers: { "Replica-Write": `${userId}:${replica}:${numbers}` }, onlyAs: userId };
  if (writes.length > 1) {
    const operations = writes.map((write) => operationOf(write, copy));
    return ["post", "/api/v2/tasks/batch", { ...input, body: { operations } }];
  }

  const [collection, one] = routes[type];
  const id = idIn(first, copy, type, key);
  const container = references.find((reference) => first.within && reference.key in first.within);
  const containerId = container ? idIn(first, copy, container.type, first.within?.[container.key]) : nothingsId;
  const path = first.within ? { id: containerId, [`${type}Id`]: id } : { id };
  const body = bodyOf(first, copy);
  switch (action) {
    case "create":
      return ["post", collection, { ...input, path, body: { ...body, clientId: key } }];
    case "update":
      return ["patch", one, { ...input, path, body }];
    case "delete":
      return ["delete", one, { ...input, path }];
    default:
      return ["post", `${one}/${action}`, { ...input, path, body: action === "postpone" ? body : undefined }];
  }
}

function operationOf(write: QueuedWrite, copy: Copy): Fields {
  const { action: op, key, fields } = write;
  const unknown = unknownKeys(write, copy);
  const name = op === "create" || unknown.includes(key) ? { clientId: key } : { id: idIn(write, copy, "task", key) };
  if (op === "delete") return { op, ...name };
  const parentClientId = unknown.find((candidate) => candidate === fields.parentKey);
  return {
    op,
    ...name,
    parentClientId,
    task: { ...bodyOf(write, copy), ...(parentClientId && { parentId: undefined }) },
  };
}

function bodyOf(write: QueuedWrite, copy: Copy): Fields {
  return Object.fromEntries(
    Object.entries(write.fields).map(([field, value]) => {
      const reference = references.find(({ key }) => key === field);
      return reference
        ? [reference.id, value === null ? null : idIn(write, copy, reference.type, value)]
        : [field, value];
    }),
  );
}

function idIn(write: QueuedWrite, copy: Copy, type: ItemType, key: unknown): number {
  const isKnown = typeof key === "string" && !write.lost?.includes(`${type}/${key}`);
  return (isKnown ? copy.idOf(type, key) : null) ?? nothingsId;
}
