import type { AnyInput } from "./operation.js";
import type { Sender } from "./sender.js";

/** Spends the fewest requests of the caller's budget. */
const largestPage = 100;

/** Lists under /api/v1 are bare arrays, and those under /api/v2 have an envelope. */
type Page<T> = T[] | { items: T[]; nextCursor: string | null };

/** Reads a page whenever the loop needs one. */
export async function* items<T>(sender: Sender, path: string, input: AnyInput = {}): AsyncGenerator<T, void> {
  const query = { ...input.query };
  query.limit ??= largestPage;
  if (path.startsWith("/api/v2/")) query.total = false;
  for (;;) {
    const { data, response } = await sender.send("get", path, { ...input, query });
    const page = data as Page<T>;
    if (Array.isArray(page)) {
      yield* page;
      if (!response.headers.get("Link")?.includes('rel="next"')) return;
      query.page = Number(query.page ?? 1) + 1;
    } else {
      yield* page.items;
      if (!page.nextCursor) return;
      query.page = undefined;
      query.cursor = page.nextCursor;
    }
  }
}
