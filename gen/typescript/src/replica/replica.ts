import { type Backstage, backstageOf } from "../backstage.js";
import { TaskwellError } from "../errors.js";
import type { Cancellable } from "../operation.js";
import { unlessAborted } from "../retry.js";
import type { Taskwell } from "../taskwell.js";
import { uuid } from "../uuid.js";
import { Drafter } from "./drafts.js";
import { Engine } from "./engine.js";
import { indexedDbStore } from "./indexed-db.js";
import { derive, type Observable, Publisher, sameItems, until } from "./observable.js";
import type { Row } from "./records.js";
import { memoryStore, type ReplicaStore } from "./store.js";
import type {
  Item,
  ItemChanges,
  ItemFilter,
  ItemInput,
  ItemKey,
  ItemType,
  ReplicaSnapshot,
  ReplicaStatus,
  ReplicaWrite,
  WritableType,
} from "./types.js";

export interface ReplicaOptions {
  /** Where it keeps itself: by default in IndexedDB, or in memory where there is none. */
  store?: ReplicaStore | undefined;
}

/** A local copy of all that the signed-in user has. Writes show at once, and reach the server exactly once. */
export class Replica implements ReplicaSnapshot, Observable<ReplicaSnapshot> {
  readonly #engine: Engine;
  readonly #drafter: Drafter;
  readonly #publisher = new Publisher(() => this.getSnapshot());
  #status: ReplicaStatus | undefined;
  #latest: { version: number; snapshot: ReplicaSnapshot } | undefined;

  /** Opens what the store holds, with or without a network, and follows the client's logins from then on. */
  static async open(taskwell: Taskwell, { store }: ReplicaOptions = {}): Promise<Replica> {
    const client = backstageOf.get(taskwell);
    if (!client) throw new TypeError("Replica.open takes a Taskwell client.");
    store ??= "indexedDB" in globalThis ? indexedDbStore(`taskwell ${client.options.baseUrl}`) : memoryStore();
    const replica = new Replica(client, store);
    await replica.#engine.open();
    return replica;
  }

  private constructor(client: Backstage, store: ReplicaStore) {
    this.#engine = new Engine(client, store, () => {
      this.#publisher.publish();
    });
    this.#drafter = new Drafter(this.#engine.state, this.#engine.view);
  }

  get status(): ReplicaStatus {
    const { state, link, ledger } = this.#engine;
    const status: ReplicaStatus = {
      user: state.user,
      signedIn: state.user !== null && !link.ended,
      online: link.online,
      loaded: state.position !== undefined,
      pending: state.pending,
      refusals: state.refusals,
      error: link.error,
      storageError: ledger.error,
    };
    if (!this.#status || !sameItems(Object.values(status), Object.values(this.#status))) this.#status = status;
    return this.#status;
  }

  readonly get = <Type extends ItemType>(type: Type, key: ItemKey | null | undefined): Item<Type> | undefined =>
    this.#engine.view.get(type, key ?? "") as Item<Type> | undefined;

  /** The items of a type, oldest first, or those of them whose fields have the values in `filter`. */
  readonly list = <Type extends ItemType>(type: Type, filter: ItemFilter<Type> = {}): readonly Item<Type>[] =>
    this.#engine.view.list(type, filter) as readonly (Row & Item<Type>)[];

  readonly subscribe: Observable<ReplicaSnapshot>["subscribe"] = this.#publisher.subscribe;

  readonly getSnapshot = (): ReplicaSnapshot => {
    const { status, get, list } = this;
    const { version } = this.#engine.view;
    if (this.#latest?.version !== version || this.#latest.snapshot.status !== status) {
      this.#latest = { version, snapshot: { status, get, list } };
    }
    return this.#latest.snapshot;
  };

  /** Follows what `select` makes of the replica. Arrays with the same items count as no change. */
  watch<T>(select: (snapshot: ReplicaSnapshot) => T): Observable<T> {
    return derive(this, select);
  }

  create<Type extends WritableType>(type: Type, fields: ItemInput[Type]): Item<Type> {
    return this.#write("create", type, uuid(), fields) as Item<Type>;
  }

  /** Changes these fields and no others. `metadata` merges by key. */
  update<Type extends WritableType>(type: Type, key: ItemKey, fields: ItemChanges[Type]): void {
    this.#write("update", type, key, fields);
  }

  /** A task goes to the trash, with its subtasks. */
  delete(type: WritableType, key: ItemKey): void {
    this.#write("delete", type, key);
  }

  /** Takes a task out of the trash. */
  restore(key: ItemKey): void {
    this.#write("restore", "task", key);
  }

  /** Moves a repeating task to its next occurrence, whose date shows once the server has worked it out. */
  skip(key: ItemKey): void {
    this.#write("skip", "task", key);
  }

  /** Moves this occurrence of a task, and leaves its series alone. */
  postpone(key: ItemKey, dueDate: string): void {
    this.#write("postpone", "task", key, { dueDate });
  }

  /** Takes a refusal out of the status. */
  dismiss(refusalId: string): void {
    void this.#engine.ledger.commit((edits) => edits.set(`refusal/${refusalId}`, undefined));
  }

  /** Waits until an item has its id. It rejects if none is to come, as when its create was refused. */
  idOf(type: ItemType, key: ItemKey, { signal }: Cancellable = {}): Promise<number> {
    const { state, closed } = this.#engine;
    const creates = (write: ReplicaWrite) => write.action === "create" && write.key === key;
    const pick = () => {
      const id = state.copy.idOf(type, key) ?? undefined;
      if (id !== undefined || state.waiting().some(creates)) return id;
      const refusal = state.refusals.find(({ write, dependents }) => [write, ...dependents].some(creates));
      const error = refusal?.error ?? {
        status: 404,
        code: "NOT_FOUND",
        message: `There is no such ${type}.`,
        details: [],
      };
      throw new TaskwellError(error.message, { ...error, details: [...error.details] });
    };
    return until(this, pick, [closed.signal, signal]);
  }

  /** Waits until the writes so far are in the store. It rejects while the store fails. */
  async saved(): Promise<void> {
    const { ledger } = this.#engine;
    await ledger.commit(() => undefined);
    if (ledger.error !== null) throw new Error(`The replica's store fails: ${ledger.error}`);
  }

  /** Sends the queue and catches up now, and rejects if it cannot. Refusals are in the status. */
  sync({ signal }: Cancellable = {}): Promise<void> {
    return unlessAborted(this.#engine.sync(), signal);
  }

  /** Stops syncing, and lets a process end. The queue waits in the store. */
  close(): Promise<void> {
    return this.#engine.close();
  }

  #write(action: ReplicaWrite["action"], type: WritableType, key: ItemKey, fields: object = {}): unknown {
    this.#engine.enqueue(this.#drafter.draft(action, type, key, fields));
    const item = action === "create" && this.get(type, key);
    this.#publisher.publish();
    return item;
  }
}
