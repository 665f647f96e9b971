import { type CredentialKeeper, ownerOf } from "./credentials.js";
import type { User } from "./models.gen.js";
import { Sender, type SenderOptions } from "./sender.js";

type ClientOptions = SenderOptions & { keeper: CredentialKeeper };

/** What a `Replica` needs of its client beyond the public methods. */
export class Backstage {
  readonly options: ClientOptions;
  /** Tries once, since a replica has its own way of waiting. */
  readonly sender: Sender;
  readonly signInListeners = new Set<(user: User | null) => Promise<void>>();
  /** Who last logged in through this client: null after a logout, and undefined before either. */
  user: User | null | undefined;

  constructor(options: ClientOptions) {
    this.options = options;
    this.sender = new Sender({ ...options, maxAttempts: 1 });
  }

  async announce(user: User | null): Promise<void> {
    this.user = user;
    await Promise.all([...this.signInListeners].map((listener) => listener(user)));
  }

  /** The user whose token the client holds. Cookies do not tell. */
  async tokenOwner(): Promise<number | undefined> {
    return ownerOf((await this.options.keeper.current()).accessToken);
  }
}

export const backstageOf = new WeakMap<object, Backstage>();
