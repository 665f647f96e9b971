import { html } from "htm/preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { submit } from "./inputs.js";
import { explain, failureOf } from "./toasts.js";

/**
 * A form that takes the focus, calls the API, and shows why if that fails.
 * @param {{ button: string, send: (field: (name: string) => string) => Promise<unknown>, cancel: () => void, children: unknown }} props
 */
export function AskingForm({ button, send, cancel, children }) {
  const [problem, setProblem] = useState("");
  const [busy, setBusy] = useState(false);
  const form = useRef(/** @type {HTMLFormElement | null} */ (null));
  useLayoutEffect(
    () => /** @type {HTMLElement | null | undefined} */ (form.current?.querySelector("input, button"))?.focus(),
    [],
  );

  const onSubmit = submit(async (field) => {
    setBusy(true);
    setProblem("");
    try {
      await send(field);
    } catch (error) {
      setProblem(explain(failureOf(error)).replace("currentPassword", "password"));
    } finally {
      setBusy(false);
    }
  });
  return html`
    <form ref=${form} class="stack" onSubmit=${onSubmit}>
      ${children} ${problem && html`<p class="problem" role="alert">${problem}</p>`}
      <button class="primary" disabled=${busy}>${button}</button>
      <button type="button" onClick=${cancel}>Cancel</button>
    </form>
  `;
}

/** @param {string} label */
export const codeField = (label) =>
  html`<label>${label}<input name="code" autocomplete="one-time-code" autocapitalize="off" spellcheck=${false} required /></label>`;
