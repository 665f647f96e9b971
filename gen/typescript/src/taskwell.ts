import { baseUrlOf } from "./address.js";
import { Backstage, backstageOf } from "./backstage.js";
import { CredentialKeeper, type CredentialStore } from "./credentials.js";
import { TaskwellError } from "./errors.js";
import { events, feed, type DefaultFeedType, type FeedData, type FeedOptions, type FeedUpdate } from "./feed.js";
import { awaitImport, type AwaitImportOptions, type ImportOptions } from "./imports.js";
import type {
  Attachment,
  ExportFormat,
  Import,
  Login,
  Passkey,
  ProviderLogin,
  Registration,
  SecondFactor,
  SignIn,
  Tokens,
  User,
} from "./models.gen.js";
import type { AnyInput, Arguments, CallPath, Cancellable, Data, Item, ListPath, Method } from "./operation.js";
import { items } from "./pages.js";
import { addPasskey, askForPasskey, type NewPasskeyOptions, type PasskeyLoginOptions } from "./passkeys.js";
import { type Reply, Sender } from "./sender.js";

/** Leaves time to repeat a refresh whose reply was lost, which the server allows for 30 seconds. */
const refreshTimeoutMs = 8000;

export interface TaskwellOptions {
  /** Used in place of a sign-in. */
  apiToken?: string | undefined;
  /** Keeps the sign-in and the device id from one run to the next. */
  store?: CredentialStore | undefined;
  /** With `cookie`, the browser keeps the tokens in httpOnly cookies. The default is `body`. */
  transport?: "body" | "cookie" | undefined;
  /** How often a request is tried: 4 by default, and 1 for no retries. */
  maxAttempts?: number | undefined;
  /** The longest wait between attempts, a minute by default. A longer `Retry-After` is thrown at once. */
  maxRetryWaitMs?: number | undefined;
  /** How long one attempt may take, 30 seconds by default. It does not end an event stream or a file's transfer. */
  timeoutMs?: number | undefined;
  fetch?: typeof fetch | undefined;
}

export interface UploadOptions extends Cancellable {
  /** Needed for a `Blob`, which unlike a `File` has no name of its own. */
  name?: string | undefined;
  /** Made up for each call unless given. */
  idempotencyKey?: string | undefined;
}

export interface ExportOptions extends Cancellable {
  /** The default is `json`. */
  format?: ExportFormat | undefined;
  /** One project, or `none` for the tasks outside projects. */
  projectId?: number | "none" | undefined;
}

type Verb<M extends Method> = <P extends CallPath<M>>(path: P, ...input: Arguments<M, P>) => Promise<Data<M, P>>;

/** A client that stays signed in and retries what is safe to retry. A failed call throws a `TaskwellError`. */
export class Taskwell {
  readonly get: Verb<"get"> = this.#verb("get");
  readonly post: Verb<"post"> = this.#verb("post");
  readonly put: Verb<"put"> = this.#verb("put");
  readonly patch: Verb<"patch"> = this.#verb("patch");
  readonly delete: Verb<"delete"> = this.#verb("delete");

  readonly #keeper: CredentialKeeper;
  readonly #sender: Sender;
  readonly #transfers: Sender;
  readonly #anonymous: Sender;
  readonly #backstage: Backstage;
  readonly #cookies: boolean;
  readonly #maxRetryWaitMs: number;

