import { beginSignOn, finishSignOn } from "@taskwell/client";
import { go } from "./router.js";
import { taskwell } from "./session.js";
/** @import { IdentityProvider, SignOn, SignOnGrant } from "@taskwell/client" */

/** @typedef {{ signOn: SignOn, purpose: "login" | "link", label: string }} Trip */

/**
 * Sends the browser to a provider. On a second trip, Chromium can bring back the sessionStorage of the first.
 * @param {IdentityProvider} provider
 * @param {Trip["purpose"]} purpose
 */
export async function leaveFor(provider, purpose) {
  const signOn = await beginSignOn(provider, { redirect: document.baseURI });
  localStorage.setItem("sign-on", JSON.stringify({ signOn, purpose, label: provider.label }));
  location.assign(signOn.url);
}

/** The trip that this page has come back from, until a view takes it. */
let arrival = arrive();

function arrive() {
  const { href, searchParams } = new URL(location.href);
  const kept = localStorage.getItem("sign-on");
  if (!kept || !(searchParams.has("code") || searchParams.has("error"))) return undefined;
  localStorage.removeItem("sign-on");
  /** @type {unknown} */
  const parsed = JSON.parse(kept);
  const trip = /** @type {Trip} */ (parsed);
  go(trip.purpose === "link" ? "settings" : "./", { replace: true });
  return { ...trip, href };
}

/**
 * Returns what a trip for this purpose brought, once. Its grant throws if the provider gave none.
 * @param {Trip["purpose"]} purpose
 * @returns {{ label: string, grant: () => SignOnGrant } | undefined}
 */
export function takeArrival(purpose) {
  if (arrival?.purpose !== purpose) return undefined;
  const { label, signOn, href } = arrival;
  arrival = undefined;
  return { label, grant: () => finishSignOn(signOn, href) };
}

/** Logs in, if this page has come back from a provider for that. */
export async function finishLogin() {
  const back = takeArrival("login");
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
  if (back) await taskwell.loginWithProvider({ ...back.grant(), timeZone });
}
