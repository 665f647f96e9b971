import type { User } from "../models.gen.js";
import { Copy } from "./copy.js";
import type { Account, Alias, Draft, Fields, Position, QueuedWrite, StoredRefusal } from "./records.js";
import { assign } from "./store.js";
import type { ItemType, Refusal } from "./types.js";

/** The entries of the store, parsed. */
export class State {
  /** What the server and other tabs know this store by. */
  name: string | undefined;
  /** The number of the latest write. */
  lastNumber = 0;
  account: Account | undefined;
  position: Position | undefined;
  readonly copy = new Copy();
  /** Of all users. */
  readonly writes = new Map<string, QueuedWrite>();
  /** This tab's writes on their way to the store. */
  readonly drafts = new Map<string, Draft>();
  /** The present user's stored writes, in order. */
  queue: readonly QueuedWrite[] = [];
  /** The present user's. */
  refusals: readonly Refusal[] = [];
  readonly #refusals = new Map<string, StoredRefusal>();

  get user(): User | null {
    return this.account?.user ?? null;
  }

  get pending(): number {
    return this.user ? this.queue.length + this.drafts.size : 0;
  }

  /** Returns whether any item may look different now. */
  apply(entries: ReadonlyMap<string, string | undefined>): boolean {
    const kinds = new Set<string>();
    const userId = this.user?.id;
    for (const [key, json] of entries) {
      const [kind = "", name = "", id] = key.split("/");
      kinds.add(kind);
      this.#set(kind, name, Number(id), json === undefined ? undefined : JSON.parse(json));
    }
    const isOtherUser = userId !== this.user?.id;
    if (isOtherUser || kinds.has("write")) this.queue = this.#ofUser(this.writes);
    if (isOtherUser || kinds.has("refusal")) this.refusals = this.#ofUser(this.#refusals).map(({ refusal }) => refusal);
    return isOtherUser || ["object", "key", "write"].some((kind) => kinds.has(kind));
  }

  /** The present user's writes, stored or not. */
  waiting(): Draft[] {
    return [...this.queue, ...[...this.drafts.values()].filter(({ userId }) => userId === this.user?.id)];
  }

  #set(kind: string, name: string, id: number, value: unknown): void {
    switch (kind) {
      case "name":
        this.name = value as string | undefined;
        break;
      case "number":
        this.lastNumber = Math.max(this.lastNumber, Number(value ?? 0));
        break;
      case "account":
        this.account = value as Account | undefined;
        break;
      case "feed":
        this.position = value as Position | undefined;
        break;
      case "key":
        this.copy.setAlias(name, value as Alias | undefined);
        break;
      case "object":
        this.copy.setObject(name as ItemType, id, value as Fields | undefined);
        break;
      case "write":
        assign(this.writes, name, value as QueuedWrite | undefined);
        this.drafts.delete(name);
        break;
      case "refusal":
        assign(this.#refusals, name, value as StoredRefusal | undefined);
    }
  }

  #ofUser<T extends { userId: number; number: number }>(all: Map<string, T>): T[] {
    return [...all.values()].filter(({ userId }) => userId === this.user?.id).sort((a, b) => a.number - b.number);
  }
}
