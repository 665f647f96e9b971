import { TaskwellError } from "@taskwell/client";
import { html } from "htm/preact";
import { useEffect, useState } from "preact/hooks";
import { replica } from "../lib/session.js";
import { iconButton } from "./icon.js";

/** @typedef {{ text: string, action?: { label: string, run: () => unknown } }} Toast */

/** @type {(toast: Toast) => void} */
let show;

/**
 * @param {string} text
 * @param {Toast["action"]} [action]
 */
export function toast(text, action) {
  show({ text, action });
}

/** @param {import("@taskwell/client").ReplicaError} error */
export function explain({ message, details }) {
  return details.length > 0 ? details.map((detail) => `The ${detail.field} ${detail.message}.`).join(" ") : message;
}

/**
 * Lets through all but a failed call of the API.
 * @param {unknown} error
 */
export function failureOf(error) {
  if (error instanceof TaskwellError) return error;
  throw error;
}

/**
 * Awaits a call of the API. If that fails, it tells the user why and gives undefined.
 * @template T
 * @param {Promise<T>} call
 */
export async function attempt(call) {
  try {
    return await call;
  } catch (error) {
    const wasAborted = error instanceof DOMException && error.name === "AbortError";
    if (!wasAborted) toast(explain(failureOf(error)));
    return undefined;
  }
}

/** The latest toast, and each write that the server refused, with its text so that nothing typed is lost. */
export function Toasts() {
  const [latest, setLatest] = useState(/** @type {Toast | null} */ (null));
  show = setLatest;
  useEffect(() => {
    const timer = setInterval(
      () => document.querySelector(".toasts:is(:hover, :focus-within)") ?? setLatest(null),
      7000,
    );
    return () => clearInterval(timer);
  }, [latest]);
  const act = () => {
    setLatest(null);
    latest?.action?.run();
  };

  const refusals = replica.status.refusals.map(({ id, write, dependents, error }) => {
    const typed = [write, ...dependents]
      .flatMap(({ fields }) => Object.entries(fields))
      .filter(([field]) => ["title", "name", "description", "body"].includes(field));
    return html`
      <div key=${id} class="toast refusal">
        <p><b>A change was not saved.</b> ${explain(error)}${typed.map(([, text]) => html`<q>${text}</q>`)}</p>
        ${iconButton("close", "Dismiss", () => replica.dismiss(id))}
      </div>
    `;
  });
  return html`
    <div class="toasts" role="status">
      ${refusals}
      ${
        latest &&
        html`
        <div class="toast">
          <p>${latest.text}</p>
          ${latest.action && html`<button onClick=${act}>${latest.action.label}</button>`}
        </div>
      `
      }
    </div>
  `;
}
