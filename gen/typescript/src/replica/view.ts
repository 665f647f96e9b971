import { sameItems } from "./observable.js";
import { Overlay } from "./overlay.js";
import { type Draft, type Fields, references, type Row, type TypedRow } from "./records.js";
import type { State } from "./state.js";
import type { ItemKey, ItemType } from "./types.js";

/** What the app reads. Nothing is worked out before it is asked for, and what has not changed stays the same object. */
export class View {
  readonly #state: State;
  readonly #lists = new Map<string, { rows: readonly Row[]; version: number }>();
  #overlay: Overlay;
  #isStale = true;
  version = 0;

  constructor(state: State) {
    this.#state = state;
    this.#overlay = new Overlay(state.copy);
  }

  invalidate(): void {
    this.#isStale = true;
    this.version++;
  }

  /** Shows one more write, without going over the earlier ones. */
  append(draft: Draft): void {
    const { user } = this.#state;
    if (user && !this.#isStale) this.#overlay.apply(draft, user);
    this.version++;
  }

  get(type: ItemType, key: ItemKey): Row | undefined {
    return this.#current().get(type, this.#state.copy.keyOf(type, key));
  }

  list(type: ItemType, filter: Fields): readonly Row[] {
    const conditions = Object.entries(filter).filter(([, value]) => value !== undefined);
    const name = JSON.stringify([type, conditions]);
    const known = this.#lists.get(name);
    if (known?.version === this.version) return known.rows;

    const overlay = this.#current();
    const indexed = references.find(({ key }) => typeof filter[key] === "string");
    const found = (indexed ? overlay.referrers(type, indexed, filter[indexed.key] as string) : overlay.all(type))
      .filter((row) => conditions.every(([field, value]) => row[field] === value))
      .sort((a, b) => (a.id ?? Number.MAX_VALUE) - (b.id ?? Number.MAX_VALUE));
    const rows = known && sameItems(known.rows, found) ? known.rows : Object.freeze(found);
    this.#lists.set(name, { rows, version: this.version });
    return rows;
  }

  /** A task and all that would go to the trash with it. */
  tree(key: string): TypedRow[] {
    const row = this.get("task", key);
    return row ? [{ type: "task", row }, ...this.#current().dependents("task", key)] : [];
  }

  #current(): Overlay {
    if (!this.#isStale) return this.#overlay;
    const { copy, user } = this.#state;
    const overlay = new Overlay(copy);
    if (user) for (const write of this.#state.waiting()) overlay.apply(write, user);
    overlay.keepIdentities(this.#overlay);
    this.#isStale = false;
    return (this.#overlay = overlay);
  }
}
