import { createFinalURL, createQuerySerializer, defaultPathSerializer, mergeHeaders } from "openapi-fetch";
import { type CredentialKeeper, ownerOf } from "./credentials.js";
import { networkError, replyError, TaskwellError } from "./errors.js";
import type { AnyInput, Method } from "./operation.js";
import { isOutage, isTurnedAway, pause, unlessAborted, Watchdog } from "./retry.js";
import { traits } from "./traits.gen.js";
import { uuid } from "./uuid.js";

/** Two, because tokens taken over from the store may have expired as well. */
const maxRenewals = 2;
const harmlessTwice = ["post /api/v1/auth/refresh", "post /api/v1/auth/logout"];

export interface SenderOptions {
  baseUrl: string;
  fetch: typeof fetch;
  cookies: boolean;
  maxAttempts: number;
  maxRetryWaitMs: number;
  timeoutMs: number;
  /** Absent for requests that carry no token. */
  keeper?: CredentialKeeper;
}

export interface Reply<T = unknown> {
  data: T;
  /** For the status and headers. The body has been read. */
  response: Response;
}

interface Call {
  method: string;
  url: string;
  headers: Headers;
  body: string | FormData | null;
  signal: AbortSignal | undefined;
  repeatable: boolean;
}

type Reader<T> = (response: Response, watchdog: Watchdog) => T | Promise<T>;

/** Sends a request until it succeeds or trying again is of no use. */
export class Sender {
  readonly #options: SenderOptions;

  constructor(options: SenderOptions) {
    this.#options = options;
  }

  async send(method: Method, path: string, input: AnyInput = {}): Promise<Reply> {
    return this.#call(method, path, input, async (response, watchdog) => {
      const type = response.headers.get("Content-Type") ?? "";
      // An attachment may be of any type, JSON too.
      const isFile = type.startsWith("image/") || response.headers.has("Content-Disposition");
      if (!isFile && !type.startsWith("application/json")) throw replyError(response);
      // Read here, so that a reply that breaks off counts as a failed attempt.
      const data: unknown = await (isFile ? response.blob() : response.json());
      watchdog.release();
      return { data, response };
    });
  }

  /** Opens an event stream. The caller releases the watchdog to close it. */
  async stream(path: string, input: AnyInput): Promise<{ body: ReadableStream<Uint8Array>; watchdog: Watchdog }> {
    return this.#call("get", path, input, (response, watchdog) => {
      if (!response.body || !response.headers.get("Content-Type")?.startsWith("text/event-stream")) {
        throw replyError(response);
      }
      watchdog.disarm();
      return { body: response.body, watchdog };
    });
  }

  async #call<T>(method: Method, path: string, input: AnyInput, read: Reader<T>): Promise<T> {
    const { keeper, maxAttempts, maxRetryWaitMs } = this.#options;
    const call = this.#prepare(method, path, input);
    for (let failures = 0, renewals = 0; ;) {
      const credentials = await keeper?.current();
      if (input.onlyAs !== undefined && input.onlyAs !== (ownerOf(credentials?.accessToken) ?? input.onlyAs)) {
        throw new TaskwellError("Another user has logged in.", { status: 409, code: "WRONG_USER" });
      }
      try {
        return await this.#attempt(call, credentials?.accessToken, read);
      } catch (error) {
        if (!(error instanceof TaskwellError)) throw error;
        if (credentials && keeper?.canRenew(credentials, error.code) && renewals++ < maxRenewals) {
          // The refresh outlives a caller who gives up: its reply has the only live token.
          await unlessAborted(keeper.renew(credentials), call.signal);
        } else if ((isTurnedAway(error) || (call.repeatable && isOutage(error))) && ++failures < maxAttempts) {
          await pause(failures, error, maxRetryWaitMs, call.signal);
        } else {
          throw error;
        }
      }
    }
  }

  /** Serialises a request once, so that every attempt sends the same content under the same key. */
  #prepare(method: Method, path: string, input: AnyInput): Call {
    const operation = `${method} ${path}`;
    const { keyed = false, multipart = false, commaLists = [] } = traits[operation] ?? {};
    const headers = mergeHeaders(input.headers);
    if (keyed && !headers.has("Idempotency-Key")) headers.set("Idempotency-Key", uuid());
    const query = { ...input.query };
    for (const name of commaLists) {
      const list = query[name];
      if (Array.isArray(list)) query[name] = list.join(",") || undefined;
    }

    let body: Call["body"] = null;
    if (multipart) {
      body = toFormData(input.body);
    } else if (input.body !== undefined) {
      body = JSON.stringify(input.body);
      headers.set("Content-Type", "application/json");
    }
    return {
      method: method.toUpperCase(),
      url: createFinalURL(path, {
        baseUrl: this.#options.baseUrl,
        params: { path: input.path ?? {}, query },
        querySerializer: createQuerySerializer(),
        pathSerializer: defaultPathSerializer,
      }),
      headers,
      body,
      signal: input.signal,
      // A repeated update could undo a later one, and a repeated delete would fail.
      repeatable: method === "get" || keyed || harmlessTwice.includes(operation),
    };
  }

  async #attempt<T>(call: Call, token: string | undefined, read: Reader<T>): Promise<T> {
    const { fetch, cookies, timeoutMs } = this.#options;
    const { method, url, body, signal } = call;
    const headers = new Headers(call.headers);
    if (token) headers.set("Authorization", `Bearer ${token}`);
    const watchdog = new Watchdog(signal);
    watchdog.arm(timeoutMs);
    try {
      const response = await fetch(url, {
        method,
        headers,
        body,
        signal: watchdog.signal,
        credentials: cookies ? "include" : "omit",
        // Following a 301 would turn a create into a read that looks like a success.
        redirect: "manual",
      });
      if (!response.ok) throw replyError(response, await response.text());
      return await read(response, watchdog);
    } catch (error) {
      watchdog.release();
      signal?.throwIfAborted();
      throw error instanceof TaskwellError ? error : networkError(error, url);
    }
  }
}

function toFormData(fields: unknown): FormData {
  const form = new FormData();
  for (const [name, value] of Object.entries(fields as Record<string, Blob | string>)) form.set(name, value);
  return form;
}
