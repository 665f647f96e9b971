import type { Tokens } from "./models.gen.js";
import { uuid } from "./uuid.js";

/** What a client must remember to stay signed in. With cookies, and after a logout, it is only the device. */
export interface Credentials {
  device: string;
  accessToken?: string | undefined;
  refreshToken?: string | undefined;
}

/** Keeps credentials somewhere private. A client makes one call to it at a time. */
export interface CredentialStore {
  /** Called before each request, in case another tab has logged in, refreshed or logged out. */
  load(): Credentials | null | undefined | Promise<Credentials | null | undefined>;
  /** Called after each sign-in, refresh and logout. */
  save(credentials: Credentials): unknown;
}

interface KeeperOptions {
  apiToken: string | undefined;
  store: CredentialStore | undefined;
  cookies: boolean;
  refresh: (refreshToken: string | undefined) => Promise<Tokens>;
}

/**
 * Holds the tokens and renews them. It keeps those of a sign-in that is over, so that calls fail rather than go on
 * as an anonymous visitor's. Each change makes a new object, so identity tells old from new even with cookies.
 */
export class CredentialKeeper {
  readonly #options: KeeperOptions;
  readonly #renewals = new WeakMap<Credentials, Promise<void>>();
  #held: Credentials;
  #loaded = false;
  /** The tokens that were last loaded and last saved. Any other in the store is another tab's doing. */
  #known: { loaded?: string | undefined; saved?: string | undefined } = {};
  #storeQueue: Promise<unknown> = Promise.resolve();

  constructor(options: KeeperOptions) {
    this.#options = options;
    this.#held = { device: uuid(), accessToken: options.apiToken?.trim() };
  }

  async current(): Promise<Credentials> {
    try {
      await this.#load();
    } catch (error) {
      if (!this.#loaded) throw error;
    }
    return this.#held;
  }

  /** Whether a refresh could cure a refusal with this code. */
  canRenew(credentials: Credentials, code: string): boolean {
    if (this.#options.cookies) return code === "ACCESS_TOKEN_EXPIRED";
    return credentials.refreshToken !== undefined && (code === "ACCESS_TOKEN_EXPIRED" || code === "NO_TOKEN");
  }

  async replace(device: string, tokens?: Tokens): Promise<void> {
    const next: Credentials =
      tokens && !this.#options.cookies
        ? { device, accessToken: tokens.accessToken, refreshToken: tokens.refreshToken }
        : { device };
    this.#held = next;
    await this.#withStore(async (store) => {
      await store.save({ ...next });
      this.#known.saved = latestToken(next);
    });
  }

  /** Replaces expired credentials, once for all who found them expired. */
  renew(expired: Credentials): Promise<void> {
    let renewal = this.#renewals.get(expired);
    if (!renewal) {
      renewal = this.#refresh(expired).finally(() => this.#renewals.delete(expired));
      this.#renewals.set(expired, renewal);
    }
    return renewal;
  }

  async #refresh(expired: Credentials): Promise<void> {
    // A login, a logout or another tab may come between at any await.
    const isStillHeld = () => this.#held === expired;
    // If another tab has refreshed, ours are spent, and the server would take them for stolen.
    await this.#load();
    if (!isStillHeld()) return;

    let tokens: Tokens;
    try {
      tokens = await this.#options.refresh(expired.refreshToken);
    } catch (error) {
      if (isStillHeld()) throw error;
      return;
    }
    if (isStillHeld()) await this.replace(expired.device, tokens);
  }

  /** Takes over what another tab has saved. */
  #load(): Promise<void> {
    const held = this.#held;
    return this.#withStore(async (store) => {
      const loaded = await store.load();
      const token = latestToken(loaded);
      if (!this.#loaded || (loaded && token !== this.#known.loaded && token !== this.#known.saved)) {
        if (this.#held !== held) return;
        this.#held = { ...loaded, device: loaded?.device ?? held.device };
        this.#known.saved = token;
      }
      this.#known.loaded = token;
      this.#loaded = true;
    });
  }

  async #withStore(use: (store: CredentialStore) => Promise<void>): Promise<void> {
    const { store } = this.#options;
    if (!store) return;
    const turn = this.#storeQueue.then(() => use(store));
    this.#storeQueue = turn.catch(() => undefined);
    await turn;
  }
}

/** Whose access token this is, by its own claim. An API token does not say. */
export function ownerOf(accessToken: string | undefined): number | undefined {
  try {
    const claims = accessToken?.split(".")[1]?.replaceAll("-", "+").replaceAll("_", "/") ?? "";
    return (JSON.parse(atob(claims)) as { userId?: number }).userId;
  } catch {
    return undefined;
  }
}

function latestToken(credentials: Credentials | null | undefined): string | undefined {
  return credentials?.refreshToken ?? credentials?.accessToken;
}
