import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import type { TestContext } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { memoryStore, Replica, type ReplicaStore, Taskwell, type TaskwellOptions } from "../src/index.js";
import { MemoryStore, unreachable, Wire } from "./wire.js";

export const batchRoute = "POST /api/v2/tasks/batch";
export const createRoute = "POST /api/v2/tasks";
export const syncRoute = "GET /api/v2/sync";
export const eventsRoute = "GET /api/v2/events";

export const newLogin = () => ({ email: `${randomUUID()}@example.com`, password: "Correct horse 9!" });
export const titles = (tasks: readonly { title: string }[]) => tasks.map(({ title }) => title);

/** A browser: its tabs share the stores, the cookies and a network that can be cut. */
export class Device {
  readonly wire = new Wire();
  store: ReplicaStore = memoryStore();
  /** Event streams that have been asked for and not given up. */
  openStreams = 0;
  readonly #credentials = new MemoryStore();
  readonly #t: TestContext;
  readonly #url: string;
  readonly #options: TaskwellOptions;
  #network = new AbortController();

  constructor(t: TestContext, url: string, options: TaskwellOptions = {}) {
    this.#t = t;
    this.#url = url;
    this.#options = options;
  }

  readonly fetch = ((url: string, init: RequestInit) => {
    if (this.#network.signal.aborted) return unreachable(url, init);
    // Not AbortSignal.any, which Node.js 20 collects as garbage while it is in use.
    const request = new AbortController();
    const abort = () => {
      request.abort();
    };
    if (url.includes("/api/v2/events")) {
      this.openStreams++;
      request.signal.addEventListener("abort", () => this.openStreams--);
    }
    if (init.signal?.aborted) abort();
    init.signal?.addEventListener("abort", abort);
    this.#network.signal.addEventListener("abort", abort, { signal: request.signal });
    return this.wire.fetch(url, { ...init, signal: request.signal });
  }) as typeof fetch;

  client(): Taskwell {
    return new Taskwell(this.#url, {
      store: this.#credentials,
      fetch: this.fetch,
      maxRetryWaitMs: 50,
      ...this.#options,
    });
  }

  async openTab(taskwell = this.client()): Promise<Replica> {
    const replica = await Replica.open(taskwell, { store: this.store });
    this.#t.after(() => replica.close());
    return replica;
  }

  goOffline(): void {
    this.#network.abort();
  }

  goOnline(): void {
    if (this.#network.signal.aborted) this.#network = new AbortController();
  }
}

/** A new user with a replica that has caught up, and a client of theirs on another device. */
export async function setUp(t: TestContext, url: string, options: TaskwellOptions = {}) {
  const [device, login, elsewhere] = [new Device(t, url, options), newLogin(), new Taskwell(url)];
  const taskwell = device.client();
  await taskwell.register(login);
  await elsewhere.login(login);
  const replica = await device.openTab(taskwell);
  await eventually(() => device.wire.sent(eventsRoute).length > 0);
  return { device, taskwell, replica, login, elsewhere };
}

export async function eventually(holds: () => unknown): Promise<void> {
  const deadline = Date.now() + 30_000;
  while (!holds()) {
    assert.ok(Date.now() < deadline, `It never came true: ${holds.toString()}`);
    await sleep(5);
  }
}

export const drained = (replica: Replica) => eventually(() => replica.status.pending === 0);
