import { pageLocation } from "./address.js";
import type { ErrorBody, FieldError } from "./models.gen.js";

/** A call that failed. An aborted one rejects with its signal's reason instead. */
export class TaskwellError extends Error {
  override readonly name = "TaskwellError";
  /** The HTTP status, or 0 without a reply. */
  readonly status: number;
  /** One of those in openapi.yaml or a newer one, or `NETWORK_ERROR`, `UNEXPECTED_REPLY` or `NOT_MODIFIED`. */
  readonly code: string;
  /** Every faulty field. */
  readonly details: FieldError[];
  readonly requestId: string | undefined;
  /** How many seconds the server asked to be left alone. */
  readonly retryAfter: number | undefined;
  /** With `WRITE_REPEATED`, the number up to which a replica's writes need no sending. */
  readonly lastWrite?: number | undefined;
  /** With `SECOND_FACTOR_REQUIRED`, what `loginWithSecondFactor` needs. */
  readonly challenge?: string | undefined;

  constructor(
    message: string,
    facts: Pick<TaskwellError, "status" | "code"> &
      Partial<Pick<TaskwellError, "details" | "requestId" | "retryAfter" | "lastWrite" | "challenge">>,
    options?: ErrorOptions,
  ) {
    super(message, options);
    this.status = facts.status;
    this.code = facts.code;
    this.details = facts.details ?? [];
    this.requestId = facts.requestId;
    this.retryAfter = facts.retryAfter;
    this.lastWrite = facts.lastWrite;
    this.challenge = facts.challenge;
  }
}

export function networkError(cause: unknown, url: string): TaskwellError {
  // A browser reports a reply that it withholds from another origin just as it does an outage.
  const origin = pageLocation()?.origin;
  const isForeign = origin !== undefined && origin !== new URL(url).origin;
  const hint = isForeign ? ` If it is running, check that its CORS_ORIGINS includes ${origin}.` : "";
  return new TaskwellError(`No reply came from the server.${hint}`, { status: 0, code: "NETWORK_ERROR" }, { cause });
}

export function replyError({ status, headers }: Response, body = ""): TaskwellError {
  const { code, message, details, lastWrite, challenge } = parseErrorBody(body) ?? describeOtherReply(status);
  return new TaskwellError(message, {
    status,
    code,
    details: details ?? [],
    lastWrite,
    challenge,
    requestId: headers.get("X-Request-Id") ?? undefined,
    retryAfter: parseRetryAfter(headers.get("Retry-After") ?? ""),
  });
}

type Description = Pick<ErrorBody, "code" | "message" | "details" | "lastWrite" | "challenge">;

function parseErrorBody(body: string): Description | undefined {
  try {
    const { error } = JSON.parse(body) as { error?: ErrorBody };
    return typeof error?.code === "string" ? error : undefined;
  } catch {
    return undefined;
  }
}

function describeOtherReply(status: number): Description {
  if (status === 304) return { code: "NOT_MODIFIED", message: "Your copy is up to date.", details: null };
  const message = "The reply is not from Taskwell. Check the server's address and any proxy.";
  return { code: "UNEXPECTED_REPLY", message, details: null };
}

/** Reads seconds, which Taskwell sends, or a date, which a proxy may. */
function parseRetryAfter(header: string): number | undefined {
  const seconds = /^\d+$/.test(header) ? Number(header) : Math.ceil((Date.parse(header) - Date.now()) / 1000);
  return Number.isNaN(seconds) ? undefined : Math.max(0, seconds);
}
