import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { type Credentials, Taskwell, type TaskwellOptions } from "../src/index.js";

export const refreshRoute = "POST /api/v1/auth/refresh";
export const meRoute = "GET /api/v1/users/me";

/** Stands in for the network on one request. */
export type Fault = (url: string, init: RequestInit) => Promise<Response>;

export const deliver: Fault = (url, init) => fetch(url, init);
export const unreachable: Fault = () => Promise.reject(new TypeError("fetch failed"));

/** Lets the server do the work first. */
export const loseReply: Fault = async (url, init) => {
  await (await fetch(url, init)).text();
  return unreachable(url, init);
};

/** Replies in the server's place. */
export function answer(status: number, body: BodyInit = "", headers: Record<string, string> = {}): Fault {
  return () => Promise.resolve(new Response(body, { status, headers }));
}

/** The network between a client and the real server. It records requests, spoils chosen ones and keeps cookies. */
export class Wire {
  readonly #seen = new Map<string, Headers[]>();
  readonly #faults = new Map<string, Fault[]>();
  readonly #cookies = new Map<string, string>();

  readonly fetch = (async (url: string, init: RequestInit) => {
    const route = `${init.method ?? "GET"} ${new URL(url).pathname}`;
    const headers = new Headers(init.headers);
    this.#seen.set(route, [...this.sent(route), headers]);
    if (init.credentials === "include") headers.set("Cookie", [...this.#cookies.values()].join("; "));
    const response = await (this.#faults.get(route)?.shift() ?? deliver)(url, { ...init, headers });
    for (const cookie of response.headers.getSetCookie()) {
      this.#cookies.set(cookie.replace(/=.*/, ""), cookie.replace(/;.*/, ""));
    }
    return response;
  }) as typeof fetch;

  /** Applies one fault to each of the next requests on a route, and forgets the earlier ones. */
  spoil(route: string, ...faults: Fault[]): void {
    this.#faults.set(route, faults);
    this.#seen.delete(route);
  }

  sent(route: string): Headers[] {
    return this.#seen.get(route) ?? [];
  }
}

export class MemoryStore {
  saved: Credentials | undefined;
  failure: Error | undefined;

  load() {
    return Promise.resolve(this.saved);
  }

  save(credentials: Credentials) {
    if (this.failure) throw this.failure;
    this.saved = credentials;
  }
}

/** Registers a new user, whose client retries without a noticeable pause. */
export async function signUp(url: string, options: TaskwellOptions = {}) {
  const wire = new Wire();
  const taskwell = new Taskwell(url, { maxRetryWaitMs: 1, fetch: wire.fetch, ...options });
  const login = { email: `${randomUUID()}@example.com`, password: "Correct horse 9!" };
  await taskwell.register(login);
  return { taskwell, wire, login };
}

/**
 * The binary's clock cannot be moved, so tests of expiry use short tokens and wait. A token may last a second less, and
 * must outlast a stall of a busy machine, or the tests count a refresh too many.
 */
const tokenSeconds = 6;
export const shortTokens = { JWT_ACCESS_EXPIRES: `${tokenSeconds}s` };
export const expiry = () => sleep(tokenSeconds * 1000 + 100);

export const getMe = (taskwell: Taskwell) => taskwell.get("/api/v1/users/me");
export const create = (taskwell: Taskwell, title: string) => taskwell.post("/api/v2/tasks", { body: { title } });

export async function collect<T>(all: AsyncIterable<T>): Promise<T[]> {
  const found = [];
  for await (const item of all) found.push(item);
  return found;
}
