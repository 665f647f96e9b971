import { TaskwellError } from "./errors.js";

const firstBackoffMs = 250;
const longestBackoffMs = 32_000;

/** Whether the server could not be reached or could not answer for now. */
export function isOutage(error: unknown): boolean {
  return error instanceof TaskwellError && (error.code === "NETWORK_ERROR" || [502, 503, 504].includes(error.status));
}

/** Whether the request was put off before any work was done. */
export function isTurnedAway(error: unknown): boolean {
  // An authenticator's code would be stale after the wait, and count as another wrong one.
  return error instanceof TaskwellError && [408, 429].includes(error.status) && error.code !== "TOO_MANY_WRONG_CODES";
}

/** Waits after so many failures in a row. Throws `cause`, the latest, if that asks for more than `maxWaitMs`. */
export async function pause(failures: number, cause: unknown, maxWaitMs: number, signal?: AbortSignal): Promise<void> {
  signal?.throwIfAborted();
  const askedMs = cause instanceof TaskwellError ? (cause.retryAfter ?? 0) * 1000 : 0;
  if (askedMs > maxWaitMs) throw cause;
  const backoffMs = Math.min(firstBackoffMs * 2 ** (failures - 1), longestBackoffMs, maxWaitMs);

  await sleep(Math.max(askedMs, (backoffMs * (1 + Math.random())) / 2), signal);
}

/** Waits, and throws if the signal aborts. */
export async function sleep(ms: number, signal?: AbortSignal): Promise<void> {
  const wait = new Watchdog(signal);
  wait.arm(ms);
  await new Promise((resolve) => {
    wait.signal.addEventListener("abort", resolve);
  });
  wait.release();
  signal?.throwIfAborted();
}

/** A signal that aborts with the caller's, or when a timer runs out. */
export class Watchdog {
  readonly #controller = new AbortController();
  readonly signal = this.#controller.signal;
  readonly #outer: AbortSignal | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  readonly #follow = () => {
    this.#controller.abort(this.#outer?.reason);
  };

  constructor(outer: AbortSignal | undefined) {
    outer?.throwIfAborted();
    this.#outer = outer;
    outer?.addEventListener("abort", this.#follow);
  }

  arm(ms: number): void {
    // A timer takes 32 bits, and fires at once for more.
    const delay = Math.min(ms, 2 ** 31 - 1);
    this.#timer = setTimeout(() => {
      this.#controller.abort(new DOMException(`Nothing arrived for ${ms} ms.`, "TimeoutError"));
    }, delay);
  }

  disarm(): void {
    clearTimeout(this.#timer);
  }

  /** Lets go of the timer and the caller's signal, and stops whatever still runs under this one. */
  release(): void {
    this.disarm();
    this.#outer?.removeEventListener("abort", this.#follow);
    this.#controller.abort();
  }
}

/** Waits for `work` or an abort. The work goes on either way. */
export async function unlessAborted(work: Promise<void>, signal: AbortSignal | undefined): Promise<void> {
  let stop = () => {};
  const aborted = new Promise<void>((resolve) => (stop = resolve));
  if (signal?.aborted) stop();
  signal?.addEventListener("abort", stop);
  try {
    await Promise.race([work, aborted]);
  } finally {
    signal?.removeEventListener("abort", stop);
  }
  signal?.throwIfAborted();
}
