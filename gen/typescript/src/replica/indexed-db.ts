import { present, type ReplicaStore, revisionKey } from "./store.js";

const table = "entries";

/** A store in the browser's IndexedDB, in a database of this name. */
export function indexedDbStore(name: string): ReplicaStore {
  let opened: Promise<IDBDatabase> | undefined;

  function open(): Promise<IDBDatabase> {
    return new Promise((resolve, reject) => {
      const request = indexedDB.open(name, 1);
      request.onupgradeneeded = () => request.result.createObjectStore(table);
      request.onerror = () => {
        reject(request.error ?? new Error("IndexedDB did not open."));
      };
      request.onsuccess = () => {
        const database = request.result;
        database.onclose = database.onversionchange = () => {
          database.close();
          opened = undefined;
        };
        resolve(database);
      };
    });
  }

  /** `start` makes the requests, and returns what reads their outcome after the commit. */
  async function transact<T>(mode: IDBTransactionMode, start: (entries: IDBObjectStore) => () => T): Promise<T> {
    try {
      const transaction = (await (opened ??= open())).transaction(table, mode);
      const outcome = start(transaction.objectStore(table));
      await new Promise((resolve, reject) => {
        transaction.oncomplete = resolve;
        transaction.onabort = () => {
          reject(transaction.error ?? new Error("IndexedDB gave up a transaction."));
        };
      });
      return outcome();
    } catch (error) {
      // A browser can lose the connection without saying so.
      const broken = opened;
      opened = undefined;
      (await broken?.catch(() => undefined))?.close();
      throw error;
    }
  }

  return {
    read: (keys) =>
      transact("readonly", (entries) => {
        if (keys) {
          const requests = keys.map((key) => entries.get(key));
          return () =>
            present(
              keys,
              requests.map(({ result }) => result as string | undefined),
            );
        }
        const [allKeys, values] = [entries.getAllKeys(), entries.getAll()];
        return () => present(allKeys.result as string[], values.result as string[]);
      }),

    write: (changed, revision) =>
      transact("readwrite", (entries) => {
        const stored = entries.get(revisionKey);
        stored.onsuccess = () => {
          if (stored.result !== revision) return;
          for (const [key, value] of changed) {
            if (value === undefined) entries.delete(key);
            else entries.put(value, key);
          }
        };
        return () => stored.result === revision;
      }),
  };
}
