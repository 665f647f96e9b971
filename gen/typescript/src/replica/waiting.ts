import { TaskwellError } from "../errors.js";
import { pause } from "../retry.js";

const longestBackoffMs = 15_000;

/** Runs work one piece at a time, in the order of asking. */
export class Turns {
  #last: Promise<unknown> = Promise.resolve();

  take<T>(work: () => T | Promise<T>): Promise<T> {
    const turn = this.#last.then(work);
    this.#last = turn.catch(() => undefined);
    return turn;
  }
}

/** Waits after so many failures in a row, and for as long as the server asked, however long that is. */
export function backOff(failures: number, cause: unknown, maxWaitMs: number, signal: AbortSignal): Promise<void> {
  const askedMs = cause instanceof TaskwellError ? (cause.retryAfter ?? 0) * 1000 : 0;
  return pause(failures, cause, Math.max(askedMs, Math.min(maxWaitMs, longestBackoffMs)), signal);
}
