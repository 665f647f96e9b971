import { canUsePasskeys, TaskwellError } from "@taskwell/client";
import { html } from "htm/preact";
import { taskwell } from "../lib/session.js";
import { AskingForm, codeField } from "../parts/asking-form.js";
import { attempt, toast } from "../parts/toasts.js";

/**
 * The second step of signing in.
 * @param {{ challenge: string, back: () => void }} props
 */
export function SecondFactor({ challenge, back }) {
  /** @param {(name: string) => string} field */
  const send = async (field) => {
    try {
      await taskwell.loginWithSecondFactor({ challenge, code: field("code") });
    } catch (error) {
      if (!(error instanceof TaskwellError) || error.code !== "CHALLENGE_EXPIRED") throw error;
      toast("That took too long, or too many tries. Log in again.");
      back();
    }
  };
  return html`
    <main class="sign-in">
      <p class="brand"><img src="icon.svg" alt="" />Taskwell</p>
      <${AskingForm} button="Log in" send=${send} cancel=${back}>
        <h1>One more step</h1>
        ${codeField("Code from your authenticator, or a recovery code")}
      <//>
      <p class="hint">Lost both? This server's administrator can let you in.</p>
    </main>
  `;
}

export function PasskeyButton() {
  const logIn = () => attempt(taskwell.loginWithPasskey());
  return canUsePasskeys() && html`<button type="button" onClick=${logIn}>Use a passkey</button>`;
}
