import type { Backstage } from "../backstage.js";
import { unlessAborted, Watchdog } from "../retry.js";
import { sweepKeys } from "./copy-edits.js";
import { endsSignIn, factsOf, meansOffline } from "./failures.js";
import type { Ledger } from "./ledger.js";
import { Puller } from "./puller.js";
import { Pusher } from "./pusher.js";
import type { State } from "./state.js";
import type { ReplicaError } from "./types.js";
import { backOff } from "./waiting.js";

/** A stream that lasted this long did not fail. */
const healthyStreamMs = 10_000;

/** How things stand with the server. */
export interface Link {
  online: boolean;
  /** The server has said that the sign-in is over. */
  ended: boolean;
  error: ReplicaError | null;
}

export const soundLink: Link = { online: true, ended: false, error: null };

/** A tab that leads has the stream. One that cannot rely on the store has to poll for itself. */
export type Duty = "stream" | "poll" | "none";

/** Keeps the copy and the queue moving, through any failure but the end of the sign-in. */
export class Syncer {
  readonly #ledger: Ledger;
  readonly #state: State;
  readonly #puller: Puller;
  readonly #pusher: Pusher;
  readonly #maxWaitMs: number;
  readonly #report: (link: Partial<Link>) => void;
  #running: AbortController | undefined;
  #wake = () => {};

  constructor({ sender, options }: Backstage, ledger: Ledger, state: State, report: (link: Partial<Link>) => void) {
    this.#ledger = ledger;
    this.#state = state;
    this.#puller = new Puller(sender, ledger, state);
    this.#pusher = new Pusher(sender, ledger, state, this.#puller);
    this.#maxWaitMs = options.maxRetryWaitMs;
    this.#report = report;
  }

  /** Drops whatever is under way, and starts on a duty. */
  restart(duty: Duty): void {
    this.#running?.abort();
    if (duty === "none") return;
    this.#running = new AbortController();
    // It rejects only when it is dropped.
    this.#run(duty, this.#running.signal).catch(() => undefined);
  }

  /** Says that the queue may have grown. */
  wake(): void {
    this.#wake();
  }

  identify(signal: AbortSignal): Promise<void> {
    return this.#reporting(signal, () => this.#puller.identify(signal));
  }

  /** Catches up and then sends the queue. In that order, a restored server is noticed before it gets a write. */
  round(signal: AbortSignal): Promise<void> {
    return this.#reporting(signal, async () => {
      await this.#puller.identify(signal);
      this.#report({ online: true, ended: false });
      await this.#puller.pull(signal);
      await this.#pusher.drain(signal);
      await this.#ledger.commit((edits) => {
        sweepKeys(edits, this.#state, Date.now());
      });
      this.#report(soundLink);
    });
  }

  async #run(duty: Duty, running: AbortSignal): Promise<void> {
    for (let failures = 0; ;) {
      const attempt = new Watchdog(running);
      const { signal } = attempt;
      try {
        await this.round(signal);
        failures = 0;
        await this.#reporting(signal, () => Promise.all([this.#follow(duty, signal), this.#keepPushing(signal)]));
      } catch (error) {
        attempt.release();
        if (endsSignIn(factsOf(error))) return;
        await backOff(++failures, error, this.#maxWaitMs, running);
      }
    }
  }

  async #follow(duty: Duty, signal: AbortSignal): Promise<void> {
    for (let failures = 0; ;) {
      const since = Date.now();
      // Where no stream is to be had, this polls. If the server is away, the pull says so.
      if (duty === "stream" && (await this.#puller.stream(signal))) continue;
      if (Date.now() - since > healthyStreamMs) failures = 0;
      await backOff(++failures, undefined, this.#maxWaitMs, signal);
      await this.#puller.pull(signal);
    }
  }

  async #keepPushing(signal: AbortSignal): Promise<void> {
    for (;;) {
      const woken = new Promise<void>((resolve) => (this.#wake = resolve));
      await this.#pusher.drain(signal);
      await unlessAborted(woken, signal);
    }
  }

  async #reporting(signal: AbortSignal, work: () => Promise<unknown>): Promise<void> {
    try {
      await work();
    } catch (cause) {
      const error = factsOf(cause);
      if (!signal.aborted)
        this.#report({ online: !meansOffline(error), error, ...(endsSignIn(error) && { ended: true }) });
      throw cause;
    }
  }
}
