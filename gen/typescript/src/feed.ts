import type {
  Attachment,
  ChangePage,
  Comment,
  LabelSettings,
  Member,
  Notification,
  Person,
  Project,
  ProjectInvitation,
  Reminder,
  Section,
  Task,
} from "./models.gen.js";
import type { Cancellable } from "./operation.js";
import { isOutage, pause, type Watchdog } from "./retry.js";
import type { Sender } from "./sender.js";

const largestPage = 1000;
/** Three missed heartbeats, after which a connection counts as dead. */
const longestSilenceMs = 45_000;
const defaultTypes = ["task", "project", "comment"] as const;

/** What the feed holds for each type. */
export interface FeedData {
  task: Task;
  project: Project;
  member: Member;
  person: Person;
  invitation: ProjectInvitation;
  comment: Comment;
  label: LabelSettings;
  section: Section;
  reminder: Reminder;
  notification: Notification;
  attachment: Omit<Attachment, "url">;
}

/** The types of a feed that names none. */
export type DefaultFeedType = (typeof defaultTypes)[number];

/** Store `data` under `type` and `id`, or drop that entry. Types that were not asked for are left out. */
export type Change<Type extends keyof FeedData = DefaultFeedType> = {
  [T in Type]: { type: T; id: number } & ({ deleted: false; data: FeedData[T] } | { deleted: true; data: null });
}[Type];

/** A stretch of the change feed. Apply the changes in order, and then keep the cursor. */
export interface FeedUpdate<Type extends keyof FeedData = DefaultFeedType> {
  changes: Change<Type>[];
  cursor: string;
}

export interface FeedOptions<Type extends keyof FeedData = DefaultFeedType> extends Cancellable {
  /** Where to continue. Without it the feed starts with the present state. */
  cursor?: string | undefined;
  /** Tasks, projects and comments unless given. A cursor works only with the types that it came from. */
  types?: readonly Type[] | undefined;
}

function askedFor<Type extends keyof FeedData>(changes: { type: string }[], types?: readonly Type[]): Change<Type>[] {
  const names: readonly string[] = types ?? defaultTypes;
  return changes.filter((change): change is Change<Type> => names.includes(change.type));
}

export async function* feed<Type extends keyof FeedData = DefaultFeedType>(
  sender: Sender,
  { cursor, types, signal }: FeedOptions<Type>,
): AsyncGenerator<FeedUpdate<Type>, void> {
  for (let more = true; more;) {
    const { data } = await sender.send("get", "/api/v2/sync", { query: { cursor, types, limit: largestPage }, signal });
    const page = data as ChangePage;
    ({ cursor, hasMore: more } = page);
    yield { changes: askedFor(page.changes, types), cursor };
  }
}

export async function* events<Type extends keyof FeedData = DefaultFeedType>(
  sender: Sender,
  { cursor, types, signal }: FeedOptions<Type>,
  maxWaitMs: number,
  silenceMs = longestSilenceMs,
): AsyncGenerator<FeedUpdate<Type>, void> {
  for (let connected = false, failures = 0; ;) {
    let cause: unknown;
    try {
      const updates = await connect(sender, { cursor, types, signal }, silenceMs);
      connected = true;
      for await (const update of updates) {
        cursor = update.cursor;
        failures = 0;
        yield update;
      }
    } catch (error) {
      if (!connected || !isOutage(error)) throw error;
      cause = error;
    }
    await pause(++failures, cause, maxWaitMs, signal);
  }
}

/** Opens one event stream, whose updates end with the connection. */
export async function connect<Type extends keyof FeedData>(
  sender: Sender,
  { cursor, types, signal }: FeedOptions<Type>,
  silenceMs = longestSilenceMs,
): Promise<AsyncGenerator<FeedUpdate<Type>, void>> {
  const headers = { "Last-Event-ID": cursor || undefined };
  const { body, watchdog } = await sender.stream("/api/v2/events", { query: { types }, headers, signal });
  return (async function* () {
    for await (const { id, name, data } of serverEvents(lines(body, watchdog, silenceMs))) {
      signal?.throwIfAborted();
      if (!id) continue;
      const changes = data && name === "message" ? [JSON.parse(data) as { type: string }] : [];
      yield { changes: askedFor(changes, types), cursor: id };
    }
  })();
}

/** Yields whole lines until the connection ends, however it does, and then closes it. */
async function* lines(body: ReadableStream<Uint8Array>, watchdog: Watchdog, silenceMs: number) {
  const reader = body.getReader();
  const decoder = new TextDecoder();
  try {
    for (let rest = ""; ;) {
      // Armed only while reading, so that a slow caller is not taken for a dead server.
      watchdog.arm(silenceMs);
      const chunk = await reader.read().catch(() => undefined);
      watchdog.disarm();
      if (!chunk?.value) return;
      const whole = (rest + decoder.decode(chunk.value, { stream: true })).split(/\r?\n/);
      rest = whole.pop() ?? "";
      yield* whole;
    }
  } finally {
    watchdog.release();
  }
}

/** Parses Server-Sent Events. Unlike the usual parsers it reports those with only an id, as heartbeats are. */
async function* serverEvents(source: AsyncIterable<string>) {
  const blank = { id: "", name: "message", data: "" };
  let event = { ...blank };
  for await (const line of source) {
    const [, field, value = ""] = /^([^:]*):? ?(.*)$/s.exec(line) ?? [];
    if (field === "id") event.id = value;
    else if (field === "event") event.name = value || blank.name;
    else if (field === "data") event.data += `${value}\n`;
    else if (line === "") {
      yield event;
      event = { ...blank };
    }
  }
}
