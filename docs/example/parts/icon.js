import { html } from "htm/preact";

const ring = "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18";

const paths = {
  back: "m14 6-6 6 6 6",
  bell: "M6 10a6 6 0 0 1 12 0v4l2 3H4l2-3zM10 20.5h4",
  board: "M4 4h6v16H4zM14 4h6v10h-6z",
  calendar: "M6 5h12a2 2 0 0 1 2 2v11a2 2 0 0 1-2 2H6a2 2 0 0 1-2-2V7a2 2 0 0 1 2-2M4 10h16M8 3v4m8-4v4",
  check: "m6 12.5 4 4 8-9",
  clip: "M18 8v7a6 6 0 0 1-12 0V7a4 4 0 0 1 8 0v8a2 2 0 0 1-4 0V8",
  clock: `${ring}M12 7v5l3 2`,
  close: "M6 6l12 12M18 6 6 18",
  comment: "M6 4h12a2 2 0 0 1 2 2v8a2 2 0 0 1-2 2h-8l-6 4V6a2 2 0 0 1 2-2",
  flag: "M6 21V4h13l-3 4.5 3 4.5H6",
  folder: "M3 7a2 2 0 0 1 2-2h4l2 3h8a2 2 0 0 1 2 2v7a2 2 0 0 1-2 2H5a2 2 0 0 1-2-2z",
  grip: "M9 6v.5M15 6v.5M9 12v.5M15 12v.5M9 18v.5M15 18v.5",
  inbox: "M3 13 6 5h12l3 8v6H3zM3 13h5l1 3h6l1-3h5",
  list: "M9 6h11M9 12h11M9 18h11M4 6h.5M4 12h.5M4 18h.5",
  menu: "M4 7h16M4 12h16M4 17h16",
  offline: "M4 4l16 16M8 8a5 5 0 0 0 0 10h9M11 5a6 6 0 0 1 7 5 4 4 0 0 1 3 6",
  person: "M12 4a4 4 0 1 0 0 8 4 4 0 0 0 0-8M4.5 20c1-6.5 14-6.5 15 0",
  plus: "M12 5v14M5 12h14",
  repeat: "M4 12V9a2 2 0 0 1 2-2h13l-3-3m4 8v3a2 2 0 0 1-2 2H5l3 3",
  search: "M11 4a7 7 0 1 0 0 14 7 7 0 0 0 0-14m5 12 4.5 4.5",
  subtasks: "M6 4v11a2 2 0 0 0 2 2h11M6 9h13",
  sun: "M12 8a4 4 0 1 0 0 8 4 4 0 0 0 0-8M12 2v2m0 16v2M2 12h2m16 0h2M5 5l1.5 1.5m11 11L19 19M5 19l1.5-1.5m11-11L19 5",
  tag: "M4 4h8l9 9-8 8-9-9zM8.5 8.5h.1",
  transfer: "M8 20V4M4 8l4-4 4 4m4-4v16m-4-4 4 4 4-4",
  trash: "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13",
  upload: "M12 15V4M7 9l5-5 5 5M4 15v5h16v-5",
};

/** @typedef {keyof typeof paths} IconName */

/** @param {IconName} name */
export const icon = (name) => html`<svg viewBox="0 0 24 24" aria-hidden="true"><path d=${paths[name]} /></svg>`;

/**
 * @param {IconName} name
 * @param {string} label
 * @param {() => unknown} onClick
 */
export const iconButton = (name, label, onClick) =>
  html`<button type="button" class="icon" aria-label=${label} title=${label} onClick=${onClick}>${icon(name)}</button>`;
