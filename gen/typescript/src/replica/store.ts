/** Strings under string keys, which several tabs may share. */
export interface ReplicaStore {
  /** Those of these entries that exist, or all entries, as of one moment. */
  read(keys?: readonly string[]): Promise<Iterable<readonly [string, string]>>;
  /**
   * Sets all these entries or none, and deletes those without a value. If the entry `"revision"` is not `revision`,
   * another tab has written first: it changes nothing and returns false.
   */
  write(entries: ReadonlyMap<string, string | undefined>, revision: string | undefined): Promise<boolean>;
}

export const revisionKey = "revision";

/** A store that lasts as long as the process. */
export function memoryStore(): ReplicaStore {
  const values = new Map<string, string>();
  return {
    read: (keys) =>
      Promise.resolve(
        keys
          ? present(
              keys,
              keys.map((key) => values.get(key)),
            )
          : [...values],
      ),
    write(entries, revision) {
      const isCurrent = values.get(revisionKey) === revision;
      if (isCurrent) for (const [key, value] of entries) assign(values, key, value);
      return Promise.resolve(isCurrent);
    },
  };
}

/** Pairs keys with their values, where there is one. */
export function present(keys: readonly string[], values: readonly (string | undefined)[]): [string, string][] {
  return keys.flatMap((key, index) => (values[index] === undefined ? [] : [[key, values[index]]]));
}

export function assign<Key, Value>(map: Map<Key, Value>, key: Key, value: Value | undefined): void {
  if (value === undefined) map.delete(key);
  else map.set(key, value);
}
