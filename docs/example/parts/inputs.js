import { html } from "htm/preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { icon } from "./icon.js";

/**
 * A field that saves when it is left. It follows other people's edits, except while you type.
 * @param {{ tag?: string, value: string, onSave: (value: string) => void }} props
 */
export function Editable({ tag = "input", value, onSave, ...attributes }) {
  const field = useRef(/** @type {HTMLInputElement | null} */ (null));
  const typing = useRef(false);
  const show = () => {
    if (field.current && !typing.current && field.current.value !== value) field.current.value = value;
  };
  useLayoutEffect(show);

  const save = () => {
    const typed = field.current?.value.trim() ?? "";
    if (!typing.current || !field.current?.validity.valid || (field.current.required && !typed)) return;
    typing.current = false;
    if (typed !== value) onSave(typed);
  };
  const leave = () => {
    save();
    if (!typing.current) return;
    typing.current = false; // what was typed is not valid
    show();
  };
  const type = () => (typing.current = true);
  return html`<${tag} ref=${field} onInput=${type} onChange=${save} onBlur=${leave} ...${attributes} />`;
}

/** @param {[value: string, name: string][]} entries */
export const options = (entries) =>
  entries.map(([value, name]) => html`<option key=${value} value=${value}>${name}</option>`);

/** @param {{ value: string, options: [value: string, name: string][], onSave: (value: string) => void }} props */
export function Choice({ value, options: entries, onSave, ...attributes }) {
  /** @param {{ currentTarget: HTMLSelectElement }} event */
  const save = ({ currentTarget: select }) => {
    const chosen = select.value;
    select.value = value; // until the change is drawn
    onSave(chosen);
  };
  return html`<select value=${value} onChange=${save} ...${attributes}>${options(entries)}</select>`;
}

/**
 * Makes a form's submit handler.
 * @param {(field: (name: string) => string, form: HTMLFormElement) => unknown} handle
 * @returns {(event: SubmitEvent & { currentTarget: HTMLFormElement }) => void}
 */
export const submit = (handle) => (event) => {
  event.preventDefault();
  const data = new FormData(event.currentTarget);
  handle((name) => /** @type {string | null} */ (data.get(name)) ?? "", event.currentTarget);
};

/**
 * A line to type a new thing into. Enter adds it.
 * @param {string} label
 * @param {(text: string) => unknown} add
 */
export function adder(label, add, maxLength = 255) {
  const onSubmit = submit((field, form) => {
    if (field("text").trim()) add(field("text").trim());
    form.reset();
  });
  return html`
    <form class="adder" onSubmit=${onSubmit}>
      ${icon("plus")}
      <input name="text" aria-label=${label} placeholder=${label} maxlength=${maxLength} autocomplete="off" enterkeyhint="done" />
    </form>
  `;
}
