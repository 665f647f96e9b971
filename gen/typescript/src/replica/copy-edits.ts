// The commits that change the copy.
import type { Change } from "../feed.js";
import type { User } from "../models.gen.js";
import { uuid } from "../uuid.js";
import type { Edits } from "./ledger.js";
import { type Alias, type Fields, namedBy, type TypedRow } from "./records.js";
import type { State } from "./state.js";
import type { ItemType } from "./types.js";

/** As long as a task can come back from the trash. */
const keyRetentionMs = 30 * 24 * 60 * 60 * 1000;

const objectKey = (type: ItemType, id: number | null) => `object/${type}/${String(id)}`;

function allRows({ copy }: State): TypedRow[] {
  return [...copy.types()].flatMap((type) => [...copy.rows(type)].map((row) => ({ type, row })));
}

/** Applies changes of the feed, and learns the ids of what was created here. */
export function applyChanges(edits: Edits, { copy }: State, changes: readonly Change<ItemType>[]): void {
  const aliasOf = (key: string) => (edits.get(`key/${key}`) as Alias | undefined) ?? copy.aliases.get(key);
  for (const { type, id, data } of changes) {
    edits.set(objectKey(type, id), data ?? undefined);
    if (!data) continue;
    const clientId = ("clientId" in data && data.clientId) || "";
    // A restored server gives ids out again.
    const key = copy.keyOf(type, id);
    if (key !== clientId && aliasOf(key)?.id === id) edits.set(`key/${key}`, { type, id: null });
    const alias = aliasOf(clientId);
    if (alias?.type === type && (alias.id ?? id) === id) edits.set(`key/${clientId}`, { type, id });
  }
}

/** Swaps the copy for one that was read from the start. */
export function replaceCopy(edits: Edits, state: State, changes: readonly Change<ItemType>[]): void {
  const fresh = new Map(changes.map(({ type, id, data }) => [objectKey(type, id), data as Fields | null]));
  const awaited = new Set(
    state.queue
      .filter(({ action }) => action === "restore")
      .flatMap(({ key, restored = [] }) => [`task/${key}`, ...restored.map(({ type, row }) => `${type}/${row.key}`)]),
  );

  const lost = new Set<string>();
  for (const { type, row } of allRows(state)) {
    edits.set(objectKey(type, row.id), undefined);
    const now = fresh.get(objectKey(type, row.id));
    if (now ? now.createdAt === row.createdAt : awaited.has(`${type}/${row.key}`)) continue;
    if (state.copy.aliases.has(row.key)) edits.set(`key/${row.key}`, { type, id: null });
    else lost.add(`${type}/${row.key}`);
  }
  for (const write of state.queue) {
    const names = namedBy(write).map(({ type, key }) => `${type}/${key}`);
    const newlyLost = names.filter((name) => lost.has(name));
    if (newlyLost.length > 0) edits.set(`write/${write.id}`, { ...write, lost: [...(write.lost ?? []), ...newlyLost] });
  }
  applyChanges(edits, state, changes);
}

/** Records a login or a logout. Another user's copy is erased, but their writes wait for them. */
export function setUser(edits: Edits, state: State, user: User | null): void {
  edits.set("account", { user, epoch: uuid() });
  if (user?.id === state.user?.id) return;
  edits.set("feed", undefined);
  for (const { type, row } of allRows(state)) edits.set(objectKey(type, row.id), undefined);
}

/** Forgets the keys of what has long been gone. */
export function sweepKeys(edits: Edits, { copy, writes }: State, now: number): void {
  if (writes.size > 0) return;
  for (const [key, alias] of copy.aliases) {
    if (copy.get(alias.type, key)) continue;
    const { missingSince = now } = alias;
    edits.set(`key/${key}`, now - missingSince > keyRetentionMs ? undefined : { ...alias, missingSince });
  }
}
