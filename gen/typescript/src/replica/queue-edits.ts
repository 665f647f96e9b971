// The commits that change the queue.
import type { Edits } from "./ledger.js";
import { namedBy, type QueuedWrite, type StoredRefusal } from "./records.js";
import type { State } from "./state.js";
import type { ReplicaError, ReplicaWrite } from "./types.js";

/** Numbers this tab's drafts and adds them to the queue. */
export function enqueueDrafts(edits: Edits, state: State, replica: string): void {
  // By the clock, so that a store which comes back from a backup does not use a number twice.
  let number = Math.max(state.lastNumber, Date.now());
  for (const draft of state.drafts.values()) {
    edits.set("number", ++number);
    edits.set(`write/${draft.id}`, { ...draft, replica, number } satisfies QueuedWrite);
    if (draft.action === "create") edits.set(`key/${draft.key}`, { type: draft.type, id: null });
  }
}

/** Rolls a write back, with those that need what it would have created. */
export function refuse(edits: Edits, state: State, write: QueuedWrite, error: ReplicaError): void {
  if (!state.writes.has(write.id)) return;
  const neverCreated = new Set(write.action === "create" ? [write.key] : []);
  const dependents: QueuedWrite[] = [];
  for (const later of state.queue) {
    if (later.id === write.id || !namedBy(later).some(({ key }) => neverCreated.has(key))) continue;
    dependents.push(later);
    if (later.action === "create") neverCreated.add(later.key);
  }

  for (const { id } of [write, ...dependents]) edits.set(`write/${id}`, undefined);
  const { id, userId, number } = write;
  const refusal = { id, write: asMade(write), error, dependents: dependents.map(asMade) };
  edits.set(`refusal/${id}`, { userId, number, refusal } satisfies StoredRefusal);
}

function asMade({ action, type, key, fields }: ReplicaWrite): ReplicaWrite {
  return { action, type, key, fields };
}
