import { TaskwellError } from "../errors.js";
import type { Sender } from "../sender.js";
import { factsOf, isRefusal } from "./failures.js";
import type { Ledger } from "./ledger.js";
import type { Puller } from "./puller.js";
import { refuse } from "./queue-edits.js";
import type { QueuedWrite } from "./records.js";
import { maxBatchLength, requestOf, type Shipment, shipmentOf, unknownKeys } from "./requests.js";
import type { State } from "./state.js";
import { Turns } from "./waiting.js";

/** Sends the queue in order. The server passes over what it has had, so two tabs may do this at once. */
export class Pusher {
  readonly #sender: Sender;
  readonly #ledger: Ledger;
  readonly #state: State;
  readonly #puller: Puller;
  readonly #turns = new Turns();
  /** Writes that the server has. They stay in the queue, and so on show, until the copy has their outcome. */
  readonly #delivered = new Set<string>();

  constructor(sender: Sender, ledger: Ledger, state: State, puller: Puller) {
    this.#sender = sender;
    this.#ledger = ledger;
    this.#state = state;
    this.#puller = puller;
  }

  /** Works until the queue is empty. */
  drain(signal: AbortSignal): Promise<void> {
    return this.#turns.take(async () => {
      const { copy } = this.#state;
      for (let limit = maxBatchLength; ;) {
        const [next, ...later] = this.#state.queue.filter(({ id }) => !this.#delivered.has(id));
        if (this.#delivered.size > 0 && (!next || unknownKeys(next, copy).length > 0)) await this.#settle(signal);
        else if (next) limit = await this.#ship(shipmentOf([next, ...later], copy, limit), signal);
        else return;
      }
    });
  }

  async #settle(signal: AbortSignal): Promise<void> {
    const userId = this.#state.user?.id;
    await this.#puller.pull(signal);
    await this.#ledger.commit((edits) => {
      // Another user's feed says nothing of these writes.
      const isSettled = (id: string) =>
        userId === this.#state.user?.id && userId === this.#state.writes.get(id)?.userId;
      for (const id of this.#delivered) if (isSettled(id)) edits.set(`write/${id}`, undefined);
    });
    this.#delivered.clear();
  }

  /** Returns how many writes the next shipment may hold. */
  async #ship(writes: Shipment, signal: AbortSignal): Promise<number> {
    const [first] = writes;
    const [method, path, input] = requestOf(writes, this.#state.copy);
    let delivered: readonly QueuedWrite[] = writes;
    try {
      await this.#sender.send(method, path, { ...input, signal });
    } catch (error) {
      if (!(error instanceof TaskwellError)) throw error;
      const { lastWrite = 0 } = error;
      if (lastWrite >= first.number) {
        delivered = writes.filter(({ number }) => number <= lastWrite);
      } else if (writes.length > 1 && (isRefusal(error) || error.status === 413)) {
        // Only a write that is refused alone is refused for good.
        return lengthBeforeFailure(error, writes.length);
      } else if (!isRefusal(error)) {
        throw error;
      } else if (!findsItDone(first, error)) {
        await this.#ledger.commit((edits) => {
          refuse(edits, this.#state, first, factsOf(error));
        });
        delivered = [];
      }
    }
    for (const { id } of delivered) this.#delivered.add(id);
    return maxBatchLength;
  }
}

function lengthBeforeFailure({ status, details }: TaskwellError, length: number): number {
  if (status === 413) return Math.ceil(length / 2);
  const index = Number(/^operations\[(\d+)\]/.exec(details[0]?.field ?? "")?.[1] ?? 0);
  return Math.max(1, Math.min(index, length - 1));
}

function findsItDone({ action }: QueuedWrite, { code }: TaskwellError): boolean {
  return (action === "delete" && code === "NOT_FOUND") || (action === "create" && code === "CLIENT_ID_TAKEN");
}
