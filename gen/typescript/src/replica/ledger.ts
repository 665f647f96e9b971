import { uuid } from "../uuid.js";
import { assign, type ReplicaStore, revisionKey } from "./store.js";
import { Turns } from "./waiting.js";

/** The latest commits each list their keys, so that other tabs read only those. */
const logLength = 100;
const maxLoggedKeys = 1000;
const retryMs = 5000;

interface LogEntry {
  after?: string | undefined;
  revision: string;
  keys?: string[] | undefined;
}

/** What a commit changes: values by key, and `undefined` for what goes. */
export type Edits = Map<string, unknown>;
type Entries = Map<string, string | undefined>;

interface Observer {
  /** Entries have changed, here or in another tab, or `error` has. */
  changed(entries: Entries): void;
  /** This tab has written to the store. */
  wrote(): void;
  /** Whether an entry that could not be saved still counts after another tab has written. */
  outlastsConflict(key: string): boolean;
}

const countOf = (revision: string | undefined) => parseInt(revision ?? "0");
const logKey = (count: number) => `log/${count % logLength}`;
const isOwn = (key: string) => key === revisionKey || key.startsWith("log/");

/**
 * One tab's image of a store. A commit succeeds only on the latest state and is otherwise worked out again, so nothing
 * depends on tabs taking turns. While the store fails, commits go to the image alone.
 */
export class Ledger {
  error: string | null = null;

  readonly #store: ReplicaStore;
  readonly #observer: Observer;
  readonly #turns = new Turns();
  readonly #image = new Map<string, string>();
  #unsaved: Entries = new Map();
  #revision: string | undefined;
  #isClosed = false;
  #retry: ReturnType<typeof setTimeout> | undefined;

  constructor(store: ReplicaStore, observer: Observer) {
    this.#store = store;
    this.#observer = observer;
  }

  /** Takes in what other tabs have committed. */
  refresh(): Promise<void> {
    return this.#turns.take(async () => {
      try {
        await this.#catchUp();
      } catch (error) {
        this.#fail(error);
        this.#apply(new Map());
      }
    });
  }

  /** Makes the changes that `edit` works out from the present state. It may run again, so it must do nothing else. */
  commit<T>(edit: (edits: Edits) => T): Promise<T> {
    return this.#turns.take(async () => {
      for (let hasFailed = false; ;) {
        const edits: Edits = new Map();
        const result = edit(edits);
        const entries = this.#differing([...edits].map(([key, value]) => [key, JSON.stringify(value)]));
        if (hasFailed) {
          for (const [key, value] of entries) this.#unsaved.set(key, value);
        } else if (entries.size === 0 && this.error === null) {
          return result;
        } else {
          try {
            if (!(await this.#write(entries))) {
              await this.#catchUp({ afterConflict: true });
              continue;
            }
          } catch (error) {
            this.#fail(error);
            hasFailed = true;
            continue;
          }
        }
        this.#apply(entries);
        return result;
      }
    });
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    clearTimeout(this.#retry);
    await this.commit(() => undefined);
  }

  async #write(entries: Entries): Promise<boolean> {
    const all = new Map([...this.#unsaved, ...entries]);
    const count = countOf(this.#revision) + 1;
    // The count alone could come again in a store that has been cleared.
    const revision = `${count}:${uuid()}`;
    const log: LogEntry = {
      after: this.#revision,
      revision,
      keys: all.size > maxLoggedKeys ? undefined : [...all.keys()],
    };
    all.set(revisionKey, revision).set(logKey(count), JSON.stringify(log));
    if (!(await this.#store.write(all, this.#revision))) return false;
    this.#revision = revision;
    this.#unsaved.clear();
    this.error = null;
    this.#observer.wrote();
    return true;
  }

  #fail(error: unknown): void {
    this.error = String(error);
    clearTimeout(this.#retry);
    if (!this.#isClosed) this.#retry = setTimeout(() => void this.commit(() => undefined), retryMs);
  }

  async #catchUp({ afterConflict = false } = {}): Promise<void> {
    const revision = new Map(await this.#store.read([revisionKey])).get(revisionKey);
    if (revision === this.#revision) {
      if (afterConflict) throw new Error("The store refused a write to its present revision.");
      return;
    }
    const keys = this.#unsaved.size === 0 ? await this.#keysChangedUpTo(revision) : undefined;
    if (keys) {
      const found = new Map(await this.#store.read([revisionKey, ...keys]));
      if (found.get(revisionKey) !== revision) return this.#catchUp();
      this.#revision = revision;
      this.#apply(this.#differing(keys.map((key) => [key, found.get(key)])));
      return;
    }

    const all: Entries = new Map(await this.#store.read());
    this.#revision = all.get(revisionKey);
    this.#unsaved = new Map([...this.#unsaved].filter(([key]) => this.#observer.outlastsConflict(key)));
    for (const key of this.#image.keys()) if (!all.has(key)) all.set(key, undefined);
    for (const [key, value] of this.#unsaved) all.set(key, value);
    this.#apply(this.#differing(all));
  }

  /** Undefined if the log does not tell. */
  async #keysChangedUpTo(revision: string | undefined): Promise<string[] | undefined> {
    const from = countOf(this.#revision);
    const length = countOf(revision) - from;
    if (from === 0 || length <= 0 || length > logLength) return undefined;
    const places = Array.from({ length }, (_, index) => logKey(from + 1 + index));
    const log = new Map(await this.#store.read(places));
    const keys = new Set<string>();
    let reached = this.#revision;
    for (const place of places) {
      const entry = JSON.parse(log.get(place) ?? "{}") as LogEntry;
      if (!entry.keys || entry.after !== reached) return undefined;
      for (const key of entry.keys) keys.add(key);
      reached = entry.revision;
    }
    return [...keys];
  }

  #differing(entries: Iterable<[string, string | undefined]>): Entries {
    return new Map([...entries].filter(([key, value]) => !isOwn(key) && value !== this.#image.get(key)));
  }

  #apply(entries: Entries): void {
    for (const [key, value] of entries) assign(this.#image, key, value);
    this.#observer.changed(entries);
  }
}
