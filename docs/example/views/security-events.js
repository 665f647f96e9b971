import { html } from "htm/preact";
import { useEffect, useState } from "preact/hooks";
import { ago } from "../lib/dates.js";
import { taskwell } from "../lib/session.js";
import { attempt } from "../parts/toasts.js";
/** @import { SecurityEvent } from "@taskwell/client" */

/**
 * Other types read well enough as they are, and new ones may appear.
 * @type {Record<string, string | undefined>}
 */
const names = {
  "login.succeeded": "Logged in",
  "proof.failed": "Wrong password or code",
  "session.ended": "Logged out",
  "session.all_ended": "Logged out everywhere",
  "session.token_reused": "Logged out, as an old token was used",
  "session.theft_detected": "Logged out everywhere, as a token was stolen",
  "totp.enabled": "Authenticator switched on",
  "totp.disabled": "Authenticator switched off",
  "recovery_codes.used": "Recovery code used",
  "api_token.created": "API token created",
  "api_token.revoked": "API token revoked",
};

/** @param {SecurityEvent} event */
function what({ type, count }) {
  const name = names[type] ?? type.replace(/[._]/g, " ").replace(/^./, (first) => first.toUpperCase());
  return count > 1 ? `${name}, ${String(count)} times` : name;
}

/** @param {SecurityEvent} event */
const who = ({ actor, deviceName, ip }) => (ip ? [deviceName, ip].join(", ") : `By an ${actor}`);

export function SecurityEvents() {
  const [unfolded, setUnfolded] = useState(false);
  const [events, setEvents] = useState(/** @type {SecurityEvent[]} */ ([]));
  useEffect(() => {
    if (!unfolded) return;
    const latest = taskwell.get("/api/v1/users/me/security-events", { query: { limit: 50 } });
    void attempt(latest).then((read) => read && setEvents(read));
  }, [unfolded]);

  return html`
    <h2>Security log</h2>
    <details class="history" onToggle=${() => setUnfolded(!unfolded)}>
      <summary>Recent logins and changes</summary>
      <ol>
        ${events.map(
          (event) => html`
          <li key=${event.id}><b>${what(event)}</b> ${who(event)} <small>${ago(event.lastAt)}</small></li>
        `,
        )}
      </ol>
    </details>
  `;
}
