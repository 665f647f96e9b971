import type { Import } from "./models.gen.js";
import type { Cancellable } from "./operation.js";
import { sleep } from "./retry.js";
import type { Sender } from "./sender.js";

const pollMs = 1000;

export interface ImportOptions extends Cancellable {
  /** Names the project of a Todoist CSV. A `File` has a name of its own. */
  name?: string | undefined;
  /** Told by the content unless given. */
  format?: string | undefined;
  /** Puts every task into this project. */
  projectId?: number | undefined;
  /** The zone of times that name none, by default the user's. */
  timeZone?: string | undefined;
  /** How to read `03/04/2027`, where the rest of its column does not settle it. */
  dateOrder?: "dmy" | "mdy" | undefined;
  /** Checks the file and counts what it would make, but makes nothing. */
  dryRun?: boolean | undefined;
}

export interface AwaitImportOptions extends Cancellable {
  /** Gets each state, about once a second. */
  onProgress?: ((state: Import) => void) | undefined;
}

export async function awaitImport(sender: Sender, id: number, options: AwaitImportOptions): Promise<Import> {
  const { onProgress, signal } = options;
  for (;;) {
    const state = (await sender.send("get", "/api/v2/imports/{id}", { path: { id }, signal })).data as Import;
    onProgress?.(state);
    if (state.status !== "running" && state.status !== "undoing") return state;
    await sleep(pollMs, signal);
  }
}
