import { canUsePasskeys } from "@taskwell/client";
import { html } from "htm/preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { replica, taskwell } from "../lib/session.js";
import { AskingForm, codeField } from "../parts/asking-form.js";
import { iconButton } from "../parts/icon.js";
import { Editable } from "../parts/inputs.js";
import { attempt } from "../parts/toasts.js";
/** @import { Factors, Passkey, Proof, RecoveryCodes, TotpSetup } from "@taskwell/client" */

/** Sets up and removes the authenticator and passkeys. */
export function SecondFactors() {
  const [held, setHeld] = useState(/** @type {[Factors, Passkey[]] | undefined} */ (undefined));
  // A step of a flow is drawn in the place of the summary.
  const [step, setStep] = useState(/** @type {unknown} */ (null));
  const finish = async () => {
    const passkeys = taskwell.get("/api/v1/users/me/passkeys");
    setHeld(await attempt(Promise.all([taskwell.get("/api/v1/users/me/factors"), passkeys])));
    setStep(null);
  };
  // A phone may drop the network while its authenticator app is in front, and the step must outlast that.
  const shouldLoad = replica.status.online && !held;
  useEffect(() => void (shouldLoad && finish()), [shouldLoad]);
  if (!held) return null;
  const [factors, passkeys] = held;

  /** @type {(button: string, act: (body: Proof) => Promise<unknown>) => () => void} */
  const withProof = (button, act) => () =>
    setStep(html`<${ProofForm} factors=${factors} button=${button} act=${act} cancel=${finish} />`);
  /** @param {RecoveryCodes} codes */
  const showCodes = (codes) => setStep(recoveryCodes(codes, finish));

  const setUp = withProof("Continue", async (body) => {
    const setup = await taskwell.post("/api/v1/users/me/totp", { body });
    setStep(html`<${Confirmation} setup=${setup} done=${showCodes} cancel=${finish} />`);
  });
  const renew = withProof("Make new codes", (body) =>
    taskwell.post("/api/v1/users/me/totp/recovery-codes", { body }).then(showCodes),
  );
  const switchOff = withProof("Switch off", (body) =>
    taskwell.post("/api/v1/users/me/totp/disable", { body }).then(finish),
  );
  const add = withProof("Continue", (proof) => taskwell.addPasskey(proof).then(finish));

  const rows = passkeys.map(({ id, name }) => {
    /** @param {string} name */
    const rename = (name) =>
      attempt(taskwell.patch("/api/v1/users/me/passkeys/{id}", { path: { id }, body: { name } })).then(finish);
    const remove = withProof(`Delete “${name}”`, (body) =>
      taskwell.post("/api/v1/users/me/passkeys/{id}/delete", { path: { id }, body }).then(finish),
    );
    return html`
      <li key=${id}>
        <${Editable} aria-label="Name of the passkey" value=${name} onSave=${rename} maxlength="100" required />
        ${iconButton("close", `Delete ${name}`, remove)}
      </li>
    `;
  });
  const summary = html`
    <div class="stack">
      ${
        factors.totp
          ? html`
            <p>Your authenticator is on. Recovery codes left: ${factors.recoveryCodesLeft}.</p>
            <button onClick=${renew}>Renew the recovery codes</button>
            <button onClick=${switchOff}>Switch the authenticator off</button>
          `
          : html`<button onClick=${setUp}>Set up an authenticator</button>`
      }
      ${rows.length > 0 && html`<ul class="rows">${rows}</ul>`}
      ${factors.passkeysAvailable && canUsePasskeys() && html`<button onClick=${add}>Add a passkey</button>`}
    </div>
  `;
  return html`<section class="factors"><h2>Authenticator and passkeys</h2>${step ?? summary}</section>`;
}

/**
 * Asks for whatever this account needs to prove itself afresh.
 * @param {{ factors: Factors, button: string, act: (proof: Proof) => Promise<unknown>, cancel: () => void }} props
 */
export function ProofForm({ factors: { password, totp }, button, act, cancel }) {
  /** @param {(name: string) => string} field */
  const send = (field) =>
    act({ ...(password && { currentPassword: field("password") }), ...(totp && { code: field("code") }) });
  return html`
    <${AskingForm} button=${button} send=${send} cancel=${cancel}>
      ${password && html`<label>Your password<input name="password" type="password" autocomplete="current-password" required /></label>`}
      ${totp && codeField("Code from your authenticator, or a recovery code")}
    <//>
  `;
}

/** @param {{ setup: TotpSetup, done: (codes: RecoveryCodes) => void, cancel: () => void }} props */
function Confirmation({ setup, done, cancel }) {
  /** @param {(name: string) => string} field */
  const send = (field) => taskwell.post("/api/v1/users/me/totp/confirm", { body: { code: field("code") } }).then(done);
  return html`
    <${AskingForm} button="Switch on" send=${send} cancel=${cancel}>
      <img src=${setup.qr} width="240" height="240" alt="A QR code for your authenticator app" />
      <p class="hint">Scan this with an authenticator app, <a href=${setup.uri}><u>open it there</u></a>, or type:<code>${setup.secret}</code></p>
      ${codeField("The code that the app shows")}
    <//>
  `;
}

/**
 * @param {RecoveryCodes} codes
 * @param {() => unknown} done
 */
const recoveryCodes = (codes, done) => html`
  <div class="stack">
    <p role="status">Keep these somewhere safe. Each lets you in once without your authenticator, and they are not shown again.</p>
    <pre>${codes.recoveryCodes.join("\n")}</pre>
    <button class="primary" onClick=${done}>I have saved them</button>
  </div>
`;

/** Draws the app, unless the server requires a second factor first. Then it waits for the user, who has codes to save. */
export function UnlessSetupRequired(/** @type {{ children: unknown }} */ { children }) {
  const required = useRef(false);
  required.current ||= replica.status.error?.code === "SECOND_FACTOR_SETUP_REQUIRED";
  if (!required.current) return children;
  return html`
    <main class="sign-in">
      <h1>This server requires a second factor</h1>
      <p>Set one up. If you have a passkey already, log out and use that.</p>
      <${SecondFactors} />
      <p>
        <button class="link" onClick=${() => attempt(taskwell.logout())}>Log out</button>
        <button class="link" onClick=${() => location.reload()}>Go on to my tasks</button>
      </p>
    </main>
  `;
}
