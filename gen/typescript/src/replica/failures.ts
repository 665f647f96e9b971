import { TaskwellError } from "../errors.js";
import type { ReplicaError } from "./types.js";

const refusalStatuses = [400, 403, 404, 409, 412, 413];
/** These are about the sender or the way to the server, so the write can still succeed. */
const curableCodes = [
  "UNEXPECTED_REPLY",
  "EMAIL_NOT_VERIFIED",
  "SECOND_FACTOR_SETUP_REQUIRED",
  "ACCOUNT_DEACTIVATED",
  "INSUFFICIENT_SCOPE",
  "WRONG_USER",
];

export function isRefusal({ status, code }: TaskwellError): boolean {
  return refusalStatuses.includes(status) && !curableCodes.includes(code);
}

export function isCursorRefused(error: unknown): boolean {
  if (!(error instanceof TaskwellError)) return false;
  return error.code === "CURSOR_EXPIRED" || error.details.some(({ field }) => field === "cursor");
}

export function endsSignIn({ status, code }: ReplicaError): boolean {
  return (status === 401 && code !== "UNEXPECTED_REPLY") || code === "ACCOUNT_DEACTIVATED";
}

export function meansOffline({ status, code }: ReplicaError): boolean {
  return status === 0 || status === 503 || code === "UNEXPECTED_REPLY";
}

export function factsOf(error: unknown): ReplicaError {
  if (!(error instanceof TaskwellError))
    return { status: 0, code: "CLIENT_ERROR", message: String(error), details: [] };
  const { status, code, message, details } = error;
  return { status, code, message, details };
}
