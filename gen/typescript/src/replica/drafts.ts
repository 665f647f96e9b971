import { uuid } from "../uuid.js";
import { type Draft, type Fields, references, type TypedRow } from "./records.js";
import type { State } from "./state.js";
import type { ItemKey, ReplicaWrite, WritableType } from "./types.js";
import type { View } from "./view.js";

/** How many deleted tasks a restore can show at once. */
const undoDepth = 100;
/** Dropped, so that an item can be passed as the fields of a copy or an update. */
const neverSent = new Set(["key", "id", "pending", "version", "clientId"]);
const containers: Partial<Record<WritableType, string>> = { section: "projectKey", comment: "taskKey" };

/** Turns the app's calls into writes that hold all that sending and showing them takes. */
export class Drafter {
  readonly #state: State;
  readonly #view: View;
  /** By user and key. */
  readonly #trashed = new Map<string, TypedRow[]>();

  constructor(state: State, view: View) {
    this.#state = state;
    this.#view = view;
  }

  draft(action: ReplicaWrite["action"], type: WritableType, given: ItemKey, input: object): Draft {
    const { user, copy } = this.#state;
    if (!user) throw new Error("Nobody is signed in. Log in before writing to the replica.");
    const key = copy.keyOf(type, given);
    const fields = this.#fieldsOf(input);
    const draft: Draft = { action, type, key, fields, id: uuid(), userId: user.id, madeAt: new Date().toISOString() };

    const container = containers[type];
    if (container) draft.within = { [container]: (this.#view.get(type, key) ?? fields)[container] };
    const place = `${user.id}/${key}`;
    if (action === "restore") draft.restored = this.#trashed.get(place) ?? [];
    if (action === "delete" && type === "task" && this.#view.get(type, key)) {
      this.#trashed.delete(place);
      this.#trashed.set(place, this.#view.tree(key));
      const [oldest = ""] = this.#trashed.keys();
      if (this.#trashed.size > undoDepth) this.#trashed.delete(oldest);
    }
    return draft;
  }

  /** A copy of the input as JSON would carry it, which names other items by their keys alone. */
  #fieldsOf(input: object): Fields {
    const given = JSON.parse(JSON.stringify(input)) as Fields;
    const isPlain = (field: string) => !neverSent.has(field) && !references.some(({ id }) => id === field);
    const fields = Object.fromEntries(Object.entries(given).filter(([field]) => isPlain(field)));
    for (const { id, key, type } of references) {
      const target = (key in given ? given[key] : given[id]) as ItemKey | null | undefined;
      if (target !== undefined) fields[key] = target === null ? null : this.#state.copy.keyOf(type, target);
    }
    return fields;
  }
}
