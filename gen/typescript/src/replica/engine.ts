import type { Backstage } from "../backstage.js";
import type { User } from "../models.gen.js";
import { Watchdog } from "../retry.js";
import { uuid } from "../uuid.js";
import { setUser } from "./copy-edits.js";
import { Ledger } from "./ledger.js";
import { enqueueDrafts } from "./queue-edits.js";
import type { Draft } from "./records.js";
import { State } from "./state.js";
import type { ReplicaStore } from "./store.js";
import { type Duty, type Link, soundLink, Syncer } from "./syncer.js";
import { type Bulletin, Tabs } from "./tabs.js";
import { View } from "./view.js";

/** How long opening waits to learn who is signed in, when the store does not know. */
const identifyMs = 2000;

/** Connects the store, the server and the other tabs. */
export class Engine {
  readonly state = new State();
  readonly view = new View(this.state);
  readonly ledger: Ledger;
  readonly closed = new AbortController();
  link: Link = { ...soundLink, online: (globalThis as { navigator?: Partial<Navigator> }).navigator?.onLine ?? true };

  readonly #client: Backstage;
  readonly #syncer: Syncer;
  readonly #changed: () => void;
  /** Names the writes that other tabs cannot see, lest the server take theirs for repeats. */
  readonly #privateName = uuid();
  #name = uuid();
  #tabs: Tabs | undefined;
  #leaderIsSaving = true;
  #doing: { duty: Duty; epoch?: string | undefined } = { duty: "none" };

  constructor(client: Backstage, store: ReplicaStore, changed: () => void) {
    this.#client = client;
    this.#changed = changed;
    this.ledger = new Ledger(store, {
      changed: (entries) => {
        if (this.state.apply(entries)) this.view.invalidate();
        if (this.state.queue.length > 0) this.#syncer.wake();
        this.#review();
      },
      wrote: () => this.#tabs?.wrote(),
      outlastsConflict: (key) => /^(write|key|refusal)\//.test(key),
    });
    this.#syncer = new Syncer(client, this.ledger, this.state, (news) => {
      this.link = { ...this.link, ...news };
      this.#tabs?.announce();
      changed();
    });
  }

  async open(): Promise<void> {
    await this.ledger.refresh();
    await this.ledger.commit((edits) => edits.set("name", this.state.name ?? this.#name));
    this.#name = this.state.name ?? this.#name;
    this.#client.signInListeners.add(this.#onSignIn);
    await this.#findUser();

    const tabs = (this.#tabs = new Tabs(this.#name, {
      bulletin: () => ({ link: this.link, isSaving: this.ledger.error === null }),
      refresh: () => void this.ledger.refresh(),
      lead: () => {
        void this.ledger.refresh();
        this.#review({ restart: true });
      },
      follow: (bulletin) => {
        this.#follow(bulletin);
      },
    }));
    // Another tab may have written before this one could hear of it.
    await this.ledger.refresh();
    this.#listenToPage(tabs);
  }

  enqueue(draft: Draft): void {
    this.closed.signal.throwIfAborted();
    this.state.drafts.set(draft.id, draft);
    this.view.append(draft);
    void this.ledger.commit((edits) => {
      enqueueDrafts(edits, this.state, this.ledger.error === null ? this.#name : this.#privateName);
    });
  }

  async sync(): Promise<void> {
    const wasStuck = this.link.error !== null;
    await this.ledger.refresh();
    await this.#syncer.round(this.closed.signal);
    if (wasStuck) this.#tabs?.retry();
  }

  async close(): Promise<void> {
    this.closed.abort(new Error("The replica is closed."));
    this.#client.signInListeners.delete(this.#onSignIn);
    this.#review();
    await this.ledger.close();
    this.#tabs?.close();
  }

  /** Makes sure, without the network if it can, that nobody is shown what an earlier user left. */
  async #findUser(): Promise<void> {
    const { user: latest, options } = this.#client;
    const owner = await this.#client.tokenOwner().catch(() => undefined);
    const userId = owner ?? (latest === undefined ? this.state.user?.id : latest?.id);
    if (userId !== this.state.user?.id) await this.#setUser(latest && latest.id === userId ? latest : null);
    if (this.state.user || (owner === undefined && !options.cookies)) return;

    const patience = new Watchdog(undefined);
    patience.arm(identifyMs);
    await this.#syncer.identify(patience.signal).catch(() => undefined);
    patience.release();
  }

  readonly #onSignIn = async (user: User | null): Promise<void> => {
    this.#syncer.restart("none");
    await this.#setUser(user);
    if (user) this.link = soundLink;
    // The other tabs may not share this one's credentials.
    if (!this.closed.signal.aborted) this.#tabs?.takeOver();
  };

  #setUser(user: User | null): Promise<void> {
    return this.ledger.commit((edits) => {
      setUser(edits, this.state, user);
    });
  }

  #follow({ link, isSaving }: Bulletin): void {
    if (JSON.stringify(link) !== JSON.stringify(this.link) && this.#duty() === "none") this.link = link;
    this.#leaderIsSaving = isSaving;
    this.#review();
  }

  #duty(): Duty {
    if (this.closed.signal.aborted || !this.#tabs) return "none";
    if (this.#tabs.leads) return "stream";
    return this.ledger.error === null && this.#leaderIsSaving ? "none" : "poll";
  }

  /** Has the syncer do what is now its duty, for whoever is now signed in. */
  #review({ restart = false } = {}): void {
    const [duty, epoch] = [this.#duty(), this.state.account?.epoch];
    if (restart || duty !== this.#doing.duty || epoch !== this.#doing.epoch) {
      this.#doing = { duty, epoch };
      this.#syncer.restart(duty);
    }
    this.#changed();
  }

  #listenToPage(tabs: Tabs): void {
    const page = globalThis as Partial<Pick<Window, "addEventListener" | "document">>;
    const { signal } = this.closed;
    const onNetwork = () => {
      this.#review({ restart: true });
    };
    const onVisible = () => {
      if (page.document?.hidden) return;
      // A page that was frozen or in the back/forward cache has missed messages.
      void this.ledger.refresh();
      if (this.link.error) tabs.retry();
    };
    page.addEventListener?.("online", onNetwork, { signal });
    page.addEventListener?.("offline", onNetwork, { signal });
    page.document?.addEventListener("visibilitychange", onVisible, { signal });
  }
}
