// The public types of a replica.
import type { FeedData } from "../feed.js";
import type { FieldError, ProjectPatch, SectionPatch, TaskPatch, User } from "../models.gen.js";

export type ItemType = keyof FeedData;

/** An item's key, or its id. */
export type ItemKey = string | number;

/** `parentId` gets a `parentKey` beside it. Ids are `Missing` while the server has yet to give them. */
type Linked<Data, Missing, Name extends string = "parent" | "project" | "section" | "task"> = {
  [N in Name as `${N}Id` extends keyof Data ? `${N}Key` : never]: null extends Data[`${N}Id` & keyof Data]
    ? string | null
    : string;
} & { [Field in keyof Data]: Field extends "id" | `${Name}Id` ? Data[Field] | Missing : Data[Field] };

/** An object of the feed, with the waiting writes applied. One that was made here has no `id` until the server has it. */
export type Item<Type extends ItemType = ItemType> = {
  [T in Type]: Readonly<
    Linked<FeedData[T], T extends WritableType ? null : never> & {
      /** Names it for good on this device. */
      key: string;
      /** Whether a waiting write changes it. */
      pending: boolean;
    }
  >;
}[Type];

/** The fields of an item that a list can be narrowed by. */
export type ItemFilter<Type extends ItemType> = {
  [Field in keyof Item<Type> as Item<Type>[Field] extends object ? never : Field]?: Item<Type>[Field];
};

type ServersOwn =
  | "id"
  | "clientId"
  | "version"
  | "counts"
  | "ownerId"
  | "nextTaskId"
  | "postponedFrom"
  | "role"
  | "accepted"
  | `${"completed" | "deleted" | "created" | "updated"}At`
  | `${"parent" | "project" | "section"}Id`;

type Editable<Patch> = { [Field in Exclude<keyof Patch, ServersOwn>]?: Patch[Field] | undefined };

/** What an update may change, for each type that a replica writes. */
export interface ItemChanges {
  task: Editable<TaskPatch & Record<"parentKey" | "projectKey" | "sectionKey", ItemKey | null>>;
  project: Editable<ProjectPatch>;
  section: Editable<SectionPatch>;
  comment: { body: string };
}

/** What a create takes. */
export interface ItemInput {
  task: ItemChanges["task"] & { title: string };
  project: ItemChanges["project"] & { name: string };
  section: ItemChanges["section"] & { name: string; projectKey: ItemKey };
  comment: ItemChanges["comment"] & { taskKey: ItemKey };
}

export type WritableType = keyof ItemChanges;

/** A write as the app made it. */
export interface ReplicaWrite {
  readonly action: "create" | "update" | "delete" | "restore" | "skip" | "postpone";
  readonly type: WritableType;
  readonly key: string;
  readonly fields: Readonly<Record<string, unknown>>;
}

/** The facts of a `TaskwellError`, in a form that can be stored and passed between tabs. */
export interface ReplicaError {
  readonly status: number;
  readonly code: string;
  readonly message: string;
  readonly details: readonly FieldError[];
}

/** A write that was rolled back. */
export interface Refusal {
  readonly id: string;
  readonly write: ReplicaWrite;
  readonly error: ReplicaError;
  /** The writes that needed what `write` would have created. */
  readonly dependents: readonly ReplicaWrite[];
}

export interface ReplicaStatus {
  /** Whose data this is, also offline. */
  readonly user: User | null;
  /** False without a user, and once the server has said that the sign-in is over. */
  readonly signedIn: boolean;
  readonly online: boolean;
  /** Whether the copy has been filled once for this user. */
  readonly loaded: boolean;
  /** How many writes wait. */
  readonly pending: number;
  readonly refusals: readonly Refusal[];
  /** What holds up syncing. */
  readonly error: ReplicaError | null;
  /** Why the store fails. Until it works again, changes last only as long as this tab. */
  readonly storageError: string | null;
}

/** A new object after each change. Its functions always read the present state. */
export interface ReplicaSnapshot {
  readonly status: ReplicaStatus;
  readonly get: <Type extends ItemType>(type: Type, key: ItemKey | null | undefined) => Item<Type> | undefined;
  readonly list: <Type extends ItemType>(type: Type, filter?: ItemFilter<Type>) => readonly Item<Type>[];
}
