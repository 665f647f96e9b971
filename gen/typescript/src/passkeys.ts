// Browsers have parseCreationOptionsFromJSON and toJSON for this, but only since 2025, and
// password managers that stand in for the browser return objects on which toJSON throws.
import { TaskwellError } from "./errors.js";
import type { Passkey, PasskeyCreationOptions, PasskeyCredential, PasskeyRequestOptions, Proof } from "./models.gen.js";
import type { Cancellable } from "./operation.js";
import type { Sender } from "./sender.js";

export interface NewPasskeyOptions extends Proof, Cancellable {
  /** The default is the browser's, such as "Chrome on Windows". */
  name?: string | undefined;
}

export interface PasskeyLoginOptions extends Cancellable {
  device?: string | null;
}

/** False outside a browser, and on plain HTTP other than localhost. */
export function canUsePasskeys(): boolean {
  return typeof PublicKeyCredential !== "undefined";
}

export async function addPasskey(sender: Sender, { name, signal, ...proof }: NewPasskeyOptions): Promise<Passkey> {
  requireSupport(); // before a code is spent
  const { data } = await sender.send("post", "/api/v1/users/me/passkeys/options", { body: proof, signal });
  const options = data as PasskeyCreationOptions;
  const publicKey = {
    ...options,
    challenge: decode(options.challenge),
    user: { ...options.user, id: decode(options.user.id) },
    excludeCredentials: options.excludeCredentials.map((held) => ({ ...held, id: decode(held.id) })),
  } as PublicKeyCredentialCreationOptions;

  const made = await answerOf(navigator.credentials.create({ publicKey, ...(signal && { signal }) }), signal);
  const response = made.response as AuthenticatorAttestationResponse;
  const credential = asJson(made, {
    attestationObject: encode(response.attestationObject),
    transports: response.getTransports(),
  });
  const body = { name, credential };
  return (await sender.send("post", "/api/v1/users/me/passkeys", { body, signal })).data as Passkey;
}

export async function askForPasskey(sender: Sender, { signal }: Cancellable): Promise<PasskeyCredential> {
  requireSupport();
  const options = (await sender.send("post", "/api/v1/auth/passkey/options", { signal })).data as PasskeyRequestOptions;
  const publicKey = { ...options, challenge: decode(options.challenge) } as PublicKeyCredentialRequestOptions;

  const found = await answerOf(navigator.credentials.get({ publicKey, ...(signal && { signal }) }), signal);
  const { authenticatorData, signature, userHandle } = found.response as AuthenticatorAssertionResponse;
  return asJson(found, {
    authenticatorData: encode(authenticatorData),
    signature: encode(signature),
    userHandle: userHandle && encode(userHandle),
  });
}

function requireSupport(): void {
  if (canUsePasskeys()) return;
  const message = "Passkeys need a browser, and a page on HTTPS or localhost.";
  throw new TaskwellError(message, { status: 0, code: "PASSKEY_UNAVAILABLE" });
}

/** The browser's refusals, by their name. It does not tell a user who declines from one who has no passkey. */
const refusals: Record<string, [code: string, message: string]> = {
  NotAllowedError: ["PASSKEY_CANCELLED", "No passkey was given."],
  InvalidStateError: ["PASSKEY_EXISTS", "This device has a passkey for your account already."],
  SecurityError: ["PASSKEY_UNAVAILABLE", "This page is not on the domain that the server's passkeys belong to."],
};

async function answerOf(asked: Promise<Credential | null>, signal?: AbortSignal): Promise<PublicKeyCredential> {
  try {
    const credential = await asked;
    if (!credential) throw new DOMException("", "NotAllowedError");
    return credential as PublicKeyCredential;
  } catch (cause) {
    signal?.throwIfAborted();
    const known = cause instanceof Error ? refusals[cause.name] : undefined;
    const [code, message] = known ?? ["PASSKEY_UNAVAILABLE", "The browser could not use a passkey."];
    throw new TaskwellError(message, { status: 0, code }, { cause });
  }
}

function asJson({ id, rawId, type, response }: PublicKeyCredential, more: object): PasskeyCredential {
  return { id, rawId: encode(rawId), type, response: { clientDataJSON: encode(response.clientDataJSON), ...more } };
}

function decode(base64url: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(base64url.replaceAll("-", "+").replaceAll("_", "/")), (byte) => byte.charCodeAt(0));
}

function encode(bytes: ArrayBuffer): string {
  const base64 = btoa(String.fromCharCode(...new Uint8Array(bytes)));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}
