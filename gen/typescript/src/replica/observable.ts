/** What React's `useSyncExternalStore` and Svelte's stores take. */
export interface Observable<T> {
  /** Calls the listener now and after each change, until the function that it returns is called. */
  readonly subscribe: (listener: (value: T) => void) => () => void;
  readonly getSnapshot: () => T;
}

export function sameItems(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  return Array.isArray(a) && Array.isArray(b) && a.length === b.length && a.every((item, at) => Object.is(item, b[at]));
}

/** Tells listeners of a value whenever `publish` finds that it is another. */
export class Publisher<T> implements Observable<T> {
  readonly getSnapshot: () => T;
  readonly #listeners = new Set<() => void>();

  constructor(getSnapshot: () => T) {
    this.getSnapshot = getSnapshot;
  }

  readonly subscribe = (listener: (value: T) => void): (() => void) => {
    const tell = onlyNews(this.getSnapshot, listener);
    this.#listeners.add(tell);
    tell();
    return () => this.#listeners.delete(tell);
  };

  publish(): void {
    for (const tell of this.#listeners) {
      try {
        tell();
      } catch (error) {
        // Reported as uncaught, without stopping the other listeners or a commit.
        queueMicrotask(() => {
          throw error;
        });
      }
    }
  }
}

export function derive<Source, T>(source: Observable<Source>, select: (source: Source) => T): Observable<T> {
  let known: { from: Source; value: T } | undefined;
  const getSnapshot = () => {
    const from = source.getSnapshot();
    if (known?.from === from) return known.value;
    const value = select(from);
    known = { from, value: known && sameItems(known.value, value) ? known.value : value };
    return known.value;
  };
  return { getSnapshot, subscribe: (listener) => source.subscribe(onlyNews(getSnapshot, listener)) };
}

/** Waits for the first value that `pick` returns or throws for. */
export async function until<Source, T>(
  source: Observable<Source>,
  pick: () => T | undefined,
  signals: (AbortSignal | undefined)[],
): Promise<T> {
  let wake = () => {};
  const rouse = () => {
    wake();
  };
  const unsubscribe = source.subscribe(rouse);
  for (const signal of signals) signal?.addEventListener("abort", rouse);
  try {
    for (;;) {
      for (const signal of signals) signal?.throwIfAborted();
      const value = pick();
      if (value !== undefined) return value;
      await new Promise<void>((resolve) => (wake = resolve));
    }
  } finally {
    unsubscribe();
    for (const signal of signals) signal?.removeEventListener("abort", rouse);
  }
}

function onlyNews<T>(getSnapshot: () => T, listener: (value: T) => void): () => void {
  let told: [T] | undefined;
  return () => {
    const value = getSnapshot();
    if (told && Object.is(told[0], value)) return;
    told = [value];
    listener(value);
  };
}
