import { html } from "htm/preact";
import { useEffect, useState } from "preact/hooks";
import { go } from "../lib/router.js";
import { replica, taskwell } from "../lib/session.js";
import { Choice, Editable } from "../parts/inputs.js";
import { Page } from "../parts/page.js";
import { attempt, toast } from "../parts/toasts.js";
import { SecurityEvents } from "./security-events.js";
import { SecondFactors } from "./factors.js";
import { Identities } from "./providers.js";
/** @import { MailedTypes, NotificationSettings } from "@taskwell/client" */

export function Settings() {
  const { user, online } = replica.status;
  const logOut = async () => {
    await attempt(taskwell.logout());
    go("./");
  };
  return html`
    <${Page} title="Settings" subtitle=${user?.email} tools=${html`<button onClick=${logOut} disabled=${!online}>Log out</button>`}>
      <fieldset disabled=${!online}>
        <${Profile} />
        ${online && html`<${Mail} />`}
        <${SecondFactors} />
        ${online && html`<${Identities} />`}
      </fieldset>
      ${online && html`<${SecurityEvents} />`}
    <//>
  `;
}

function Profile() {
  const { user } = replica.status;
  /** @type {(field: "name" | "username" | "timeZone") => (value: string) => Promise<void>} */
  const save = (field) => async (value) => {
    await attempt(taskwell.patch("/api/v1/users/me", { body: { [field]: value || null } }).then(() => replica.sync()));
  };
  const zones = [...new Set([user?.timeZone, ...Intl.supportedValuesOf("timeZone")])].map((zone) => [zone, zone]);
  return html`
    <h2>Profile</h2>
    <div class="stack">
      <label>Name<${Editable} value=${user?.name ?? ""} onSave=${save("name")} /></label>
      <label>Username, for @mentions<${Editable} value=${user?.username ?? ""} onSave=${save("username")} /></label>
      <label>Time zone, for reminders and repeats<${Choice} value=${user?.timeZone} options=${zones} onSave=${save("timeZone")} /></label>
    </div>
  `;
}

/** @type {[keyof MailedTypes, string][]} */
const occasions = [
  ["reminder", "A reminder is due"],
  ["assigned", "A task is assigned to me"],
  ["comment", "Someone comments on my task"],
  ["mentioned", "Someone mentions me"],
];

/** @param {string} email */
function confirmFirst(email) {
  const resend = async () => {
    const sent = await attempt(taskwell.post("/api/v1/auth/resend-verification", { body: { email } }));
    if (sent) toast("A link is on its way, unless one was sent in the last five minutes.");
  };
  return html`
    <p class="hint">First confirm your address, by the link in our mail. <button class="link" onClick=${resend}>Send it again</button></p>
  `;
}

function Mail() {
  const [settings, setSettings] = useState(/** @type {NotificationSettings | undefined} */ (undefined));
  useEffect(() => void attempt(taskwell.get("/api/v2/notifications/settings")).then(setSettings), []);
  if (!settings) return null;
  const { user } = replica.status;

  /** @param {keyof MailedTypes} type */
  const flip = async (type) => {
    const body = { mail: { [type]: !settings.mail[type] } };
    setSettings((await attempt(taskwell.patch("/api/v2/notifications/settings", { body }))) ?? { ...settings });
  };
  return html`
    <h2>Mail me when</h2>
    ${user && !user.emailVerified && confirmFirst(user.email)}
    ${occasions.map(
      ([type, text]) => html`
      <label class="option"><input type="checkbox" checked=${settings.mail[type]} onChange=${() => flip(type)} />${text}</label>
    `,
    )}
  `;
}
