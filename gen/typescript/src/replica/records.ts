// What a replica keeps in its store, as JSON.
import { feedTypes } from "../feed-types.gen.js";
import type { User } from "../models.gen.js";
import type { ItemType, Refusal, ReplicaWrite } from "./types.js";

/** This fails to compile when the contract has a type that `FeedData` lacks. */
export const itemTypes: readonly ItemType[] = feedTypes;

/** The fields by which one item refers to another. */
export const references = [
  { id: "parentId", key: "parentKey", type: "task" },
  { id: "taskId", key: "taskKey", type: "task" },
  { id: "projectId", key: "projectKey", type: "project" },
  { id: "sectionId", key: "sectionKey", type: "section" },
] as const;

export type Fields = Readonly<Record<string, unknown>>;

/** An item of any type. */
export type Row = Fields & { readonly key: string; readonly id: number | null; readonly pending: boolean };

export interface TypedRow {
  type: ItemType;
  row: Row;
}

/** Under `account`. */
export interface Account {
  user: User | null;
  /** New with each login and logout, so that a reply to an earlier one can be told. */
  epoch: string;
}

/** Under `feed`. */
export interface Position {
  cursor: string;
  /** New with each step. Only a reader that started from this one may take the next. */
  stamp: string;
}

/** Under `key/<key>`, for what was created here. Its key is its `clientId`; that of anything else is its id. */
export interface Alias {
  type: ItemType;
  id: number | null;
  /** Since when the copy has been without it. */
  missingSince?: number;
}

/** A write that has not been stored yet. */
export interface Draft extends ReplicaWrite {
  id: string;
  userId: number;
  madeAt: string;
  /** The project of a section, or the task of a comment, which their paths name. */
  within?: Fields;
  /** What a restore brings back. */
  restored?: TypedRow[];
  /** As `type/key`, what it names that the server no longer has, and whose id may be another's now. */
  lost?: string[];
}

/** Under `write/<id>`. */
export interface QueuedWrite extends Draft {
  replica: string;
  number: number;
}

/** Under `refusal/<id>`. */
export interface StoredRefusal {
  userId: number;
  number: number;
  refusal: Refusal;
}

/** Every item that a write names, itself first. */
export function namedBy(write: Draft): { type: ItemType; key: string }[] {
  const fields = { ...write.fields, ...write.within };
  const others = references.flatMap(({ key: field, type }) => {
    const key = fields[field];
    return typeof key === "string" ? [{ type, key }] : [];
  });
  return [{ type: write.type, key: write.key }, ...others];
}
