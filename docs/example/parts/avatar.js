import { html } from "htm/preact";
import { nameOf } from "../lib/session.js";

/** @param {number | null} userId */
export function avatar(userId) {
  const name = nameOf(userId);
  const [initial] = name.toUpperCase();
  // A step of the golden angle keeps neighbouring ids apart in colour.
  const style = { "--hue": ((userId ?? 0) * 137.5 + 130) % 360 };
  return html`<span class="avatar" role="img" aria-label=${name} title=${name} style=${style}>${initial}</span>`;
}
