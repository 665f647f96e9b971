import { pageLocation } from "./address.js";
import { TaskwellError } from "./errors.js";
import type { IdentityProvider, SignOnGrant } from "./models.gen.js";

export interface SignOnOptions {
  /** Where the browser comes back to. In a page it may be relative. */
  redirect: string | URL;
  /** Has the provider ask again who the user is, or which of their accounts they mean. */
  prompt?: "login" | "select_account" | undefined;
}

/** A login at a provider that has begun. Keep it, as JSON if need be, until the browser comes back. */
export interface SignOn {
  /** Where to send the browser. */
  url: string;
  /** A page on plain HTTP cannot hash, and has none. Its client then needs `transport: "cookie"`. */
  codeVerifier?: string;
}

const failures = {
  ACCESS_DENIED: "The login was cancelled or refused at the provider.",
  PROVIDER_FAILED:
    "The provider could not be reached, or its answer could not be used. The server's log has the cause.",
};

/** Begins a login at one of the providers from `GET /api/v1/auth/providers`. */
export async function beginSignOn(
  provider: Pick<IdentityProvider, "startUrl">,
  { redirect, prompt }: SignOnOptions,
): Promise<SignOn> {
  const url = new URL(provider.startUrl);
  url.searchParams.set("redirect", new URL(redirect, pageLocation()?.href).href);
  if (prompt) url.searchParams.set("prompt", prompt);
  const { subtle } = crypto as { subtle?: SubtleCrypto };
  if (!subtle) return { url: url.href };

  const codeVerifier = base64Url(crypto.getRandomValues(new Uint8Array(32)));
  const hash = await subtle.digest("SHA-256", new TextEncoder().encode(codeVerifier));
  url.searchParams.set("codeChallenge", base64Url(new Uint8Array(hash)));
  return { url: url.href, codeVerifier };
}

/**
 * Reads the address that the browser came back to, and throws `ACCESS_DENIED` or `PROVIDER_FAILED` if it has no code.
 * The grant is for `loginWithProvider`, or for a POST to `/api/v1/users/me/identities`.
 */
export function finishSignOn({ codeVerifier }: SignOn, returnedTo: string | URL): SignOnGrant {
  const query = new URL(returnedTo).searchParams;
  const code = query.get("code");
  if (code) return codeVerifier ? { code, codeVerifier } : { code };
  const failure = query.get("error") === "ACCESS_DENIED" ? "ACCESS_DENIED" : "PROVIDER_FAILED";
  throw new TaskwellError(failures[failure], { status: 0, code: failure });
}

function base64Url(bytes: Uint8Array): string {
  return btoa(String.fromCharCode(...bytes))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replaceAll("=", "");
}
