import { setTimeout as sleep } from "node:timers/promises";
import { answer, unreachable } from "./wire.js";

/** A seeded source of choices (mulberry32). */
export class Dice {
  #state: number;

  constructor(seed: number) {
    this.#state = seed;
  }

  below(bound: number): number {
    let mixed = (this.#state = (this.#state + 0x6d2b79f5) | 0);
    mixed = Math.imul(mixed ^ (mixed >>> 15), mixed | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % bound;
  }

  pick<T>(choices: readonly T[]): T | undefined {
    return choices[this.below(choices.length || 1)];
  }
}

/** Every write of the property test carries a mark of its own. */
export const marksIn = (value: unknown): string[] => JSON.stringify(value ?? null).match(/mark\d+/g) ?? [];

/** A network that loses, delays and doubles requests, and notes which writes the server accepted. */
export class Chaos {
  isCalm = false;
  readonly accepted: string[] = [];
  /** How often the server passed over a repeat. */
  repeats = 0;
  readonly #dice: Dice;
  readonly #strays: Promise<unknown>[] = [];

  constructor(dice: Dice) {
    this.#dice = dice;
  }

  around(send: typeof fetch): typeof fetch {
    return (async (url: string, init: RequestInit) => {
      const isWrite = new Headers(init.headers).has("Replica-Write");
      const deliver = async (via = send, signal = init.signal ?? null) => {
        const reply = await via(url, { ...init, signal });
        if (isWrite && reply.ok) this.accepted.push(...marksIn(init.body));
        if (reply.status === 409 && (await reply.clone().text()).includes("WRITE_REPEATED")) this.repeats++;
        return reply;
      };
      const roll = this.isCalm || url.includes("/auth/") ? Infinity : this.#dice.below(isWrite ? 12 : 40);
      if (roll === 0) return unreachable(url, init);
      if (roll === 1) return answer(this.#dice.pick([404, 429, 502, 503]) ?? 0, "<h1>Proxy</h1>")(url, init);
      if (isWrite && (roll === 2 || roll === 3)) {
        // A copy that arrives late, whatever has become of its sender.
        const stray = sleep(this.#dice.below(150)).then(async () => (await deliver(fetch, null)).text());
        this.#strays.push(stray.catch(() => undefined));
        if (roll === 2) return unreachable(url, init);
      }
      const reply = await deliver();
      if (roll === 4) await sleep(this.#dice.below(60));
      if (roll !== 5) return reply;
      await reply.body?.cancel();
      return unreachable(url, init);
    }) as typeof fetch;
  }

  async calmDown(): Promise<void> {
    this.isCalm = true;
    await Promise.all(this.#strays);
  }
}
