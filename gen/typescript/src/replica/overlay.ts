import type { User } from "../models.gen.js";
import type { Copy } from "./copy.js";
import { defaultsOf, mergeMetadata } from "./defaults.js";
import { type Draft, type Fields, itemTypes, references, type Row, type TypedRow } from "./records.js";
import type { ItemType } from "./types.js";

type Reference = (typeof references)[number];
const [toParent, toTask, toProject, toSection] = references;

/**
 * What the waiting writes make of the copy. A write stays here until the copy is known to hold its outcome, so each
 * must look the same whether or not the copy does already.
 */
export class Overlay {
  readonly #copy: Copy;
  /** Null hides a row of the copy. */
  readonly #rows = new Map<ItemType, Map<string, Row | null>>();

  constructor(copy: Copy) {
    this.#copy = copy;
  }

  get(type: ItemType, key: string): Row | undefined {
    const row = this.#rows.get(type)?.get(key);
    return row === undefined ? this.#copy.get(type, key) : (row ?? undefined);
  }

  all(type: ItemType): Row[] {
    return this.#over(type, this.#copy.rows(type), () => true);
  }

  referrers(type: ItemType, reference: Reference, key: string): Row[] {
    const copied = this.#copy.referrers(type, reference.id, this.#copy.idOf(reference.type, key));
    return this.#over(type, copied, (row) => row[reference.key] === key);
  }

  /** All that goes with a task or a project when it is deleted. */
  dependents(type: ItemType, key: string, seen = new Set<string>()): TypedRow[] {
    // Half-way through the feed, two tasks can be each other's parent.
    if (seen.has(key)) return [];
    seen.add(key);
    const reference = type === "task" ? toTask : toProject;
    // A project with tasks cannot be deleted, and notifications stay.
    const attached = itemTypes
      .filter((other) => other !== "task" && other !== "notification")
      .flatMap((other) => this.referrers(other, reference, key).map((row) => ({ type: other, row })));
    if (type !== "task") return attached;
    const subtasks = this.referrers(type, toParent, key);
    return [...attached, ...subtasks.flatMap((row) => [{ type, row }, ...this.dependents(type, row.key, seen)])];
  }

  apply(write: Draft, user: User): void {
    const { type, key, madeAt } = write;
    if (write.lost?.includes(`${type}/${key}`)) return;
    const fields = write.fields.timeZone === null ? { ...write.fields, timeZone: user.timeZone } : write.fields;
    const row = this.get(type, key);
    switch (write.action) {
      case "create":
        this.#create({ ...write, fields }, user, row);
        break;
      case "delete":
        this.#delete(type, key);
        break;
      case "restore":
        for (const restored of write.restored ?? []) {
          this.#put(restored.type, this.get(restored.type, restored.row.key) ?? restored.row);
        }
        break;
      default:
        if (row) this.#update(type, row, fields, madeAt);
    }
  }

  /** Takes over the rows of an earlier overlay that have not changed. */
  keepIdentities(earlier: Overlay): void {
    for (const [type, rows] of this.#rows) {
      for (const [key, row] of rows) {
        const before = earlier.#rows.get(type)?.get(key);
        if (before && JSON.stringify(before) === JSON.stringify(row)) rows.set(key, before);
      }
    }
  }

  #create(write: Draft, user: User, copied: Row | undefined): void {
    const { type, key, fields } = write;
    if (copied) {
      // The feed may bring it before what it refers to, whose key would then be unknown.
      const given = references.filter((reference) => fields[reference.key] !== undefined);
      this.#put(type, { ...copied, ...Object.fromEntries(given.map(({ key: field }) => [field, fields[field]])) });
      return;
    }
    // Only the feed tells an id, so it has brought the item and taken it away since.
    if (this.#copy.idOf(type, key) !== null) return;
    const parent = typeof fields.parentKey === "string" ? this.get(type, fields.parentKey) : undefined;
    const blank = {
      ...defaultsOf(write, user),
      ...(parent && { projectKey: parent.projectKey }),
      key,
      id: null,
      pending: true,
    };
    this.#update(type, blank, fields, write.madeAt);
  }

  #update(type: ItemType, row: Row, fields: Fields, madeAt: string): void {
    const changed: Record<string, unknown> = { ...fields };
    if ("metadata" in fields) changed.metadata = mergeMetadata(row.metadata, fields.metadata);
    if (type === "task") {
      if (fields.labels === null) changed.labels = [];
      if (fields.status) changed.completedAt = fields.status === "completed" ? (row.completedAt ?? madeAt) : null;
      const leavesProject = "projectKey" in fields && fields.projectKey !== row.projectKey;
      if (leavesProject && (fields.sectionKey ?? row.sectionKey) === row.sectionKey) changed.sectionKey = null;
      // The server will refuse it, and until then nothing must go round in circles.
      if (this.#isAtOrBelow(fields.parentKey, row.key)) changed.parentKey = row.parentKey;
    }
    this.#put(type, { ...row, ...changed });

    if (type !== "task" || !("projectKey" in fields)) return;
    for (const subtask of this.referrers(type, toParent, row.key)) {
      if (subtask.projectKey !== fields.projectKey)
        this.#update(type, subtask, { projectKey: fields.projectKey }, madeAt);
    }
  }

  #isAtOrBelow(start: unknown, key: string): boolean {
    const seen = new Set<string>();
    for (let at = start; typeof at === "string" && !seen.has(at); at = this.get("task", at)?.parentKey) seen.add(at);
    return seen.has(key);
  }

  #delete(type: ItemType, key: string): void {
    if (type === "section") {
      for (const task of this.referrers("task", toSection, key)) this.#put("task", { ...task, sectionKey: null });
    } else if (type !== "comment") {
      for (const dependent of this.dependents(type, key)) this.#rowsOf(dependent.type).set(dependent.row.key, null);
    }
    this.#rowsOf(type).set(key, null);
  }

  #put(type: ItemType, row: Row): void {
    const ids: Record<string, number | null> = {};
    for (const reference of references) {
      const key = row[reference.key] as string | null | undefined;
      if (key !== undefined) ids[reference.id] = key === null ? null : this.#copy.idOf(reference.type, key);
    }
    this.#rowsOf(type).set(row.key, { ...row, ...ids, id: this.#copy.idOf(type, row.key), pending: true });
  }

  #rowsOf(type: ItemType): Map<string, Row | null> {
    const rows = this.#rows.get(type) ?? new Map<string, Row | null>();
    this.#rows.set(type, rows);
    return rows;
  }

  #over(type: ItemType, copied: Iterable<Row>, matches: (row: Row) => boolean): Row[] {
    const own = this.#rowsOf(type);
    const rows: Row[] = [];
    for (const row of copied) if (!own.has(row.key)) rows.push(row);
    for (const row of own.values()) if (row && matches(row)) rows.push(row);
    return rows;
  }
}
