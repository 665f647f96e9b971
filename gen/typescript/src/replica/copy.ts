import { type Alias, type Fields, itemTypes, references, type Row } from "./records.js";
import { assign } from "./store.js";
import type { ItemKey, ItemType } from "./types.js";

/** The objects as the feed gave them, with their keys. */
export class Copy {
  readonly aliases = new Map<string, Alias>();
  readonly #keysById = new Map<string, string>();
  readonly #rows = new Map<ItemType, Map<number, Row>>();
  /** By `type/field/id`, the rows whose field refers to that id. */
  readonly #referrers = new Map<string, Set<Row>>();

  idOf(type: ItemType, key: ItemKey): number | null {
    const alias = this.aliases.get(String(key));
    if (alias) return alias.type === type ? alias.id : null;
    return /^\d+$/.test(String(key)) ? Number(key) : null;
  }

  /** The one key of an item that is named by its key or its id. */
  keyOf(type: ItemType, key: ItemKey): string {
    return this.#keysById.get(`${type}/${key}`) ?? String(key);
  }

  get(type: ItemType, key: ItemKey): Row | undefined {
    return this.#rows.get(type)?.get(this.idOf(type, key) ?? 0);
  }

  rows(type: ItemType): Iterable<Row> {
    return this.#rows.get(type)?.values() ?? [];
  }

  /** Includes types that only a newer version of the app knows. */
  types(): Iterable<ItemType> {
    return this.#rows.keys();
  }

  referrers(type: ItemType, idField: string, id: number | null): Iterable<Row> {
    return this.#referrers.get(`${type}/${idField}/${String(id)}`) ?? [];
  }

  setAlias(key: string, alias: Alias | undefined): void {
    const before = this.aliases.get(key);
    assign(this.aliases, key, alias);
    if (before?.id === alias?.id) return;
    if (before?.id && this.keyOf(before.type, before.id) === key) this.#rename(before.type, before.id, undefined);
    if (alias?.id) this.#rename(alias.type, alias.id, key);
  }

  setObject(type: ItemType, id: number, data: Fields | undefined): void {
    const rows = this.#rows.get(type) ?? new Map<number, Row>();
    this.#rows.set(type, rows);
    const before = rows.get(id);
    const row = data && this.#rowOf(type, id, data);
    assign(rows, id, row);
    for (const { id: field } of references) {
      if (before) this.#index(type, field, before, "delete");
      if (row) this.#index(type, field, row, "add");
    }
  }

  #rowOf(type: ItemType, id: number, data: Fields): Row {
    const keys: Record<string, string | null> = {};
    for (const reference of references) {
      const target = data[reference.id] as number | null | undefined;
      if (target !== undefined) keys[reference.key] = target === null ? null : this.keyOf(reference.type, target);
    }
    return { ...data, ...keys, id, key: this.keyOf(type, id), pending: false };
  }

  #index(type: ItemType, field: string, row: Row, change: "add" | "delete"): void {
    const target = row[field];
    if (typeof target !== "number") return;
    const place = `${type}/${field}/${target}`;
    const rows = this.#referrers.get(place) ?? new Set<Row>();
    rows[change](row);
    assign(this.#referrers, place, rows.size > 0 ? rows : undefined);
  }

  #rename(type: ItemType, id: number, key: string | undefined): void {
    assign(this.#keysById, `${type}/${id}`, key);
    const row = this.get(type, id);
    if (row) this.setObject(type, id, row);
    for (const reference of references.filter((candidate) => candidate.type === type)) {
      for (const other of itemTypes) {
        for (const referrer of [...this.referrers(other, reference.id, id)]) {
          this.setObject(other, referrer.id ?? 0, referrer);
        }
      }
    }
  }
}
