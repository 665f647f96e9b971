import { html } from "htm/preact";
import { useEffect, useState } from "preact/hooks";
import { taskwell } from "../lib/session.js";
import { leaveFor, takeArrival } from "../lib/sign-on.js";
import { iconButton } from "../parts/icon.js";
import { attempt } from "../parts/toasts.js";
import { ProofForm } from "./factors.js";
/** @import { Identity, IdentityProvider, Proof, Providers } from "@taskwell/client" */

/** The server's ways to log in. Until it has answered, that is the password. */
export function useProviders() {
  const [offer, setOffer] = useState(/** @type {Providers} */ ({ providers: [], passwordLogin: true }));
  useEffect(() => void taskwell.get("/api/v1/auth/providers").then(setOffer, () => undefined), []);
  return offer;
}

/**
 * @param {IdentityProvider[]} providers
 * @param {"login" | "link"} purpose
 */
export const providerButtons = (providers, purpose) =>
  providers.map(
    (provider) => html`
      <button key=${provider.name} type="button" onClick=${() => leaveFor(provider, purpose)}>
        ${purpose === "login" ? "Continue with" : "Link"} ${provider.label}
      </button>
    `,
  );

/** Lists, links and unlinks the user's accounts at providers. */
export function Identities() {
  const { providers } = useProviders();
  const [held, setHeld] = useState(/** @type {Identity[]} */ ([]));
  const [proofForm, setProofForm] = useState(/** @type {unknown} */ (null));
  const refresh = async () => {
    setHeld((await attempt(taskwell.get("/api/v1/users/me/identities", { query: { limit: 20 } }))) ?? []);
    setProofForm(null);
  };
  /** @type {(button: string, send: (proof: Proof) => Promise<unknown>) => Promise<void>} */
  const withProof = async (button, send) => {
    const factors = await taskwell.get("/api/v1/users/me/factors");
    const act = (/** @type {Proof} */ proof) => send(proof).then(refresh);
    setProofForm(html`<${ProofForm} factors=${factors} button=${button} act=${act} cancel=${refresh} />`);
  };
  const finishLink = async () => {
    const back = takeArrival("link");
    if (!back) return;
    const grant = back.grant();
    await withProof(`Finish linking ${back.label}`, (proof) =>
      taskwell.post("/api/v1/users/me/identities", { body: { grant, ...proof } }),
    );
  };
  useEffect(() => void attempt(refresh().then(finishLink)), []);
  if (providers.length === 0 && held.length === 0) return null;

  const rows = held.map(({ id, provider, email }) => {
    const label = providers.find(({ name }) => name === provider)?.label ?? provider;
    const unlink = () =>
      attempt(
        withProof(`Unlink ${label}`, (body) =>
          taskwell.post("/api/v1/users/me/identities/{id}/delete", { path: { id }, body }),
        ),
      );
    return html`<li key=${id}><p>${label}<small>${email}</small></p>${iconButton("close", `Unlink ${label}`, unlink)}</li>`;
  });
  const summary = html`<div class="stack">${rows.length > 0 && html`<ul class="rows">${rows}</ul>`}${providerButtons(providers, "link")}</div>`;
  return html`<section class="identities"><h2>Linked accounts</h2>${proofForm ?? summary}</section>`;
}
