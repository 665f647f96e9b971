import type { ChangePage, Comment, Project, Task } from "./models.gen.js";
import type { Cancellable } from "./operation.js";
import { isOutage, pause, type Watchdog } from "./retry.js";
import type { Sender } from "./sender.js";

const largestPage = 1000;
/** Three missed heartbeats, after which a connection counts as dead. */
const longestSilenceMs = 45_000;
const knownTypes: string[] = ["task", "project", "comment"] satisfies Change["type"][];

type ChangeOf<Type, Data> = { type: Type; id: number } & (
  { deleted: false; data: Data } | { deleted: true; data: null }
);

/** Store `data` under `type` and `id`, or drop that entry. Types that this client does not know are left out. */
export type Change = ChangeOf<"task", Task> | ChangeOf<"project", Project> | ChangeOf<"comment", Comment>;

/** A stretch of the change feed. Apply the changes in order, and then keep the cursor. */
export interface FeedUpdate {
  changes: Change[];
  cursor: string;
}

export interface FeedOptions extends Cancellable {
  /** Where to continue. Without it the feed starts with the present state. */
  cursor?: string | undefined;
}

function known(changes: { type: string }[]): Change[] {
  return changes.filter((change): change is Change => knownTypes.includes(change.type));
}

export async function* feed(sender: Sender, { cursor, signal }: FeedOptions): AsyncGenerator<FeedUpdate, void> {
  for (let more = true; more;) {
    const { data } = await sender.send("get", "/api/v2/sync", { query: { cursor, limit: largestPage }, signal });
    const page = data as ChangePage;
    ({ cursor, hasMore: more } = page);
    yield { changes: known(page.changes), cursor };
  }
}

export async function* events(
  sender: Sender,
  { cursor, signal }: FeedOptions,
  maxWaitMs: number,
  silenceMs = longestSilenceMs,
): AsyncGenerator<FeedUpdate, void> {
  for (let connected = false, failures = 0; ;) {
    let cause: unknown;
    try {
      const headers = { "Last-Event-ID": cursor || undefined };
      const { body, watchdog } = await sender.stream("/api/v2/events", { headers, signal });
      connected = true;
      for await (const { id, name, data } of serverEvents(lines(body, watchdog, silenceMs))) {
        signal?.throwIfAborted();
        if (!id) continue;
        cursor = id;
        failures = 0;
        yield { changes: data && name === "message" ? known([JSON.parse(data) as { type: string }]) : [], cursor };
      }
    } catch (error) {
      if (!connected || !isOutage(error)) throw error;
      cause = error;
    }
    await pause(++failures, cause, maxWaitMs, signal);
  }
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