  /** @param serverUrl An address such as `https://tasks.example.com`, or in a page a path such as `/`. */
  constructor(serverUrl: string | URL, options: TaskwellOptions = {}) {
    const { apiToken, store, maxAttempts = 4, maxRetryWaitMs = 60_000, timeoutMs = 30_000 } = options;
    const cookies = options.transport === "cookie";
    const baseUrl = baseUrlOf(serverUrl);
    if (apiToken && (store || cookies)) throw new TypeError("An apiToken needs neither a store nor cookies.");
    if (!(maxAttempts >= 1 && maxRetryWaitMs > 0 && timeoutMs > 0)) {
      throw new RangeError("maxAttempts, maxRetryWaitMs and timeoutMs must be positive.");
    }

    const shared = { baseUrl, cookies, maxAttempts, maxRetryWaitMs, timeoutMs, fetch: options.fetch ?? globalFetch };
    const refresher = new Sender({ ...shared, timeoutMs: Math.min(timeoutMs, refreshTimeoutMs) });
    const refresh = async (refreshToken: string | undefined) =>
      (await refresher.send("post", "/api/v1/auth/refresh", naming(refreshToken))).data as Tokens;
    this.#keeper = new CredentialKeeper({ apiToken, store, cookies, refresh });
    this.#sender = new Sender({ ...shared, keeper: this.#keeper });
    this.#transfers = new Sender({ ...shared, keeper: this.#keeper, timeoutMs: Infinity });
    this.#anonymous = new Sender(shared);
    this.#backstage = new Backstage({ ...shared, keeper: this.#keeper });
    backstageOf.set(this, this.#backstage);
    this.#cookies = cookies;
    this.#maxRetryWaitMs = maxRetryWaitMs;
  }

  /** Creates an account and signs in to it. An admin who creates one for someone else uses `post`. */
  register(registration: Omit<Registration, "transport">, options: Cancellable = {}): Promise<User> {
    return this.#signIn("/api/v1/auth/register", registration, options);
  }

  /** If the account has an authenticator, this throws `SECOND_FACTOR_REQUIRED` with a `challenge`. */
  login(login: Omit<Login, "transport">, options: Cancellable = {}): Promise<User> {
    return this.#signIn("/api/v1/auth/login", login, options);
  }

  /** Signs in with what `finishSignOn` gave, to a new account if the identity has none. It throws as `login` does. */
  loginWithProvider(login: Omit<ProviderLogin, "transport">, options: Cancellable = {}): Promise<User> {
    return this.#signIn("/api/v1/auth/oidc/exchange", login, options);
  }

  /** Finishes signing in, with a code from an authenticator or a recovery code. */
  async loginWithSecondFactor(body: SecondFactor, { signal }: Cancellable = {}): Promise<User> {
    const { device } = await this.#keeper.current();
    return this.#keepSignIn(device, await this.#anonymous.send("post", "/api/v1/auth/second-factor", { body, signal }));
  }

  /** Lets the browser ask for a passkey, and signs in to its account. A user who declines is `PASSKEY_CANCELLED`. */
  async loginWithPasskey({ device = null, ...options }: PasskeyLoginOptions = {}): Promise<User> {
    const login = { device, credential: await askForPasskey(this.#anonymous, options) };
    return this.#signIn("/api/v1/auth/passkey", login, options);
  }

  /** Lets the browser make a passkey, and registers it. A user who declines is `PASSKEY_CANCELLED`. */
  addPasskey(options: NewPasskeyOptions = {}): Promise<Passkey> {
    return addPasskey(this.#sender, options);
  }

  /** Ends the sign-in. The tokens are forgotten even if the server cannot be told; cookies stay until it is. */
  async logout({ signal }: Cancellable = {}): Promise<void> {
    const { device, refreshToken } = await this.#keeper.current();
    const tell = async () => {
      if (!refreshToken && !this.#cookies) return;
      try {
        await this.#anonymous.send("post", "/api/v1/auth/logout", { ...naming(refreshToken), signal });
      } catch (error) {
        const hadNoCookies = error instanceof TaskwellError && error.code === "NO_TOKEN";
        if (!hadNoCookies) throw error;
      }
    };
    await Promise.all([this.#keeper.replace(device), tell()]).finally(() => this.#backstage.announce(null));
  }

  /** Like `get`, `post` and the others, for when the status or headers matter too. */
  request<M extends Method, P extends CallPath<M>>(
    method: M,
    path: P,
    ...[input]: Arguments<M, P>
  ): Promise<Reply<Data<M, P>>> {
    return this.#sender.send(method, path, input as AnyInput | undefined) as Promise<Reply<Data<M, P>>>;
  }

  /** Attaches a file to a task. Only the signal limits the time. */
  async upload(taskId: number, file: Blob, { name, idempotencyKey, signal }: UploadOptions = {}): Promise<Attachment> {
    const { data } = await this.#transfers.send("post", "/api/v2/tasks/{id}/attachments", {
      path: { id: taskId },
      headers: { "Idempotency-Key": idempotencyKey },
      body: { file: named(file, name) },
      signal,
    });
    return data as Attachment;
  }

  /** Reads an attachment whole. Only the signal limits the time. To stream one, `fetch` its `url`. */
  async download({ taskId, id }: Pick<Attachment, "taskId" | "id">, { signal }: Cancellable = {}): Promise<Blob> {
    const input = { path: { id: taskId, attachmentId: id }, signal };
    return (await this.#transfers.send("get", "/api/v2/tasks/{id}/attachments/{attachmentId}/content", input))
      .data as Blob;
  }

  /** Reads an export whole, with the name to save it as. One that breaks off is tried again, and never returned. */
  async export({ format, projectId, signal }: ExportOptions = {}): Promise<File> {
    const input = { query: { format, projectId }, signal };
    const { data, response } = await this.#transfers.send("get", "/api/v2/export", input);
    const name = /filename="([^"]+)"/.exec(response.headers.get("Content-Disposition") ?? "")?.[1] ?? "taskwell";
    return new File([data as Blob], name, { type: (data as Blob).type });
  }

  /** Sends a file of tasks, and returns once the server has checked it. Only the signal limits the time. */
  async import(file: Blob, { name, signal, ...query }: ImportOptions = {}): Promise<Import> {
    const input = { query, body: { file: named(file, name) }, signal };
    return (await this.#transfers.send("post", "/api/v2/imports", input)).data as Import;
  }

  /** Waits while an import is running or being taken back. One that has failed is returned too, with its `error`. */
  awaitImport(id: number, options: AwaitImportOptions = {}): Promise<Import> {
    return awaitImport(this.#sender, id, options);
  }

  /** Iterates over a list, reading its pages as they are needed. */
  items<P extends ListPath>(path: P, ...[input]: Arguments<"get", P>): AsyncGenerator<Item<P>, void> {
    return items(this.#sender, path, input as AnyInput | undefined);
  }

  /** Iterates over the change feed until it has caught up. */
  feed<Type extends keyof FeedData = DefaultFeedType>(
    options: FeedOptions<Type> = {},
  ): AsyncGenerator<FeedUpdate<Type>, void> {
    return feed(this.#sender, options);
  }

  /**
   * Like `feed`, but goes on with changes as they happen. A heartbeat is an update without changes. Once connected it
   * outlasts outages and expiring tokens, and ends only with the loop, the signal, or an error that waiting cannot cure.
   *
   * Each call holds a connection, and over HTTP/1.1 a browser has six to a host for all its tabs. `Replica` shares one.
   */
  events<Type extends keyof FeedData = DefaultFeedType>(
    options: FeedOptions<Type> = {},
  ): AsyncGenerator<FeedUpdate<Type>, void> {
    return events(this.#sender, options, this.#maxRetryWaitMs);
  }

  #verb<M extends Method>(method: M): Verb<M> {
    return async (path, ...input) => (await this.request(method, path, ...input)).data;
  }

  async #signIn(path: string, fields: { device?: string | null }, { signal }: Cancellable): Promise<User> {
    const held = await this.#keeper.current();
    const device = fields.device ?? held.device;
    const body = { ...fields, device, transport: this.#cookies ? "cookie" : "body" };
    return this.#keepSignIn(device, await this.#anonymous.send("post", path, { body, signal }));
  }

  async #keepSignIn(device: string, reply: Reply): Promise<User> {
    const { user, tokens } = reply.data as SignIn;
    await this.#keeper.replace(device, tokens).finally(() => this.#backstage.announce(user));
    return user;
  }
}

function named(file: Blob, name: string | undefined): Blob {
  return name === undefined ? file : new File([file], name, { type: file.type });
}

/** Names a sign-in by its refresh token. Without one the cookie does. */
function naming(refreshToken: string | undefined): AnyInput {
  return refreshToken ? { body: { refreshToken } } : {};
}

/** Looks `fetch` up on each call, as tracing and test tools replace it. */
const globalFetch: typeof fetch = (input, init) => fetch(input, init);
