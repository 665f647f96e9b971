import { Replica, Taskwell } from "@taskwell/client";

/** The API. The browser keeps the sign-in in cookies, out of reach of scripts. */
export const taskwell = new Taskwell(document.baseURI, { transport: "cookie" });

/** All that the user has. It reads at once, takes writes offline, and follows the server and other tabs. */
export const replica = await Replica.open(taskwell);

/** @param {number | null} userId */
export function isMe(userId) {
  return userId === replica.status.user?.id;
}

/** @param {number | null} userId */
export function nameOf(userId) {
  const person = replica.get("person", userId);
  return person?.name ?? person?.username ?? "Someone";
}

/**
 * The id for a call that goes past the replica, or null while there can be no such call.
 * @param {{ id: number | null }} item
 */
export function onlineId(item) {
  return replica.status.online ? item.id : null;
}
