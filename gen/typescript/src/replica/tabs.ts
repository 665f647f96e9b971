import { uuid } from "../uuid.js";
import { itemTypes } from "./records.js";
import type { Link } from "./syncer.js";

const rollCallEveryMs = 2000;
/** How long a leader may take to answer. It answers from a message, which no browser throttles as it does timers. */
const patienceMs = 1500;
const vacancyMs = 100;

/** What the leading tab tells the others. */
export interface Bulletin {
  link: Link;
  /** Whether what it learns reaches the store. */
  isSaving: boolean;
}

interface Claim {
  term: number;
  tab: string;
}

type Message =
  | { kind: "wrote" | "ask" | "retry" }
  | { kind: "leave"; tab: string }
  | ({ kind: "lead"; types: number; bulletin: Bulletin } & Claim);

interface Member {
  bulletin(): Bulletin;
  /** Another tab has written to the store. */
  refresh(): void;
  /** This tab leads now, or has been asked to try the server again. */
  lead(): void;
  follow(bulletin: Bulletin): void;
}

/**
 * Chooses the one tab that talks to the server. The others call the roll, and the first to get no answer takes over
 * with a higher term. That works without Web Locks, and for a frozen tab, which would keep its lock. Where there are
 * locks, they tell at once of a tab that has died. Two leaders for a moment cost only requests.
 */
export class Tabs {
  readonly #member: Member;
  readonly #tab = uuid();
  readonly #closed = new AbortController();
  readonly #channel: BroadcastChannel | undefined;
  readonly #locks = (globalThis as { navigator?: { locks?: LockManager } }).navigator?.locks;
  #leader: Claim = { term: 0, tab: "" };
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(name: string, member: Member) {
    this.#member = member;
    if ("BroadcastChannel" in globalThis) {
      this.#channel = new BroadcastChannel(`taskwell/${name}`);
      this.#channel.onmessage = ({ data }: MessageEvent<Message>) => {
        this.#receive(data);
      };
    }
    const closed = new Promise((resolve) => {
      this.#closed.signal.addEventListener("abort", resolve);
    });
    this.#locks?.request(`taskwell/${this.#tab}`, () => closed).catch(() => undefined);
    this.#ask(vacancyMs);
  }

  get leads(): boolean {
    return this.#leader.tab === this.#tab;
  }

  takeOver(): void {
    clearTimeout(this.#timer);
    this.#leader = { term: this.#leader.term + 1, tab: this.#tab };
    this.announce();
    this.#member.lead();
  }

  announce(): void {
    if (this.leads)
      this.#post({ kind: "lead", ...this.#leader, types: itemTypes.length, bulletin: this.#member.bulletin() });
  }

  wrote(): void {
    this.#post({ kind: "wrote" });
  }

  /** Has the leader try the server again now. */
  retry(): void {
    if (this.leads) this.#member.lead();
    else this.#post({ kind: "retry" });
  }

  close(): void {
    this.#post({ kind: "leave", tab: this.#tab });
    this.#closed.abort();
    this.#channel?.close();
    clearTimeout(this.#timer);
  }

  #receive(message: Message): void {
    switch (message.kind) {
      case "wrote":
        this.#member.refresh();
        break;
      case "ask":
        this.announce();
        break;
      case "retry":
        if (this.leads) this.#member.lead();
        break;
      case "leave":
        this.#onGone(message.tab);
        break;
      case "lead":
        this.#onClaim(message);
    }
  }

  #onClaim({ term, tab, types, bulletin }: Message & { kind: "lead" }): void {
    if (term < this.#leader.term || (term === this.#leader.term && tab < this.#leader.tab)) {
      this.announce();
      return;
    }
    const isNew = tab !== this.#leader.tab;
    this.#leader = { term, tab };
    // A tab with an older version of the app would leave the new types out of the copy.
    if (types < itemTypes.length) {
      this.takeOver();
      return;
    }
    this.#after(rollCallEveryMs, () => {
      this.#ask(patienceMs);
    });
    if (isNew) this.#watch(tab);
    this.#member.follow(bulletin);
  }

  #watch(tab: string): void {
    const onFreed = () => {
      this.#onGone(tab);
    };
    this.#locks
      ?.request(`taskwell/${tab}`, { mode: "shared", signal: this.#closed.signal }, onFreed)
      .catch(() => undefined);
  }

  #onGone(tab: string): void {
    if (tab === this.#leader.tab) this.#ask(vacancyMs);
  }

  #ask(waitMs: number): void {
    this.#post({ kind: "ask" });
    this.#after(waitMs, () => {
      this.takeOver();
    });
  }

  #after(ms: number, act: () => void): void {
    clearTimeout(this.#timer);
    // At random, so that one tab is first.
    if (!this.#closed.signal.aborted) this.#timer = setTimeout(act, ms + Math.random() * vacancyMs);
  }

  #post(message: Message): void {
    if (!this.#closed.signal.aborted) this.#channel?.postMessage(message);
  }
}
