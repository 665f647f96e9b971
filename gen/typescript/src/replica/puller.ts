import { type Change, connect, feed, type FeedUpdate } from "../feed.js";
import type { User } from "../models.gen.js";
import { Watchdog } from "../retry.js";
import type { Sender } from "../sender.js";
import { uuid } from "../uuid.js";
import { applyChanges, replaceCopy, setUser } from "./copy-edits.js";
import { isCursorRefused } from "./failures.js";
import type { Ledger } from "./ledger.js";
import { itemTypes as types, type Position } from "./records.js";
import type { State } from "./state.js";
import type { ItemType } from "./types.js";
import { Turns } from "./waiting.js";

/** Time for the stream to bring a write's changes first, which spares it a restart. */
const streamHeadStartMs = 50;

/**
 * Reads the feed into the copy. An update counts only if the copy is still where its reader left it. So whichever
 * requests, streams and tabs overlap, an older state never replaces a newer one.
 */
export class Puller {
  readonly #sender: Sender;
  readonly #ledger: Ledger;
  readonly #state: State;
  readonly #turns = new Turns();
  #streams = 0;
  /** A new copy as far as it has been read, which an outage does not undo. */
  #partial: { basis: string; changes: Change<ItemType>[]; cursor?: string } | undefined;

  constructor(sender: Sender, ledger: Ledger, state: State) {
    this.#sender = sender;
    this.#ledger = ledger;
    this.#state = state;
  }

  /** Asks whose credentials the client has, and makes the replica theirs. */
  async identify(signal: AbortSignal): Promise<void> {
    const state = this.#state;
    const epoch = state.account?.epoch;
    const user = (await this.#sender.send("get", "/api/v1/users/me", { signal })).data as User;
    await this.#ledger.commit((edits) => {
      if (state.account?.epoch !== epoch) return;
      if (user.id === state.user?.id) edits.set("account", { user, epoch });
      else setUser(edits, state, user);
    });
  }

  /** Afterwards the copy holds all that the server had done when this was called. */
  async pull(signal: AbortSignal): Promise<void> {
    if (this.#streams > 0) await new Promise((resolve) => setTimeout(resolve, streamHeadStartMs));
    await this.#turns.take(async () => {
      for (let isCaughtUp = false; !isCaughtUp;) {
        const { position } = this.#state;
        try {
          const isAnew = !position || this.#partial?.basis === this.#basis();
          isCaughtUp = await (isAnew ? this.#readAnew(signal) : this.#readOn(position, signal));
        } catch (error) {
          if (!isCursorRefused(error)) throw error;
          this.#partial = { basis: this.#basis(), changes: [] };
        }
      }
    });
  }

  /** Follows one event stream. Returns whether it was overtaken by another reader, rather than cut off. */
  async stream(signal: AbortSignal): Promise<boolean> {
    let { position } = this.#state;
    if (!position) return false;
    const connection = new Watchdog(signal);
    const { cursor } = position;
    // What arrives during a commit shares the next one.
    let gathered: FeedUpdate<ItemType> | undefined;
    const commitGathered = async () => {
      const update = gathered;
      gathered = undefined;
      if (position && update) position = await this.#advance(position, update);
      if (!position) connection.release();
    };

    this.#streams++;
    try {
      for await (const update of await connect(this.#sender, { cursor, types, signal: connection.signal })) {
        if (update.cursor === cursor) continue;
        if (!gathered) void this.#turns.take(commitGathered);
        gathered ??= { changes: [], cursor };
        gathered.changes.push(...update.changes);
        gathered.cursor = update.cursor;
      }
    } catch {
      // Why it ended does not matter: the pull that follows meets the same failure, if it lasts.
    }
    this.#streams--;
    const wasOvertaken = connection.signal.aborted;
    connection.release();
    signal.throwIfAborted();
    return wasOvertaken;
  }

  async #readOn(from: Position, signal: AbortSignal): Promise<boolean> {
    let position: Position | undefined = from;
    for await (const update of feed(this.#sender, { cursor: from.cursor, types, signal })) {
      // A newer cursor is not worth a restart of the stream, whose heartbeats bring one too.
      if (update.changes.length === 0) continue;
      position = await this.#advance(position, update);
      if (!position) return false;
    }
    return true;
  }

  async #readAnew(signal: AbortSignal): Promise<boolean> {
    const basis = this.#basis();
    const partial = this.#partial?.basis === basis ? this.#partial : { basis, changes: [] };
    this.#partial = partial;
    for await (const { changes, cursor } of feed(this.#sender, { cursor: partial.cursor, types, signal })) {
      partial.changes.push(...changes);
      partial.cursor = cursor;
    }
    // A cursor is refused to other users, but this began without one.
    await this.identify(signal);
    this.#partial = undefined;
    return this.#ledger.commit((edits) => {
      if (basis !== this.#basis()) return false;
      replaceCopy(edits, this.#state, partial.changes);
      edits.set("feed", { cursor: partial.cursor, stamp: uuid() });
      return true;
    });
  }

  /** Returns the new position, or undefined if the copy is no longer at `from`. */
  #advance(from: Position, { changes, cursor }: FeedUpdate<ItemType>): Promise<Position | undefined> {
    return this.#ledger.commit((edits) => {
      if (this.#state.position?.stamp !== from.stamp) return undefined;
      const position = { cursor, stamp: uuid() };
      applyChanges(edits, this.#state, changes);
      edits.set("feed", position);
      return position;
    });
  }

  /** Differs after any step of the feed, login or logout. */
  #basis(): string {
    return JSON.stringify([this.#state.account?.epoch, this.#state.position?.stamp]);
  }
}
