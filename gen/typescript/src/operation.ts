// The types of a call, worked out from the generated ones.
import type { paths } from "./schema.gen.js";

export type Method = "get" | "post" | "put" | "patch" | "delete";

/** The paths that have this method. */
export type PathOf<M extends Method> = {
  [P in keyof paths]: paths[P][M] extends { responses: unknown } ? P : never;
}[keyof paths];

type Operation<M extends Method, P extends keyof paths> = paths[P][M];

type Given<O, Place extends string> = O extends { parameters: { [K in Place]?: infer Values } } ? Values : never;

type Content<Holder> = Holder extends { content: infer Media } ? Media[keyof Media] : never;

type Body<O> = O extends { requestBody: infer Holder }
  ? { body: Content<Holder> }
  : O extends { requestBody?: infer Holder }
    ? { body?: Content<Holder> }
    : never;

/** Lets an optional parameter be `undefined`, which leaves it out. */
type Optional<Values> = { [K in keyof Values]?: Values[K] | undefined };

export interface Cancellable {
  /** Stops the call and any wait for a retry. */
  signal?: AbortSignal | undefined;
}

type Input<O> = Cancellable &
  Body<O> &
  (O extends { parameters: { path: infer Values } } ? { path: Values } : { path?: never }) & {
    query?: Optional<Given<O, "query">>;
    // All are optional, because the client fills in the Idempotency-Key.
    headers?: Optional<Given<O, "header">>;
  };

/** The input of an operation, which may be left out if it has nothing required. */
export type Arguments<M extends Method, P extends keyof paths> =
  object extends Input<Operation<M, P>> ? [input?: Input<Operation<M, P>>] : [input: Input<Operation<M, P>>];

type Parsed<Reply> = Reply extends { content: { "application/json": infer Json } } ? Json : Blob;

/** The body of a successful reply. */
export type Data<M extends Method, P extends keyof paths> =
  Operation<M, P> extends { responses: infer Replies } ? Parsed<Replies[keyof Replies & (200 | 201)]> : never;

/** The paths that answer once. The event stream has a method of its own. */
export type CallPath<M extends Method> = Exclude<PathOf<M>, "/api/v2/events">;

export type Item<P extends keyof paths> = Data<"get", P> extends (infer T)[] | { items: (infer T)[] } ? T : never;

export type ListPath = { [P in PathOf<"get">]: [Item<P>] extends [never] ? never : P }[PathOf<"get">];

/** Any operation's input, once the types have been checked. */
export interface AnyInput extends Cancellable {
  path?: Record<string, unknown>;
  query?: Record<string, unknown>;
  headers?: Record<string, string | undefined>;
  body?: unknown;
  /** Fails the call rather than send it with another user's token. */
  onlyAs?: number;
}
